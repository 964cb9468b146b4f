/* A parameter file for the Einstein Toolkit: our thorn Punctured, Carpet, and Canuda's thorns
 * LeanBSSNMoL and, for charge, Proca with a massless field. Spherical surface n follows the
 * puncture of hole n, and the surfaces after those hold the horizons. */
#include "formats/run_files/codes.h"
#include "formats/run_files/inline_binary.h"

#include <math.h>

enum { GHOSTS = 4, MOST_CENTRES = 10 };

/* Where an x or y mirror is used, a half-turn would add nothing. */
static bool turns(const planned_run *run)
{
    return run->plan->symmetries[PUNC_HALF_TURN].sign == 1 && !run_has_mirror(run, 0) &&
           !run_has_mirror(run, 1);
}

static void write_thorns(const planned_run *run)
{
    fprintf(run->out,
            "\nActiveThorns = \"\n"
            "  Boundary CartGrid3D CoordBase Fortran InitBase IOUtil MoL SymBase Time\n"
            "  Carpet CarpetLib CarpetInterp CarpetReduce CarpetRegrid2 CarpetSlab CarpetTracker\n"
            "  CarpetIOASCII CarpetIOBasic CarpetIOHDF5 LoopControl NaNChecker\n"
            "  AEILocalInterp LocalInterp ReflectionSymmetry Slab%s\n"
            "  ADMBase ADMCoupling ADMMacros CoordGauge SpaceMask StaticConformal TmunuBase\n"
            "  Punctured LeanBSSNMoL Dissipation GenericFD NewRad\n"
            "  AHFinderDirect Multipole PunctureTracker QuasiLocalMeasures SphericalSurface\n"
            "  %s\n\"\n",
            turns(run) ? " RotatingSymmetry180" : "",
            run->charged ? "ProcaBase ProcaEvolve NPScalars_Proca" : "NPScalars");
}

static void write_holes(const planned_run *run, const inline_binary *binary)
{
    const bool curved = run->summary->request.kind == PUNC_KERR_NEWMAN_PUNCTURES;
    fprintf(run->out,
            "Punctured::model = \"%s\"\nPunctured::tolerance = %s\nPunctured::give_bare_mass = %s\n"
            "Punctured::swap_xz = %s\nPunctured::par_b = %s\n",
            curved ? "kerr_newman" : "conformally_flat", EXACT(binary->tolerance),
            curved ? "no" : "yes", binary->swap_xz ? "yes" : "no", EXACT(binary->half_separation));
    for (int i = 0; i < 3; i++) {
        fprintf(run->out, "Punctured::center_offset[%d] = %s\n", i, EXACT(binary->offset[i]));
    }
    for (int side = 0; side < 2; side++) {
        const punc_solved_hole *hole = &binary->sides[side];
        const char *name = side_names[side];
        const double target = run->summary->request.holes[side ^ binary->first].mass;
        fprintf(run->out, "Punctured::%s_%s = %s\nPunctured::par_q_%s = %s\n",
                curved ? "target_M" : "par_m", name, EXACT(curved ? target : hole->bare_mass), name,
                EXACT(hole->charge));
        for (int i = 0; i < 3; i++) {
            fprintf(run->out, "Punctured::par_P_%s[%d] = %s\nPunctured::par_S_%s[%d] = %s\n", name,
                    i, EXACT(hole->momentum[i]), name, i, EXACT(hole->spin[i]));
        }
    }
}

/* Carpet's grids have points on the axes, where a puncture may lie, so the data is smoothed. For
 * the lapse of widened holes, see docs/method/trials.md#wider-throats. */
static void write_data(const planned_run *run)
{
    fputs("\n# The data\n", run->out);
    inline_binary binary;
    if (run->summary->request.kind != PUNC_KERR_NEWMAN && inline_binary_of(run, &binary)) {
        write_holes(run, &binary);
    } else {
        fprintf(run->out,
                "# The thorn's parameters cannot describe these holes. Save the solution here:\n"
                "Punctured::solution_file = \"%s\"\n",
                run->solution_file.text);
    }
    fprintf(run->out,
            "Punctured::throat = %s\nPunctured::TP_epsilon = %.2g\n"
            "ADMBase::initial_data = \"punctured\"\nADMBase::initial_lapse = \"%s\"\n"
            "ADMBase::initial_shift = \"zero\"\nADMBase::initial_dtlapse = \"zero\"\n"
            "ADMBase::initial_dtshift = \"zero\"\nADMBase::metric_type = \"physical\"\n"
            "InitBase::initial_data_setup_method = \"init_some_levels\"\n"
            "Carpet::init_fill_timelevels = yes\n",
            EXACT(run->plan->throat), 1e-4 * run->plan->levels[run->plan->level_count - 1].spacing,
            run->plan->throat == 0 ? "W" : "psi^n");
}

static void write_domain(const planned_run *run)
{
    const double edge = run->plan->levels[0].half_width;
    fprintf(run->out,
            "\n# The domain and its symmetries\nCartGrid3D::type = \"coordbase\"\n"
            "Carpet::domain_from_coordbase = yes\nCoordBase::domainsize = \"minmax\"\n"
            "CoordBase::spacing = \"numcells\"\ndriver::ghost_size = %d\n"
            "CarpetRegrid2::symmetry_rotating180 = %s\n",
            GHOSTS, turns(run) ? "yes" : "no");
    for (int i = 0; i < 3; i++) {
        const char axis = "xyz"[i];
        const bool halved = run_has_mirror(run, i) || (i == 0 && turns(run));
        fprintf(
            run->out,
            "CoordBase::%cmin = %s\nCoordBase::%cmax = %s\nCoordBase::ncells_%c = %d\n"
            "CoordBase::boundary_size_%c_lower = %d\nCoordBase::boundary_size_%c_upper = %d\n"
            "CoordBase::boundary_shiftout_%c_lower = %d\n"
            "ReflectionSymmetry::reflection_%c = %s\nReflectionSymmetry::avoid_origin_%c = no\n",
            axis, EXACT(halved ? 0 : -edge), axis, EXACT(edge), axis,
            run_cells(run, halved ? edge : 2 * edge, 0), axis, GHOSTS, axis, GHOSTS, axis, halved,
            axis, run_has_mirror(run, i) ? "yes" : "no", axis);
    }
}

/* Centres count from 1. The one after the holes' holds the fixed levels. */
static void write_refinement(const planned_run *run)
{
    const punc_plan *plan = run->plan;
    const int fixed = plan->hole_count + 1;
    fprintf(run->out,
            "\n# Refinement\nCarpet::max_refinement_levels = %d\nCarpet::use_buffer_zones = yes\n"
            "Carpet::prolongation_order_space = 5\nCarpet::prolongation_order_time = 2\n"
            "CarpetRegrid2::regrid_every = 16\nCarpetRegrid2::freeze_unaligned_levels = yes\n"
            "CarpetRegrid2::num_centres = %d\nCarpetRegrid2::num_levels_%d = %d\n",
            plan->level_count, fixed, fixed, plan->fixed_level_count);
    for (int level = 1; level < plan->fixed_level_count; level++) {
        fprintf(run->out, "CarpetRegrid2::radius_%d[%d] = %s\n", fixed, level,
                EXACT(plan->levels[level].half_width));
    }
    for (int n = 0; n < plan->hole_count; n++) {
        const punc_planned_hole *hole = &plan->holes[n];
        fprintf(run->out,
                "\nCarpetTracker::surface[%d] = %d\nPunctureTracker::track[%d] = yes\n"
                "PunctureTracker::which_surface_to_store_info[%d] = %d\n"
                "CarpetRegrid2::num_levels_%d = %d\nCarpetRegrid2::movement_threshold_%d = %.4g\n",
                n, n, n, n, n, n + 1, hole->level_count, n + 1, 2 * hole->finest_spacing);
        for (int i = 0; i < 3; i++) {
            const number_text x = text_of_number(run->summary->holes[n].position[i] + 0.0);
            fprintf(run->out,
                    "PunctureTracker::initial_%c[%d] = %s\nCarpetRegrid2::position_%c_%d = %s\n",
                    "xyz"[i], n, x.text, "xyz"[i], n + 1, x.text);
        }
        for (int level = 1; level < hole->level_count; level++) {
            fprintf(run->out, "CarpetRegrid2::radius_%d[%d] = %s\n", n + 1, level,
                    EXACT(hole->half_widths[level]));
        }
    }
}

static void write_time(const planned_run *run)
{
    const punc_plan *plan = run->plan;
    fprintf(run->out,
            "\n# Time. The outer levels share a step, as the damping of the shift requires.\n"
            "Cactus::terminate = \"time\"\nCactus::cctk_final_time = %.6g\n"
            "MoL::ODE_Method = \"RK4\"\nMoL::MoL_Intermediate_Steps = 4\n"
            "MoL::MoL_Num_Scratch_Levels = 1\nTime::dtfac = %s\n"
            "Carpet::time_refinement_factors = \"[1",
            plan->end_time, EXACT(plan->levels[0].time_step / plan->levels[0].spacing));
    for (int level = 1; level < plan->level_count; level++) {
        fprintf(run->out, ", %.0f", plan->levels[0].time_step / plan->levels[level].time_step);
    }
    fputs("]\"\n", run->out);
}

static void write_evolution(const planned_run *run)
{
    static const char *const methods[] = {"", "lapse_", "shift_", "dtlapse_", "dtshift_"};
    fputs("\n# BSSN with the 1+log lapse and the Gamma-driver shift\n", run->out);
    for (size_t i = 0; i < sizeof methods / sizeof *methods; i++) {
        fprintf(run->out, "ADMBase::%sevolution_method = \"LeanBSSNMoL\"\n", methods[i]);
    }
    fprintf(run->out,
            "ADMBase::metric_timelevels = 3\nADMBase::lapse_timelevels = 3\n"
            "ADMBase::shift_timelevels = 3\nLeanBSSNMoL::derivs_order = 6\n"
            "LeanBSSNMoL::use_advection_stencils = yes\nLeanBSSNMoL::eta_beta = %.6g\n"
            "LeanBSSNMoL::conf_fac_floor = 1e-4\n"
            "LeanBSSNMoL::impose_conf_fac_floor_at_initial = yes\n"
            "Dissipation::order = 7\nDissipation::epsdis = 0.15\nDissipation::vars = \"\n"
            "  ADMBase::lapse ADMBase::shift LeanBSSNMoL::conf_fac LeanBSSNMoL::hmetric\n"
            "  LeanBSSNMoL::hcurv LeanBSSNMoL::trk LeanBSSNMoL::gammat\n%s\"\n",
            run->plan->shift_damping,
            run->charged ? "  ProcaBase::Ei ProcaBase::Ai ProcaBase::Aphi ProcaBase::Zeta\n" : "");
    if (run->charged) {
        fprintf(run->out,
                "\n# The Maxwell field is a Proca field without mass\n"
                "ProcaBase::mu = 0\nProcaBase::evolution_method = \"ProcaEvolve\"\n"
                "ProcaEvolve::derivs_order = 6\nProcaEvolve::kappa = %.6g\n"
                "Punctured::electric_field = \"ProcaBase::Ei\"\n"
                "Punctured::vector_potential = \"ProcaBase::Ai\"\n"
                "Punctured::zeroed_fields = \"ProcaBase::Aphi ProcaBase::Zeta\"\n"
                "TmunuBase::stress_energy_storage = yes\nTmunuBase::stress_energy_at_RHS = yes\n"
                "TmunuBase::timelevels = 1\nTmunuBase::prolongation_type = \"none\"\n",
                run->plan->shift_damping);
    }
}

/* AHFinderDirect counts from 1, and everything else from 0. */
static void write_horizon(const planned_run *run, int n, const double center[3], double radius)
{
    const int k = n + 1, surface = run->plan->hole_count + n;
    fprintf(run->out,
            "\nAHFinderDirect::initial_guess__coord_sphere__radius[%d] = %.4g\n"
            "AHFinderDirect::which_surface_to_store_info[%d] = %d\n"
            "AHFinderDirect::reset_horizon_after_not_finding[%d] = no\n"
            "QuasiLocalMeasures::surface_index[%d] = %d\n"
            "SphericalSurface::ntheta[%d] = 41\nSphericalSurface::nphi[%d] = 80\n"
            "SphericalSurface::nghoststheta[%d] = 2\nSphericalSurface::nghostsphi[%d] = 2\n",
            k, radius, k, surface, k, n, surface, surface, surface, surface, surface);
    for (int i = 0; i < 3; i++) {
        const char axis = "xyz"[i];
        fprintf(run->out,
                "AHFinderDirect::origin_%c[%d] = %.9g\n"
                "AHFinderDirect::initial_guess__coord_sphere__%c_center[%d] = %.9g\n",
                axis, k, center[i], axis, k, center[i]);
        if (n < run->plan->hole_count) {
            fprintf(
                run->out,
                "AHFinderDirect::track_origin_source_%c[%d] = \"PunctureTracker::pt_loc_%c[%d]\"\n",
                axis, k, axis, n);
        }
    }
    if (n < run->plan->hole_count) {
        fprintf(run->out, "AHFinderDirect::track_origin_from_grid_scalar[%d] = yes\n", k);
    }
}

/* The search starts at half the expected time of the merger, where the centre of mass is then. */
static void write_common_horizon(const planned_run *run)
{
    const punc_solved_hole *holes = run->summary->holes;
    const punc_adm *adm = &run->summary->adm;
    const double first = punc_solution_horizon(run->solution, 0)->mass;
    const double share = first / (first + punc_solution_horizon(run->solution, 1)->mass);
    double center[3];
    for (int i = 0; i < 3; i++) {
        center[i] = share * holes[0].position[i] + (1 - share) * holes[1].position[i] +
                    adm->momentum[i] / adm->mass * run->plan->duration;
    }
    write_horizon(run, 2, center, adm->mass);
    fprintf(run->out, "AHFinderDirect::find_after_individual_time[3] = %.4g\n",
            run->plan->duration / 2);
}

static void write_horizons(const planned_run *run)
{
    const int holes = run->plan->hole_count, count = holes + run_merges(run);
    fprintf(
        run->out,
        "\n# Horizons\nSphericalSurface::nsurfaces = %d\nSphericalSurface::maxntheta = 41\n"
        "SphericalSurface::maxnphi = 80\nAHFinderDirect::N_horizons = %d\n"
        "AHFinderDirect::find_every = %d\nAHFinderDirect::output_h_every = 0\n"
        "AHFinderDirect::move_origins = yes\nAHFinderDirect::max_Newton_iterations__initial = 50\n"
        "AHFinderDirect::geometry_interpolator_name = \"Lagrange polynomial interpolation\"\n"
        "AHFinderDirect::geometry_interpolator_pars = \"order=4\"\n"
        "QuasiLocalMeasures::num_surfaces = %d\nQuasiLocalMeasures::spatial_order = 4\n"
        "QuasiLocalMeasures::interpolator = \"Lagrange polynomial interpolation\"\n"
        "QuasiLocalMeasures::interpolator_options = \"order=4\"\n",
        holes + count, count, run_steps_per_wave_step(run), count);
    for (int n = 0; n < holes; n++) {
        write_horizon(run, n, run->summary->holes[n].position,
                      1.1 * run->plan->holes[n].horizon_radius);
    }
    if (count > holes) {
        write_common_horizon(run);
    }
}

static void write_output(const planned_run *run)
{
    const int every = run_steps_per_wave_step(run), block = run_block_cells(run);
    const char *thorn = run->charged ? "NPScalars_Proca" : "NPScalars";
    fprintf(run->out, "\n# Waves\n%s::calculate_NP_every = %d\nMultipole::nradii = %d\n", thorn,
            every, PUNC_EXTRACTION_COUNT);
    for (int i = 0; i < PUNC_EXTRACTION_COUNT; i++) {
        fprintf(run->out, "Multipole::radius[%d] = %.6g\n", i, run->plan->extraction_radii[i]);
    }
    fprintf(run->out,
            "Multipole::l_max = 4\nMultipole::ntheta = %d\nMultipole::nphi = %d\n"
            "Multipole::integration_method = \"Simpson\"\nMultipole::out_every = %d\n"
            "Multipole::variables = \"\n  %s::psi4re{sw=-2 cmplx='%s::psi4im' name='Psi4'}\n%s\"\n",
            4 * block, 8 * block, every, thorn, thorn,
            run->charged
                ? "  NPScalars_Proca::phi2re{sw=-1 cmplx='NPScalars_Proca::phi2im' name='Phi2'}\n"
                : "");
    fprintf(run->out,
            "\n# Output and checkpoints\nIO::out_dir = \"output\"\nIOBasic::outInfo_every = %d\n"
            "IOBasic::outInfo_vars = \"Carpet::physical_time_per_hour ADMBase::alp\"\n"
            "IOASCII::one_file_per_group = yes\nIOASCII::out0D_every = %d\n"
            "IOASCII::out0D_vars = \"PunctureTracker::pt_loc QuasiLocalMeasures::qlm_scalars\"\n"
            "NaNChecker::check_every = %d\nNaNChecker::check_vars = \"LeanBSSNMoL::conf_fac\"\n"
            "NaNChecker::action_if_found = \"terminate\"\nIOHDF5::checkpoint = yes\n"
            "IO::checkpoint_dir = \"checkpoints\"\nIO::checkpoint_every_walltime_hours = 6\n"
            "IO::checkpoint_on_terminate = yes\nIO::recover_dir = \"checkpoints\"\n"
            "IO::recover = \"autoprobe\"\n",
            every, every, every);
}

bool write_einstein_toolkit(const planned_run *run, problem_report *problem)
{
    if (run->magnetic) {
        return PROBLEM_IN_FIELD(problem, "code",
                                "the Einstein Toolkit's Proca thorns evolve a vector potential, "
                                "which cannot hold a magnetic charge; choose amss_ncku");
    }
    if (run->plan->hole_count >= MOST_CENTRES) {
        return PROBLEM_IN_FIELD(problem, "code",
                                "Carpet has centres of refinement for the wave zone and at most %d "
                                "holes; choose another code",
                                MOST_CENTRES - 1);
    }
    run_introduce(run, "the Einstein Toolkit");
    fputs("# Build the toolkit with the thorn Punctured.\n", run->out);
    write_thorns(run);
    write_data(run);
    write_domain(run);
    write_refinement(run);
    write_time(run);
    write_evolution(run);
    write_horizons(run);
    write_output(run);
    return true;
}

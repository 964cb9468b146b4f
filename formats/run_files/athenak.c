/* An input of AthenaK's problem z4c_two_puncture, built with libTwoPunctures. The keys are those of
 * AthenaK 2fe0e7f. Its mesh is a tree of equal blocks, which fills in the levels between those
 * that are named. Its wave extraction and horizon finder know no symmetry. */
#include "formats/run_files/codes.h"
#include "formats/run_files/inline_binary.h"

#include <math.h>

static void write_mesh(const planned_run *run)
{
    const punc_plan *plan = run->plan;
    const double edge = plan->levels[0].half_width;
    const int block = run_block_cells(run);
    fputs("\n<job>\nbasename = run\n\n# Four ghost cells select sixth-order differences.\n"
          "<mesh>\nnghost = 4\n",
          run->out);
    for (int i = 1; i <= 3; i++) {
        fprintf(run->out,
                "nx%d = %d\nx%dmin = %s\nx%dmax = %s\nix%d_bc = outflow\nox%d_bc = outflow\n", i,
                run_cells(run, 2 * edge, 0), i, EXACT(-edge), i, EXACT(edge), i, i);
    }
    /* Whole blocks cover more than the plan's boxes: up to 6^3 for a hole on each level. */
    const double blocks =
        2 * plan->points / pow(block, 3) + 216.0 * plan->hole_count * plan->level_count;
    fprintf(run->out,
            "\n<meshblock>\nnx1 = %d\nnx2 = %d\nnx3 = %d\n"
            "\n# Each rank sets memory aside for max_nmb_per_rank blocks. This is enough for the\n"
            "# whole mesh, so divide it by the number of ranks.\n"
            "<mesh_refinement>\nrefinement = adaptive\nnum_levels = %d\nrefinement_interval = 1\n"
            "max_nmb_per_rank = %.0f\n\n<amr_criterion0>\nmethod = user\n"
            "\n<z4c_amr>\nmethod = tracker\nradius_0_rad = %s\nradius_0_reflevel = %d\n",
            block, block, block, plan->level_count, ceil(blocks),
            EXACT(plan->levels[plan->wave_level].half_width), plan->wave_level);
}

static void write_region(const planned_run *run, int index, int level, const double center[3],
                         double half_width)
{
    fprintf(run->out, "\n<refined_region%d>\nlevel = %d\n", index, level);
    for (int i = 0; i < 3; i++) {
        fprintf(run->out, "x%dmin = %.9g\nx%dmax = %.9g\n", i + 1, center[i] - half_width, i + 1,
                center[i] + half_width);
    }
}

/* The data is put on the first mesh alone, so that must already have every level. */
static void write_first_mesh(const planned_run *run)
{
    static const double origin[3] = {0};
    const punc_plan *plan = run->plan;
    write_region(run, 0, plan->wave_level, origin, plan->levels[plan->wave_level].half_width);
    for (int n = 0; n < plan->hole_count; n++) {
        const int finest = plan->holes[n].level_count - 1;
        write_region(run, n + 1, finest, run->summary->holes[n].position,
                     plan->holes[n].half_widths[finest]);
    }
}

static void write_evolution(const planned_run *run)
{
    const punc_plan *plan = run->plan;
    fprintf(run->out,
            "\n<time>\nevolution = dynamic\nintegrator = rk4\ncfl_number = 0.25\ntlim = %.6g\n"
            "nlim = -1\nndiag = %d\n"
            "\n# Z4c with the 1+log lapse and the Gamma-driver shift\n"
            "<z4c>\nlapse_oplog = 2\nlapse_harmonic = 0\nshift_Gamma = 1\nshift_eta = %.6g\n"
            "damp_kappa1 = %.6g\ndamp_kappa2 = 0\ndiss = 0.5\nchi_div_floor = 1e-5\n"
            "waveform_dt = %.6g\nextraction_nlev = %d\nnrad_wave_extraction = %d\n",
            plan->end_time, run_steps_per_wave_step(run), plan->shift_damping,
            0.02 * plan->shift_damping, plan->levels[0].time_step, run_block_cells(run),
            PUNC_EXTRACTION_COUNT);
    for (int i = 0; i < PUNC_EXTRACTION_COUNT; i++) {
        fprintf(run->out, "extraction_radius_%d = %.6g\n", i, plan->extraction_radii[i]);
    }
    fputs("# The horizon finder takes a tracker's mass for the radius of its first guess.\n",
          run->out);
    for (int n = 0; n < plan->hole_count; n++) {
        const punc_planned_hole *hole = &plan->holes[n];
        fprintf(run->out,
                "co_%d_type = BH\nco_%d_mass = %.4g\nco_%d_reflevel = %d\nco_%d_radius = %s\n", n,
                n, hole->largest_radius, n, hole->level_count - 1, n,
                EXACT(hole->half_widths[hole->level_count - 1]));
        for (int i = 0; i < 3; i++) {
            fprintf(run->out, "co_%d_%c = %s\n", n, "xyz"[i],
                    EXACT(run->summary->holes[n].position[i]));
        }
    }
}

/* The code counts merger_distance in the trackers' masses, which are the horizons' radii here. */
static void write_horizons(const planned_run *run)
{
    const double radii = run->plan->holes[0].largest_radius + run->plan->holes[1].largest_radius;
    const int holes = run->plan->hole_count, count = holes + run_merges(run);
    fprintf(run->out, "\n<fastflow>\nnpunct = %d\nnum_horizons = %d\nlmax = 8\nntheta = 16\n",
            holes, count);
    for (int n = 0; n < count; n++) {
        fprintf(run->out,
                "start_time_%d = 0\nstop_time_%d = %.6g\nflow_iterations_%d = 1000\nmass_tol_%d = "
                "%.2g\n",
                n, n, run->plan->end_time, n, n, 1e-5 * run->summary->adm.mass);
        if (n < holes) {
            fprintf(run->out, "use_puncture_%d = %d\n", n, n);
        } else {
            fprintf(run->out,
                    "initial_radius_%d = %.4g\nuse_puncture_massweighted_center_%d = true\n"
                    "wait_until_punc_are_close_%d = true\nmerger_distance = %.4g\n",
                    n, run->summary->adm.mass, n, n, 3 * run->summary->adm.mass / radii);
        }
    }
}

static void write_data(const planned_run *run, const inline_binary *binary)
{
    fprintf(run->out,
            "\n<problem>\npgen_name = z4c_two_puncture\ngive_bare_mass = true\nNewton_tol = %s\n"
            "swap_xz = %s\npar_b = %s\n",
            EXACT(binary->tolerance), binary->swap_xz ? "true" : "false",
            EXACT(binary->half_separation));
    for (int i = 0; i < 3; i++) {
        fprintf(run->out, "center_offset%d = %s\n", i + 1, EXACT(binary->offset[i]));
    }
    for (int side = 0; side < 2; side++) {
        const punc_solved_hole *hole = &binary->sides[side];
        const char *name = side_names[side];
        fprintf(run->out, "par_m_%s = %s\n", name, EXACT(hole->bare_mass));
        for (int i = 0; i < 3; i++) {
            fprintf(run->out, "par_P_%s%d = %s\npar_S_%s%d = %s\n", name, i + 1,
                    EXACT(hole->momentum[i]), name, i + 1, EXACT(hole->spin[i]));
        }
    }
}

bool write_athenak(const planned_run *run, problem_report *problem)
{
    if (!run_is_uncharged(run, "AthenaK", problem)) {
        return false;
    }
    run_introduce(run, "AthenaK");
    fputs("# Build AthenaK's problem z4c/two_punctures/z4c_two_puncture with libTwoPunctures.\n"
          "# AthenaK steps every level as the finest, so it needs more point updates than the "
          "plan.\n",
          run->out);
    const inline_binary binary = inline_binary_or_keys(run);
    write_mesh(run);
    write_first_mesh(run);
    write_evolution(run);
    write_horizons(run);
    write_data(run, &binary);
    fprintf(run->out,
            "\n<output1>\nfile_type = hst\ndt = %.6g\n\n<output2>\nfile_type = rst\ndt = %.6g\n",
            run->plan->levels[0].time_step, run->plan->end_time / 10);
    return true;
}

/* The parameters of GRChombo's example BinaryBH, built with libTwoPunctures. The keys are those of
 * GRChombo 37e6595. That code chooses its own boxes, from the curvature of chi and the extraction
 * spheres, so only the spacings and the wave zone are the plan's. */
#include "formats/run_files/codes.h"
#include "formats/run_files/inline_binary.h"

#include <math.h>

#define COURANT 0.25
#define MOST_DAMPING 2.1 /* eta dt, of which Runge-Kutta bears 2.78 */

/* Every level has its own time step here, so the coarsest of the plan would be unstable. */
static int root_level(const planned_run *run)
{
    const punc_plan *plan = run->plan;
    const double to_draft = run_block_cells(run) / 16.0;
    int level = 0;
    while (COURANT * to_draft * plan->levels[level].spacing * plan->shift_damping > MOST_DAMPING) {
        level++;
    }
    return level;
}

static void write_data(const planned_run *run, const inline_binary *binary)
{
    fprintf(run->out, "\n# The holes\nTP_calculate_target_masses = false\nTP_Newton_tol = %s\n",
            EXACT(binary->tolerance));
    for (int side = 0; side < 2; side++) {
        const punc_solved_hole *hole = &binary->sides[side];
        const double *p = hole->momentum, *s = hole->spin;
        const char *name = side_names[side];
        fprintf(run->out,
                "TP_mass_%s = %s\nTP_offset_%s = %s\nTP_momentum_%s = %s %s %s\n"
                "TP_spin_%s = %s %s %s\n",
                name, EXACT(hole->bare_mass), name, EXACT(hole->position[0]), name, EXACT(p[0]),
                EXACT(p[1]), EXACT(p[2]), name, EXACT(s[0]), EXACT(s[1]), EXACT(s[2]));
    }
    fputs("TP_initial_lapse = psi^n\nTP_initial_lapse_psi_exponent = -2\nTP_epsilon = 0\n",
          run->out);
}

/* The root grid reaches three blocks, or as far as the plan's level of that spacing. */
static void write_mesh(const planned_run *run, int root)
{
    const punc_plan *plan = run->plan;
    const int block = run_block_cells(run), finest = plan->level_count - 1 - root;
    const int blocks = (run_cells(run, plan->levels[root].half_width, root) + block - 1) / block;
    const int cells = 2 * block * (root > 0 && blocks < 3 ? 3 : blocks);
    fprintf(
        run->out,
        "\n# The mesh. Each level has its own time step, which limits the coarsest spacing, and\n"
        "# so the boundary may be nearer than in the plan.\n"
        "N_full = %d\nL_full = %.15g\nmax_level = %d\nmin_box_size = 8\nmax_box_size = %d\n"
        "regrid_threshold = %.4g\nregrid_interval =",
        cells, cells * plan->levels[root].spacing, finest, block,
        0.5 / block * plan->shift_damping);
    for (int level = 0; level < finest; level++) {
        fprintf(run->out, " %d", level < plan->wave_level - root ? 0 : 16);
    }
    fprintf(run->out,
            "\n\n# Boundaries: 1 lets waves out, and 2 is a mirror\n"
            "isPeriodic = 0 0 0\nhi_boundary = 1 1 1\nlo_boundary = 1 %d %d\n"
            "vars_parity = 0  0 4 6 0 5 0  0  0 4 6 0 5 0  0  1 2 3  0  1 2 3  1 2 3\n"
            "vars_parity_diagnostic = 0  1 2 3  0 7\nnum_nonzero_asymptotic_vars = 5\n"
            "nonzero_asymptotic_vars = chi h11 h22 h33 lapse\n"
            "nonzero_asymptotic_values = 1 1 1 1 1\n",
            1 + run_has_mirror(run, 1), 1 + run_has_mirror(run, 2));
}

static void write_evolution(const planned_run *run, int root)
{
    const punc_plan *plan = run->plan;
    const double steps = plan->end_time / (COURANT * plan->levels[root].spacing);
    fprintf(run->out,
            "\n# CCZ4 with the 1+log lapse and the Gamma-driver shift\n"
            "stop_time = %.6g\ndt_multiplier = %g\nmax_spatial_derivative_order = 6\n"
            "formulation = 0\nkappa1 = %.6g\nkappa2 = 0\nkappa3 = 1\ncovariantZ4 = 1\nsigma = 1\n"
            "lapse_advec_coeff = 1\nlapse_coeff = 2\nlapse_power = 1\nshift_advec_coeff = 1\n"
            "shift_Gamma_coeff = 0.75\neta = %.6g\n"
            "\n# Output\nverbosity = 0\nchk_prefix = checkpoint_\nplot_prefix = plot_\n"
            "checkpoint_interval = %.0f\nplot_interval = 0\ndata_subpath = data\n",
            plan->end_time, COURANT, 0.1 * plan->shift_damping, plan->shift_damping,
            ceil(steps / 10));
}

/* The code counts the minus hole first. It seeks a common horizon within a distance, and from a
 * radius, of four times the sum of the two guesses. The factors make both twice the ADM mass. */
static void write_measurements(const planned_run *run, int root, int plus)
{
    const punc_plan *plan = run->plan;
    const int wave = plan->wave_level - root, block = run_block_cells(run);
    const double *radii = plan->extraction_radii;
    const double guesses[2] = {1.1 * plan->holes[!plus].horizon_radius,
                               1.1 * plan->holes[plus].horizon_radius};
    const double factor = run->summary->adm.mass / (2 * (guesses[0] + guesses[1]));
    fprintf(
        run->out,
        "\n# Trackers, and horizons if the build has USE_AHFINDER\n"
        "track_punctures = 1\npuncture_tracking_level = %d\nAH_activate = 1\n"
        "AH_level_to_run = %d\nAH_num_points_u = %d\nAH_num_points_v = %d\n"
        "AH_set_origins_to_punctures = 1\nAH_1_initial_guess = %.4g\nAH_2_initial_guess = %.4g\n"
        "AH_merger_search_factor = %.4g\nAH_merger_pre_factor = %.4g\n",
        plan->level_count - 2 - root, wave, 2 * block + 1, 2 * block, guesses[0], guesses[1],
        factor, factor);
    fprintf(run->out,
            "\n# Waves\nactivate_extraction = 1\nnum_extraction_radii = 4\n"
            "extraction_radii = %.6g %.6g %.6g %.6g\nextraction_levels = %d %d %d %d\n"
            "num_points_theta = %d\nnum_points_phi = %d\nnum_modes = 21\nmodes =",
            radii[0], radii[1], radii[2], radii[3], wave, wave, wave, wave, 2 * block + 1,
            2 * block);
    for (int l = 2; l <= 4; l++) {
        for (int m = -l; m <= l; m++) {
            fprintf(run->out, "  %d %d", l, m);
        }
    }
    fputc('\n', run->out);
}

bool write_grchombo(const planned_run *run, problem_report *problem)
{
    if (!run_is_uncharged(run, "GRChombo", problem)) {
        return false;
    }
    const double *a = run->summary->holes[0].position, *b = run->summary->holes[1].position;
    if (run->plan->hole_count != 2 || a[1] != 0 || a[2] != 0 || b[1] != 0 || b[2] != 0) {
        return PROBLEM_IN_FIELD(
            problem, "code",
            "GRChombo's example BinaryBH tracks exactly two holes that start on "
            "the x axis; place them there, or choose another code");
    }
    run_introduce(run, "GRChombo");
    fputs("# Build the example BinaryBH with libTwoPunctures and the class PuncturedGRChombo.\n",
          run->out);
    const inline_binary binary = inline_binary_or_keys(run);
    const int root = root_level(run);
    write_data(run, &binary);
    write_mesh(run, root);
    write_evolution(run, root);
    write_measurements(run, root, binary.first);
    return true;
}

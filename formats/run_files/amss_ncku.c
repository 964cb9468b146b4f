/* The input of AMSS-NCKU's program ABE, built with our client. The keys are those that ABE.C,
 * bssn_class.C, cgh.C and surface_integral.C read; the code has no defaults. */
#include "formats/run_files/codes.h"

#include <math.h>

/* The code's shift has a damping of 2 in its own units, which suits masses near 1. */
#define LEAST_MASS 0.25
#define MOST_MASS 2.0

static void write_preparations(const planned_run *run)
{
    fprintf(
        run->out,
        "# Build ABE with punctured's client, and with these macros: ABEtype %d, GAUGE 0, Cell,\n"
        "# ghost_width 4 and With_AHF, but not WithShell.\n",
        run->charged ? 3 : 0);
    run_ask_for_keys(run);
}

/* The scheme is stable at twice the plan's Courant factor, but its damping wants the plan's step
 * on the outer levels. So these share the step of the level inside that of the waves. */
static void write_evolution(const planned_run *run, int symmetry)
{
    const punc_plan *plan = run->plan;
    const double *radii = plan->extraction_radii, step = plan->levels[0].time_step;
    fprintf(run->out,
            "\n# Time, and the 1+log lapse and Gamma-driver shift that GAUGE 0 selects\n"
            "ABE::checkrun = 0\nABE::checkfile = bssn.chk\nABE::ID Type = 0\n"
            "ABE::output dir = output\nABE::Steps = 2000000000\nABE::StartTime = 0\n"
            "ABE::TotalTime = %.6g\nABE::CheckTime = %.6g\nABE::DumpTime = %.6g\n"
            "ABE::d2DumpTime = %.6g\nABE::Courant = 0.5\n"
            "BSSN::time refinement start from level = %d\nBSSN::chitiny = 1e-5\n"
            "ABE::small dissipation = 0.15\nABE::big dissipation = 0.15\n"
            "ABE::shell dissipation = 0.15\n"
            "\n# 0 is no symmetry, 1 the mirror z = 0, and 2 all three mirrors\n"
            "ABE::Symmetry = %d\n",
            plan->end_time, plan->end_time / 10, 2 * plan->end_time, plan->end_time / 10,
            plan->wave_level + 1, symmetry);
    fprintf(run->out,
            "\n# Waves and horizons. With a longer AnalysisTime the punctures' track stays empty.\n"
            "ABE::AnalysisTime = %.6g\nABE::Analysis Level = %d\nABE::Max mode l = 4\n"
            "ABE::detector number = %d\nABE::farest detector position = %.6g\n"
            "ABE::detector distance = %.6g\n"
            "SurfaceIntegral::number of points for quarter sphere = %d\n"
            "AHF::AHfindevery = %d\nAHF::AHdumptime = %.6g\n",
            step / 2, plan->wave_level, PUNC_EXTRACTION_COUNT, radii[PUNC_EXTRACTION_COUNT - 1],
            radii[1] - radii[0], run_block_cells(run) / 2, 2 * run_steps_per_wave_step(run),
            plan->end_time / 10);
}

static void write_trackers(const planned_run *run)
{
    fprintf(run->out,
            "\n# The data comes from the solution file, so these only start the trackers. The\n"
            "# horizon finder takes Mass for the radius of its first guess.\nBSSN::BH_num = %d\n",
            run->plan->hole_count);
    for (int n = 0; n < run->plan->hole_count; n++) {
        fprintf(run->out, "BSSN::Mass[%d] = %.4g\n", n, run->plan->holes[n].largest_radius);
        for (int i = 0; i < 3; i++) {
            fprintf(run->out, "BSSN::Porg%c[%d] = %s\nBSSN::Pmom%c[%d] = 0\n", "xyz"[i], n,
                    EXACT(run->summary->holes[n].position[i]), "xyz"[i], n);
        }
    }
}

/* A box must end on faces of the next coarser level's cells. */
static void write_box(const planned_run *run, int symmetry, int level, int box,
                      const double center[3], double half_width)
{
    const double coarser = 2 * run->plan->levels[level].spacing;
    for (int i = 0; i < 3; i++) {
        const double middle = coarser * round(center[i] / coarser);
        const double low = symmetry >= (i == 2 ? 1 : 2) ? 0 : middle - half_width;
        const double high = middle + half_width;
        fprintf(run->out,
                "cgh::shape[%d][%d][%d] = %d\ncgh::bbox[%d][%d][%d] = %s\n"
                "cgh::bbox[%d][%d][%d] = %s\n",
                level, box, i, run_cells(run, high - low, level), level, box, i, EXACT(low), level,
                box, i + 3, EXACT(high));
    }
}

static void write_level(const planned_run *run, int symmetry, int level)
{
    static const double origin[3] = {0};
    const punc_plan *plan = run->plan;
    int boxes = 0;
    fprintf(run->out, "\n# Level %d has a spacing of %.4g\n", level, plan->levels[level].spacing);
    if (level < plan->fixed_level_count) {
        write_box(run, symmetry, level, boxes++, origin, plan->levels[level].half_width);
    }
    for (int n = 0; n < plan->hole_count && level >= plan->fixed_level_count; n++) {
        if (level < plan->holes[n].level_count) {
            write_box(run, symmetry, level, boxes++, run->summary->holes[n].position,
                      plan->holes[n].half_widths[level]);
        }
    }
    fprintf(run->out, "cgh::grids[%d] = %d\n", level, boxes);
}

bool write_amss_ncku(const planned_run *run, problem_report *problem)
{
    const double mass = run->summary->adm.mass;
    if (mass < LEAST_MASS || mass > MOST_MASS) {
        return PROBLEM_IN_FIELD(problem, "code",
                                "AMSS-NCKU's gauge is fixed for a total mass near 1, and this one "
                                "is %.3g; scale the request to one between %g and %g",
                                mass, LEAST_MASS, MOST_MASS);
    }
    const bool octant = run_has_mirror(run, 0) && run_has_mirror(run, 1);
    const int symmetry = run_has_mirror(run, 2) ? 1 + octant : 0;
    run_introduce(run, "AMSS-NCKU");
    write_preparations(run);
    write_evolution(run, symmetry);
    write_trackers(run);
    fprintf(run->out, "\ncgh::levels = %d\ncgh::moving levels start from = %d\n",
            run->plan->level_count, run->plan->fixed_level_count);
    for (int level = 0; level < run->plan->level_count; level++) {
        write_level(run, symmetry, level);
    }
    return true;
}

/* The boxes are laid out in the cells of draft quality, and a better quality only divides those
 * cells. Three runs are then a series for testing convergence. The errors of each quality are in
 * docs/how-to/plan.md. */
#include "plan/mesh.h"

#include "base/error.h"

#include <math.h>

#define CELLS_PER_RADIUS 6
#define BOX_CELLS 20      /* from the centre of a box to its face, at least */
#define NESTING_CELLS 10  /* between a box and the next finer one, for buffers and for motion */
#define CELL_STEP 4       /* half-widths are multiples of it, so that they stay even when divided */
#define ROOT_CELL_STEP 16 /* the codes tile the coarsest level with blocks */
#define HORIZON_MARGIN 1.25
#define COURANT 0.25

/* To five bits, so that every face of every box is an exact and short number. */
static double shortened(double spacing)
{
    int exponent = 0;
    const double fraction = frexp(spacing, &exponent);
    return ldexp(floor(32 * fraction * (1 + 1e-6)), exponent - 5);
}

static double whole_cells(double length, double spacing, int step)
{
    return ceil(length / (step * spacing) - 1e-9) * step * spacing;
}

/* The half-width of a box that covers `length`, and nests the next finer box. */
static double half_width(double length, double finer, double spacing)
{
    const double least = fmax(BOX_CELLS * spacing, finer + NESTING_CELLS * spacing);
    return whole_cells(fmax(length, least), spacing, CELL_STEP);
}

static double spacing_for(const punc_planned_hole *hole)
{
    return shortened(fmin(hole->horizon_radius, hole->settled_radius) / CELLS_PER_RADIUS);
}

/* How many levels it takes beyond that of the waves to reach the outer boundary. */
static int outer_level_count(const punc_mesh_needs *needs, double spacing)
{
    double width = half_width(fmax(needs->wave_radius, needs->reach), 0, spacing);
    int count = 0;
    do {
        spacing *= 2;
        width = half_width(0, width, spacing);
        count++;
    } while (whole_cells(width, spacing, ROOT_CELL_STEP) < needs->outer_radius);
    return count;
}

static void lay_out_hole(const punc_mesh_level *levels, punc_planned_hole *hole)
{
    hole->level_count = 1;
    while (levels[hole->level_count - 1].spacing > spacing_for(hole)) {
        hole->level_count++;
    }
    double width = 0;
    for (int level = hole->level_count - 1; level >= 0; level--) {
        width = half_width(HORIZON_MARGIN * hole->largest_radius, width, levels[level].spacing);
        hole->half_widths[level] = width;
    }
}

/* A level stays in place if that makes its box at most half as wide again. */
static void lay_out_fixed_levels(const punc_mesh_needs *needs, punc_plan *plan)
{
    double width = 0;
    for (int level = plan->level_count - 1; level >= 0; level--) {
        const double spacing = plan->levels[level].spacing;
        if (level > plan->wave_level && needs->reach > 0.5 * BOX_CELLS * spacing) {
            continue;
        }
        double length = level == plan->wave_level ? needs->wave_radius : 0;
        for (int n = 0; n < plan->hole_count; n++) {
            length = fmax(length, needs->reach + plan->holes[n].half_widths[level]);
        }
        plan->fixed_level_count++;
        width = plan->levels[level].half_width = half_width(length, width, spacing);
    }
    plan->levels[0].half_width = whole_cells(width, plan->levels[0].spacing, ROOT_CELL_STEP);
}

/* The damping of the shift limits the time step, so the outer levels keep that of the waves. */
static void divide_cells(punc_plan *plan)
{
    const double division = 1 + 0.5 * plan->quality;
    for (int level = plan->level_count - 1; level >= 0; level--) {
        punc_mesh_level *own = &plan->levels[level];
        own->spacing /= division;
        own->time_step = level < plan->wave_level ? own[1].time_step : COURANT * own->spacing;
        own->points = pow(round(2 * own->half_width / own->spacing), 3);
        for (int n = 0; n < plan->hole_count && level >= plan->fixed_level_count; n++) {
            own->points += pow(round(2 * plan->holes[n].half_widths[level] / own->spacing), 3);
        }
    }
    for (int n = 0; n < plan->hole_count; n++) {
        plan->holes[n].finest_spacing = plan->levels[plan->holes[n].level_count - 1].spacing;
    }
}

punc_status punc_lay_out_mesh(const punc_mesh_needs *needs, punc_plan *plan, punc_error *error)
{
    double finest = INFINITY;
    for (int n = 0; n < plan->hole_count; n++) {
        finest = fmin(finest, spacing_for(&plan->holes[n]));
    }
    const int inner_count = ilogb(needs->wave_spacing / finest) + 1;
    plan->wave_level = outer_level_count(needs, ldexp(finest, inner_count - 1));
    plan->level_count = plan->wave_level + inner_count;
    if (plan->level_count > PUNC_MAX_LEVELS) {
        return PUNC_FAIL(error, PUNC_INVALID, NULL,
                         "there is no sensible plan: the smallest horizon needs a spacing of %.2g, "
                         "which takes %d levels of refinement, and at most %d are planned; bring "
                         "the masses closer together",
                         finest, plan->level_count, PUNC_MAX_LEVELS);
    }
    for (int level = 0; level < plan->level_count; level++) {
        plan->levels[level].spacing = ldexp(finest, plan->level_count - 1 - level);
    }
    for (int n = 0; n < plan->hole_count; n++) {
        lay_out_hole(plan->levels, &plan->holes[n]);
    }
    lay_out_fixed_levels(needs, plan);
    divide_cells(plan);
    return PUNC_OK;
}

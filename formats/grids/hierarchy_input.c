#include "formats/grids/hierarchy_input.h"

#include "formats/json/json_input.h"

#include <math.h>
#include <string.h>

_Static_assert(PUNC_MAX_HOLES <= HIERARCHY_MAX_CENTERS, "each hole may be a center");

enum { DEFAULT_SHAPE = 32, DEFAULT_HORIZON_CELLS = 16, DEFAULT_GHOST_ZONES = 3 };

#define DEFAULT_RADIUS 32.0  /* ADM masses */
#define HORIZON_MARGIN 1.125 /* the finest box reaches this much farther than the horizon */
#define MAX_LENGTH 1e50

typedef struct wishes {
    double count, shape, horizon_cells;
} wishes;

static bool read_whole(const json_t *object, const char *key, int least, int most, double *number,
                       problem_report *problem)
{
    return !json_object_get(object, key) ||
           (input_number(object, key, number, problem) &&
            ((*number >= least && *number <= most && *number == floor(*number)) ||
             PROBLEM_IN_FIELD(problem, key, "give a whole number from %d to %d, not %g", least,
                              most, *number)));
}

static bool read_length(const json_t *object, const char *key, double *length,
                        problem_report *problem)
{
    return !json_object_get(object, key) ||
           (input_number(object, key, length, problem) &&
            ((*length >= 1 / MAX_LENGTH && *length <= MAX_LENGTH) ||
             PROBLEM_IN_FIELD(problem, key, "give a positive length, from %g to %g, not %g",
                              1 / MAX_LENGTH, MAX_LENGTH, *length)));
}

static bool read_centers(const json_t *list, const punc_summary *summary, hierarchy_plan *plan,
                         problem_report *problem)
{
    plan->center_count = list ? json_array_size(list) : (size_t)summary->hole_count;
    if (plan->center_count < 1 || plan->center_count > HIERARCHY_MAX_CENTERS) {
        return PROBLEM_IN_FIELD(problem, "centers", "give 1 to %d points, such as [[5, 0, 0]]",
                                HIERARCHY_MAX_CENTERS);
    }
    for (size_t n = 0; n < plan->center_count; n++) {
        double *position = plan->centers[n].position;
        if (!list) {
            memcpy(position, summary->holes[n].position, sizeof(double[3]));
        } else if (!input_triple(json_array_get(list, n), NULL, position, problem)) {
            return problem_in_element(problem, "centers", n);
        }
    }
    return true;
}

/* A power of two gives cell faces at round numbers, and exact coordinates. */
static void choose_coarse_box(const punc_summary *summary, double shape, hierarchy_plan *plan)
{
    double widest = 0;
    for (size_t n = 0; n < plan->center_count; n++) {
        for (size_t other = 0; other < n; other++) {
            const double *a = plan->centers[n].position, *b = plan->centers[other].position;
            widest = fmax(widest, hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]));
        }
    }
    if (plan->spacing == 0) {
        const double radius =
            plan->radius > 0 ? plan->radius : fmax(DEFAULT_RADIUS * summary->adm.mass, 2 * widest);
        plan->spacing = exp2(round(log2(2 * radius / shape)));
    }
    if (plan->radius == 0) {
        plan->radius = (shape * plan->spacing + widest) / 2;
    }
}

/* The settled radius over the widened one, or 1 if that is less. */
static double shrinkage(const punc_horizon *plain, const punc_horizon *widened)
{
    return fmin(punc_horizon_settled_radius(plain) / widened->min_coordinate_radius, 1);
}

/* A hole whose horizon was not found is taken to be as large as it would be alone and at rest. */
static bool resolve_horizon(const punc_solution *solution, double throat, int hole,
                            const wishes *asked, hierarchy_plan *plan, problem_report *problem)
{
    const punc_horizon *horizon = punc_solution_horizon(solution, hole);
    const bool found = horizon && horizon->found;
    punc_horizon widened;
    punc_error error;
    double scale = 1;
    if (found && throat != 0) {
        if (!problem_check(punc_solution_widened_horizon(solution, throat, hole, &widened, &error),
                           &error, problem)) {
            return false;
        }
        scale = shrinkage(horizon, &widened);
        horizon = &widened;
    }
    const double guess = punc_solution_summary(solution)->holes[hole].bare_mass / 2;
    const double least = found ? scale * horizon->min_coordinate_radius : guess;
    const double most = found ? scale * horizon->max_coordinate_radius : guess;
    const double finest = fmax(ceil(log2(asked->horizon_cells * plan->spacing / (2 * least))), 0);
    if (!(finest < HIERARCHY_MAX_LEVELS)) {
        return PROBLEM_IN_FIELD(problem, "horizon_cells",
                                "hole %d would need %g levels, and the most is %d; ask for fewer "
                                "cells, or a smaller spacing",
                                hole, finest + 1, HIERARCHY_MAX_LEVELS);
    }
    refined_center *center = &plan->centers[hole];
    center->level_count = (int)finest + 1;
    center->radius = HORIZON_MARGIN * most / scale;
    center->reach = fmax(center->reach, HORIZON_MARGIN * most / ldexp(plan->spacing, -(int)finest));
    return true;
}

static bool check_choice(const json_t *object, problem_report *problem)
{
    const bool counted = json_object_get(object, "count") != NULL;
    if (counted && json_object_get(object, "horizon_cells")) {
        return PROBLEM_IN_FIELD(problem, "count",
                                "horizon_cells chooses the number of levels; give one of the two");
    }
    return counted || !json_object_get(object, "centers") ||
           PROBLEM_IN_FIELD(problem, "count", "with your own centers, give the number of levels");
}

bool hierarchy_read(const json_t *object, const punc_solution *solution, double throat,
                    hierarchy_plan *plan, problem_report *problem)
{
    static const char *const keys[] = {"count",   "horizon_cells", "spacing",     "shape",
                                       "centers", "radius",        "ghost_zones", NULL};
    const punc_summary *summary = punc_solution_summary(solution);
    wishes asked = {.shape = DEFAULT_SHAPE, .horizon_cells = DEFAULT_HORIZON_CELLS};
    double ghosts = DEFAULT_GHOST_ZONES;
    *plan = (hierarchy_plan){0};
    bool ok = input_object(object, keys, problem) && check_choice(object, problem) &&
              read_whole(object, "count", 1, HIERARCHY_MAX_LEVELS, &asked.count, problem) &&
              read_whole(object, "horizon_cells", 2, 10000, &asked.horizon_cells, problem) &&
              read_whole(object, "shape", 2, 10000, &asked.shape, problem) &&
              read_whole(object, "ghost_zones", 0, 16, &ghosts, problem) &&
              read_length(object, "spacing", &plan->spacing, problem) &&
              read_length(object, "radius", &plan->radius, problem) &&
              read_centers(json_object_get(object, "centers"), summary, plan, problem);
    if (!ok) {
        return false;
    }
    plan->ghost_zones = (int)ghosts;
    choose_coarse_box(summary, asked.shape, plan);
    for (size_t n = 0; n < plan->center_count && ok; n++) {
        plan->centers[n].level_count = (int)asked.count;
        plan->centers[n].reach = asked.shape / 2;
        ok = asked.count > 0 || resolve_horizon(solution, throat, (int)n, &asked, plan, problem);
    }
    return ok;
}

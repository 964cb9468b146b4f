/* Decides where to look: about each puncture, and about each group that is compact enough. */
#include "horizon/horizon.h"

#include "horizon/search.h"

#include <stdio.h>
#include <stdlib.h>

#define HOLE_PATIENCE 30
#define GROUP_PATIENCE 3
#define NEARLY_EXTREMAL 1e-4 /* a horizon radius, in units of the bare mass */

/* No common horizon reaches further from its group's center, in units of the group's energy. For
 * two holes at rest the limit is between 0.38 and about 0.6. */
#define MAX_REACH 1.0

static bool contains(unsigned group, int hole)
{
    return group >> hole & 1;
}

/* The distance from a quest's center to the nearest puncture that it must leave outside. */
static double nearest_outsider(const punc_quest *quest)
{
    const punc_system *system = &quest->slice->system;
    double nearest = INFINITY;
    for (int hole = 0; hole < system->count; hole++) {
        if (!contains(quest->encloses, hole)) {
            nearest = fmin(nearest, punc_distance(system->bodies[hole].position, quest->center));
        }
    }
    return nearest;
}

/* The quest has its slice, monitor and tolerances. */
static punc_status find_own(punc_quest quest, int hole, punc_found_horizon *horizon,
                            punc_error *error)
{
    const punc_slice *slice = quest.slice;
    quest.encloses = 1U << hole;
    quest.patience = HOLE_PATIENCE;
    if (slice->horizon_radius[hole] == 0) {
        free(horizon->shape.coefficients);
        *horizon = (punc_found_horizon){.measures.encloses = quest.encloses};
        snprintf(horizon->measures.reason, sizeof horizon->measures.reason,
                 "the hole is extremal, so its horizon lies at the puncture, at the end of an "
                 "infinitely long throat");
        return PUNC_OK;
    }
    for (int i = 0; i < 3; i++) {
        quest.center[i] = slice->system.bodies[hole].position[i];
    }
    const double radius = fmin(slice->horizon_radius[hole], 0.7 * nearest_outsider(&quest));
    const bool warm = horizon->shape.coefficients;
    bool exists = false;
    punc_status status = punc_search(&quest, radius, horizon, &exists, error);
    if (!status && warm && !exists) {
        status = punc_search(&quest, radius, horizon, &exists, error);
    }
    if (!horizon->measures.found &&
        slice->horizon_radius[hole] < NEARLY_EXTREMAL * slice->system.bodies[hole].mass) {
        snprintf(horizon->measures.reason, sizeof horizon->measures.reason,
                 "the hole is so nearly extremal that round-off hides where along its throat the "
                 "horizon lies");
    }
    return status;
}

punc_status punc_find_hole_horizon(const punc_slice *slice, int hole, double tolerance,
                                   const punc_monitor *monitor, punc_found_horizon *horizon,
                                   punc_error *error)
{
    const punc_quest quest = {.slice = slice, .monitor = monitor, .tolerance = tolerance};
    return find_own(quest, hole, horizon, error);
}

punc_status punc_weigh_hole(const punc_slice *slice, int hole, double tolerance,
                            const punc_monitor *monitor, punc_found_horizon *horizon,
                            punc_error *error)
{
    /* What the basis leaves out of the shape enters the mass squared. */
    const punc_quest quest = {.slice = slice,
                              .monitor = monitor,
                              .tolerance = fmax(sqrt(tolerance), 1e-6),
                              .mass_tolerance = tolerance};
    return find_own(quest, hole, horizon, error);
}

/* Roughly what a hole adds to the mass of a group. */
static double energy_of(const punc_slice *slice, const punc_found_horizon *horizons, int hole)
{
    const punc_body *body = &slice->system.bodies[hole];
    return hypot(fmax(body->mass, horizons[hole].measures.mass), punc_norm(body->momentum));
}

/* Centers the quest on its group, and returns the radius of a sphere to start from: one that lies
 * outside any horizon of the group, if the other holes allow. Returns 0 if there is no hope. */
static double plan_group(punc_quest *quest, const punc_found_horizon *horizons)
{
    const punc_system *system = &quest->slice->system;
    double energy = 0;
    for (int hole = 0; hole < system->count; hole++) {
        const double share =
            contains(quest->encloses, hole) ? energy_of(quest->slice, horizons, hole) : 0;
        energy += share;
        for (int i = 0; share > 0 && i < 3; i++) {
            quest->center[i] +=
                share / energy * (system->bodies[hole].position[i] - quest->center[i]);
        }
        /* Outer horizons do not cut the holes' own. */
        quest->clearance[hole] = horizons[hole].measures.min_coordinate_radius / 2;
    }
    double reach = 0;
    double radius = energy / 2;
    for (int hole = 0; hole < system->count; hole++) {
        if (contains(quest->encloses, hole)) {
            const double distance = punc_distance(system->bodies[hole].position, quest->center);
            reach = fmax(reach, distance);
            radius = fmax(radius, 1.1 * (distance + horizons[hole].measures.max_coordinate_radius));
        }
    }
    const double outsider = nearest_outsider(quest);
    return reach < MAX_REACH * energy && reach < outsider ? fmin(radius, (reach + 2 * outsider) / 3)
                                                          : 0;
}

/* The span of a group over its energy. */
static double looseness(const punc_slice *slice, const punc_found_horizon *horizons, unsigned group)
{
    const punc_body *bodies = slice->system.bodies;
    double span = 0;
    double energy = 0;
    for (int a = 0; a < slice->system.count; a++) {
        for (int b = 0; contains(group, a) && b < a; b++) {
            if (contains(group, b)) {
                span = fmax(span, punc_distance(bodies[a].position, bodies[b].position));
            }
        }
        energy += contains(group, a) ? energy_of(slice, horizons, a) : 0;
    }
    return span / energy;
}

/* Joins the two groups whose union is the most compact, and returns it. */
static unsigned join_closest(const punc_slice *slice, const punc_found_horizon *horizons,
                             unsigned *groups, int count)
{
    int first = 0;
    int second = 1;
    double least = INFINITY;
    for (int b = 1; b < count; b++) {
        for (int a = 0; a < b; a++) {
            const double candidate = looseness(slice, horizons, groups[a] | groups[b]);
            if (candidate < least) {
                least = candidate;
                first = a;
                second = b;
            }
        }
    }
    groups[first] |= groups[second];
    groups[second] = groups[count - 1];
    return groups[first];
}

punc_status punc_find_horizons(const punc_slice *slice, double tolerance,
                               const punc_monitor *monitor,
                               punc_found_horizon horizons[PUNC_MAX_HORIZONS], int *count,
                               punc_error *error)
{
    punc_status status = PUNC_OK;
    unsigned groups[PUNC_MAX_HOLES] = {0};
    for (*count = 0; !status && *count < slice->system.count; ++*count) {
        groups[*count] = 1U << *count;
        status =
            punc_find_hole_horizon(slice, *count, tolerance, monitor, &horizons[*count], error);
    }
    for (int left = slice->system.count; !status && left > 1; left--) {
        punc_quest quest = {.slice = slice,
                            .monitor = monitor,
                            .tolerance = tolerance,
                            .encloses = join_closest(slice, horizons, groups, left),
                            .patience = GROUP_PATIENCE};
        const double radius = plan_group(&quest, horizons);
        bool exists = false;
        if (radius > 0) {
            status = punc_search(&quest, radius, &horizons[*count], &exists, error);
        }
        *count += exists;
    }
    return status;
}

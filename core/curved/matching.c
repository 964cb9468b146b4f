#include "curved/matching.h"

#include "base/error.h"
#include "base/vector.h"
#include "control/resolution.h"
#include "numerics/matrix.h"
#include "physics/masses.h"

#include <stdio.h>

enum { DEPTH = 4, MAX_CORNERED = 8 };

#define NOISE_SHARE 1e-3 /* of u's last coefficients: no mass is sought better than that */
#define SMALL_GAIN 1e-3
#define MAX_STEP 0.3 /* of a seed's mass, and of its momentum over its energy */

/* Holes are in a line if their least moment of inertia is below this share of the greatest. */
#define IN_LINE 0.01

void punc_matching_release(punc_matching *matching)
{
    punc_anderson_free(matching->anderson);
    for (int n = 0; n < PUNC_MAX_HOLES; n++) {
        free(matching->horizons[n].shape.coefficients);
    }
}

static punc_status sow(const punc_system *bodies, punc_curved *data, punc_error *error)
{
    for (int n = 0; n < bodies->count; n++) {
        data->state.system.bodies[n].mass = bodies->bodies[n].mass;
    }
    return punc_seeds_of(bodies, &data->seeds)
               ? PUNC_OK
               : PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL,
                           "the holes are so close that they have no scales of their own; move "
                           "them apart");
}

/* Across the line to hole k, the sum of two slices has less momentum than its seeds, by (12). */
static void make_up_for(const punc_body *other, punc_body *seed)
{
    double line[3];
    punc_subtract(other->position, seed->position, line);
    const double distance = punc_norm(line);
    const double along = punc_dot(other->momentum, line) / (distance * distance);
    const double share = seed->mass / (2 * fmax(distance, seed->mass + other->mass));
    for (int i = 0; i < 3; i++) {
        seed->momentum[i] -= share * (other->momentum[i] - along * line[i]);
    }
}

/* A seed's mass moves its throat, and so the metric beside it: the more, the nearer it is to being
 * extremal. K follows the metric, and is the larger the lighter the hole. */
static void find_leverage(punc_matching *matching, const punc_seed_hole *hole, double leverage[2])
{
    const double metric = 2 * (hole->mass + 4 * hole->mass * hole->mass / hole->throat) /
                          (hole->mass + 4 * hole->throat);
    const double curvature = matching->total_mass / hole->body.mass;
    const double motion =
        punc_norm(hole->spin) / hole->mass + hole->lorentz * punc_norm(hole->velocity);
    leverage[0] = metric * fmax(1, curvature * motion / 2);
    leverage[1] = fmax(2, curvature);
}

punc_status punc_matching_start(punc_matching *matching, const punc_system *wanted,
                                punc_curved *data, punc_error *error)
{
    *matching = (punc_matching){.wanted = wanted};
    matching->anderson = punc_anderson_create(4 * (size_t)wanted->count, DEPTH);
    if (!matching->anderson) {
        return punc_out_of_memory(error);
    }
    punc_system bodies = data->state.system = *wanted;
    for (int n = 0; n < wanted->count; n++) {
        matching->total_mass += wanted->bodies[n].mass;
        for (int k = 0; k < wanted->count; k++) {
            if (k != n) {
                make_up_for(&wanted->bodies[k], &bodies.bodies[n]);
            }
        }
    }
    return sow(&bodies, data, error);
}

/* The angular velocity of the rigid rotation that has this angular momentum. Holes in a line get
 * none about that line. */
static void rotation_for(const punc_system *system, const double angular_momentum[3],
                         double rotation[3])
{
    double inertia[3][3] = {{0}};
    double moments[3];
    double work[PUNC_SYMMETRIC_WORK(3)];
    for (int n = 0; n < system->count; n++) {
        const double *x = system->bodies[n].position;
        for (int k = 0; k < 9; k++) {
            inertia[k / 3][k % 3] +=
                system->bodies[n].mass * ((k % 4 == 0) * punc_dot(x, x) - x[k / 3] * x[k % 3]);
        }
    }
    punc_symmetric_eigen(3, (double *)inertia, moments, work);
    memset(rotation, 0, 3 * sizeof *rotation);
    for (int k = moments[0] < IN_LINE * moments[2]; k < 3; k++) {
        const double *axis = inertia[k];
        punc_add_scaled(3, punc_dot(axis, angular_momentum) / moments[k], axis, rotation);
    }
}

static void correct_momenta(punc_matching *matching, const punc_adm *adm)
{
    const punc_system *wanted = matching->wanted;
    const punc_adm flat = punc_adm_quantities(wanted, 0);
    double missing[3];
    double rotation[3];
    punc_subtract(flat.angular_momentum, adm->angular_momentum, missing);
    rotation_for(wanted, missing, rotation);
    for (int n = 0; n < wanted->count; n++) {
        double *velocity = matching->correction[n] + 1;
        punc_cross(rotation, wanted->bodies[n].position, velocity);
        for (int i = 0; i < 3; i++) {
            velocity[i] += (flat.momentum[i] - adm->momentum[i]) / matching->total_mass;
        }
    }
}

static punc_status blame_mass(int hole, const char *cause, punc_error *error)
{
    char field[48];
    snprintf(field, sizeof field, "punctures[%d].target_horizon_mass", hole);
    return PUNC_FAIL(error, PUNC_TARGET_UNREACHABLE, field, "%s", cause);
}

static punc_status weigh_holes(punc_matching *matching, const punc_curved_reader *reader,
                               double accuracy, const punc_monitor *monitor, punc_error *error)
{
    const punc_curved *data = reader->data;
    punc_slice slice = punc_tabulated_slice(reader);
    const double noise = 1e-14 + NOISE_SHARE * punc_series_tail(&data->state.series);
    matching->doubt = 0;
    slice.relative_error = 0; /* it is this data's own mass that matters */
    for (int n = 0; n < slice.system.count; n++) {
        const punc_seed_hole *hole = &data->seeds.holes[n];
        const punc_horizon *horizon = &matching->horizons[n].measures;
        const double goal = fmin(fmax(accuracy / matching->leverage[n][0], noise), 1e-6);
        const punc_status status =
            punc_weigh_hole(&slice, n, goal, monitor, &matching->horizons[n], error);
        if (status) {
            return status;
        }
        if (!horizon->found) {
            return blame_mass(n,
                              "this hole has no horizon of its own that could be measured, since "
                              "another is too close or too fast; move the holes apart",
                              error);
        }
        matching->doubt =
            fmax(matching->doubt, matching->leverage[n][0] * horizon->estimated_error);
        matching->gain[n] = (horizon->mass - hole->body.mass) / matching->wanted->bodies[n].mass;
    }
    matching->staleness = accuracy;
    return PUNC_OK;
}

static punc_status measure_gains(punc_matching *matching, const punc_curved *data, double accuracy,
                                 const punc_monitor *monitor, punc_error *error)
{
    punc_curved_reader reader = {.data = data};
    const double radii[2] = {matching->horizons[0].measures.max_coordinate_radius,
                             matching->horizons[1].measures.max_coordinate_radius};
    const punc_status status = punc_curved_tabulate_near(&reader, accuracy, radii)
                                   ? weigh_holes(matching, &reader, accuracy, monitor, error)
                                   : punc_out_of_memory(error);
    punc_curved_reader_release(&reader);
    return status;
}

static double largest_gain(const punc_matching *matching)
{
    double largest = 0;
    for (int n = 0; n < matching->wanted->count; n++) {
        largest = fmax(largest, fabs(matching->gain[n]));
    }
    return largest;
}

void punc_matching_refine(punc_matching *matching)
{
    punc_anderson_interrupt(matching->anderson);
    matching->staleness = INFINITY;
}

/* Horizons cost more than all else here, and small gains hardly change with the seeds. So those are
 * measured only once the constraints are solved well, and again if the seeds have moved far. */
punc_status punc_matching_measure(punc_matching *matching, const punc_curved *data,
                                  const punc_adm *adm, double accuracy, double tolerance,
                                  const punc_monitor *monitor, double *misfit, punc_error *error)
{
    const bool large = largest_gain(matching) > SMALL_GAIN;
    for (int n = 0; n < data->seeds.count; n++) {
        find_leverage(matching, &data->seeds.holes[n], matching->leverage[n]);
    }
    if (large || (accuracy <= tolerance && matching->staleness > tolerance)) {
        const punc_status status = measure_gains(matching, data, accuracy, monitor, error);
        if (status) {
            return status;
        }
        if (!large) {
            punc_anderson_interrupt(matching->anderson);
        }
    }
    correct_momenta(matching, adm);
    *misfit = 0;
    for (int n = 0; n < data->seeds.count; n++) {
        const punc_seed_hole *hole = &data->seeds.holes[n];
        double *correction = matching->correction[n];
        const double *leverage = matching->leverage[n];
        correction[0] = 1 - hole->body.mass / matching->wanted->bodies[n].mass - matching->gain[n];
        const double own =
            leverage[0] * fabs(correction[0]) + leverage[1] * punc_norm(correction + 1);
        if (!isfinite(own)) {
            return PUNC_FAIL(error, PUNC_NOT_CONVERGED, NULL, "the solution is not finite");
        }
        *misfit = fmax(*misfit, own);
    }
    return PUNC_OK;
}

/* A gain changes by about its own size if the seeds change by a tenth of theirs. */
static void age_gains(punc_matching *matching, double now[][4], double next[][4])
{
    double moved = 0;
    double leverage = 0;
    for (int n = 0; n < matching->wanted->count; n++) {
        moved = fmax(moved, matching->leverage[n][0] * fabs(next[n][0] - now[n][0]) +
                                punc_distance(next[n] + 1, now[n] + 1));
        leverage = fmax(leverage, matching->leverage[n][0]);
    }
    matching->staleness += leverage * moved * (10 * largest_gain(matching) + 1e-5);
}

punc_status punc_matching_advance(punc_matching *matching, punc_curved *data, punc_error *error)
{
    punc_system bodies = *matching->wanted;
    double now[PUNC_MAX_HOLES][4] = {{0}};
    double image[PUNC_MAX_HOLES][4];
    double next[PUNC_MAX_HOLES][4];
    for (int n = 0; n < bodies.count; n++) {
        const punc_body *seed = &data->seeds.holes[n].body;
        for (int k = 0; k < 4; k++) {
            now[n][k] = (k ? seed->momentum[k - 1] : seed->mass) / bodies.bodies[n].mass;
            image[n][k] = now[n][k] + matching->correction[n][k];
        }
    }
    punc_anderson_step(matching->anderson, (double *)image, (double *)matching->correction,
                       (double *)next);
    age_gains(matching, now, next);
    double length = MAX_STEP;
    for (int n = 0; n < bodies.count; n++) {
        length = fmax(length, fabs(next[n][0] - now[n][0]));
        length =
            fmax(length, punc_distance(next[n] + 1, now[n] + 1) / data->seeds.holes[n].lorentz);
    }
    int cornered = -1;
    for (int n = 0; n < bodies.count; n++) {
        punc_body *body = &bodies.bodies[n];
        const double unit = body->mass;
        const double least = (3 * punc_extremal_mass(body) + unit * now[n][0]) / 4;
        for (int k = 0; k < 4; k++) {
            *(k ? &body->momentum[k - 1] : &body->mass) =
                unit * (now[n][k] + MAX_STEP / length * (next[n][k] - now[n][k]));
        }
        cornered = body->mass < least ? n : cornered;
        body->mass = fmax(body->mass, least);
    }
    matching->cornered = cornered < 0 ? 0 : matching->cornered + 1;
    if (matching->cornered > MAX_CORNERED) {
        return blame_mass(cornered,
                          "beside its companion even an extremal seed is heavier than this; lower "
                          "its spin or charge, or move the holes apart",
                          error);
    }
    return sow(&bodies, data, error);
}

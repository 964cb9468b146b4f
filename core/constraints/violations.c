/* With T_i^j = sqrt(gamma) (K_i^j - K delta_i^j) and [ijk] the permutation sign:
 *
 *     R + K^2 - K_ij K^ij - 2 (E^2 + B^2) = 0
 *     d_j T_i^j - Gamma^k_ij T_k^j - 2 gamma [ijk] E^j B^k = 0
 *     d_i (sqrt(gamma) E^i) = d_i (sqrt(gamma) B^i) = 0
 *
 * Each sum is divided by that of the absolute values of its terms. The test points lie on spirals
 * that know nothing of any solver's grid: one about each hole, and one about them all.
 */
#include "constraints/violations.h"

#include "base/error.h"
#include "base/tensor.h"
#include "constraints/extent.h"

#include <stdlib.h>

#define SPIRAL_POINTS 24
#define STENCIL 13         /* a point, and four neighbors along each axis */
#define RELATIVE_STEP 4e-4 /* of the distance to the nearest puncture */

/* What is differentiated, in one array. */
enum { CHRISTOFFEL = 0, STRESS = 18, ELECTRIC = 27, MAGNETIC = 30, QUANTITIES = 33 };

typedef struct balance {
    double sum;
    double size;
} balance;

static void add(balance *b, double term)
{
    b->sum += term;
    b->size += fabs(term);
}

/* Keeps the sum of squares in `rms` for now. A NaN is kept too. */
static void record(punc_violation *violation, balance b)
{
    const double relative = b.size == 0 ? 0 : fabs(b.sum) / b.size;
    if (relative > violation->max || isnan(relative)) {
        violation->max = relative;
    }
    violation->rms += relative * relative;
}

static int christoffel(int k, int i, int j)
{
    return CHRISTOFFEL + 6 * k + punc_pair(i, j);
}

static punc_geometry gather(const punc_slice_point *point, double values[QUANTITIES])
{
    const punc_geometry geometry = punc_geometry_of(point->metric, point->metric_gradient);
    const double trace = punc_tensor_contract(geometry.inverse, point->curvature);
    for (int i = 0; i < 3; i++) {
        for (int s = 0; s < 6; s++) {
            values[CHRISTOFFEL + 6 * i + s] = geometry.christoffel[i][s];
        }
        for (int j = 0; j < 3; j++) {
            double mixed = i == j ? -trace : 0;
            for (int k = 0; k < 3; k++) {
                mixed += point->curvature[punc_pair(i, k)] * geometry.inverse[punc_pair(k, j)];
            }
            values[STRESS + 3 * i + j] = geometry.volume * mixed;
        }
        values[ELECTRIC + i] = geometry.volume * point->electric[i];
        values[MAGNETIC + i] = geometry.volume * point->magnetic[i];
    }
    return geometry;
}

typedef struct sample {
    const punc_slice_point *point;
    punc_geometry geometry;
    double values[QUANTITIES];
    double slopes[3][QUANTITIES];
} sample;

static const int stencil_shifts[4] = {-2, -1, 1, 2};

static sample differentiate(const punc_slice_point points[STENCIL], double step)
{
    static const double weights[4] = {1, -8, 8, -1};
    sample at = {.point = points};
    at.geometry = gather(points, at.values);
    for (int p = 0; p < STENCIL - 1; p++) {
        double values[QUANTITIES];
        gather(&points[p + 1], values);
        for (int q = 0; q < QUANTITIES; q++) {
            at.slopes[p / 4][q] += weights[p % 4] * (values[q] - at.values[q]) / (12 * step);
        }
    }
    return at;
}

static balance hamiltonian(const sample *at)
{
    const double *v = at->values;
    const double volume = at->geometry.volume;
    balance b = {0};
    double trace = 0;
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++) {
            const double inverse = at->geometry.inverse[punc_pair(i, j)];
            for (int k = 0; k < 3; k++) {
                add(&b, inverse * (at->slopes[k][christoffel(k, i, j)] -
                                   at->slopes[j][christoffel(k, i, k)]));
                for (int l = 0; l < 3; l++) {
                    add(&b, inverse * (v[christoffel(k, k, l)] * v[christoffel(l, i, j)] -
                                       v[christoffel(k, j, l)] * v[christoffel(l, i, k)]));
                }
            }
            add(&b, -v[STRESS + 3 * i + j] * v[STRESS + 3 * j + i] / (volume * volume));
        }
        trace += v[STRESS + 4 * i] / volume;
    }
    /* K^2 - K_ij K^ij = ((trace T)^2 / 2 - T_i^j T_j^i) / gamma */
    add(&b, trace * trace / 2);
    const punc_slice_point *point = at->point;
    add(&b, -2 * (punc_tensor_product(point->metric, point->electric, point->electric) +
                  punc_tensor_product(point->metric, point->magnetic, point->magnetic)));
    return b;
}

static balance momentum(const sample *at)
{
    const double *v = at->values;
    double sums[3];
    double sizes[3];
    for (int i = 0; i < 3; i++) {
        balance b = {0};
        for (int j = 0; j < 3; j++) {
            add(&b, at->slopes[j][STRESS + 3 * i + j]);
            for (int k = 0; k < 3; k++) {
                add(&b, -v[christoffel(k, i, j)] * v[STRESS + 3 * k + j]);
            }
        }
        add(&b, -2 * v[ELECTRIC + (i + 1) % 3] * v[MAGNETIC + (i + 2) % 3]);
        add(&b, 2 * v[ELECTRIC + (i + 2) % 3] * v[MAGNETIC + (i + 1) % 3]);
        sums[i] = b.sum;
        sizes[i] = b.size;
    }
    return (balance){punc_norm(sums), punc_norm(sizes)};
}

static balance divergence(const sample *at, int field)
{
    balance b = {0};
    for (int i = 0; i < 3; i++) {
        add(&b, at->slopes[i][field + i]);
    }
    return b;
}

/* Writes the stencil about a point, and returns its step. */
static double place_stencil(const punc_system *system, const double origin[3],
                            const double offset[3], double *stencil)
{
    double nearest = INFINITY;
    for (int hole = 0; hole < system->count; hole++) {
        double puncture[3];
        punc_subtract(system->bodies[hole].position, origin, puncture);
        nearest = fmin(nearest, punc_distance(puncture, offset));
    }
    const double step = RELATIVE_STEP * nearest;
    for (int i = 0; i < 3 * STENCIL; i++) {
        stencil[i] = offset[i % 3];
    }
    for (int p = 0; p < STENCIL - 1; p++) {
        stencil[3 * (p + 1) + p / 4] += stencil_shifts[p % 4] * step;
    }
    return step;
}

/* The radius grows geometrically, while two irrational turns spread the directions evenly. */
static punc_status test_spiral(const punc_slice *slice, const double origin[3], double inner,
                               double outer, punc_constraints *constraints, punc_error *error)
{
    double offsets[SPIRAL_POINTS][3 * STENCIL];
    double steps[SPIRAL_POINTS];
    for (int k = 0; k < SPIRAL_POINTS; k++) {
        const double radius = inner * pow(outer / inner, k / (SPIRAL_POINTS - 1.0));
        const double cosine = 2 * fmod((k + 1) * 0.7548776662466927, 1) - 1;
        const double across = radius * sqrt(1 - cosine * cosine);
        const double phi = 2 * M_PI * (k + 1) * 0.5698402909980532;
        const double offset[3] = {across * cos(phi), across * sin(phi), radius * cosine};
        steps[k] = place_stencil(&slice->system, origin, offset, offsets[k]);
    }
    punc_slice_point *points = calloc(SPIRAL_POINTS * STENCIL, sizeof *points);
    if (!points) {
        return punc_out_of_memory(error);
    }
    const punc_status status = slice->evaluate(slice, origin, SPIRAL_POINTS * STENCIL,
                                               (const double *)offsets, points, error);
    for (int k = 0; !status && k < SPIRAL_POINTS; k++) {
        const sample at = differentiate(points + k * STENCIL, steps[k]);
        record(&constraints->hamiltonian, hamiltonian(&at));
        record(&constraints->momentum, momentum(&at));
        record(&constraints->gauss_electric, divergence(&at, ELECTRIC));
        record(&constraints->gauss_magnetic, divergence(&at, MAGNETIC));
        constraints->point_count++;
    }
    free(points);
    return status;
}

punc_status punc_measure_violations(const punc_slice *slice, punc_constraints *constraints,
                                    punc_error *error)
{
    double center[3];
    const double extent = punc_system_extent(&slice->system, center);
    punc_status status = test_spiral(slice, center, extent / 4, 100 * extent, constraints, error);
    for (int hole = 0; !status && hole < slice->system.count; hole++) {
        const punc_body *body = &slice->system.bodies[hole];
        const double inner = fmax(slice->horizon_radius[hole] / 2, body->mass / 20);
        status = test_spiral(slice, body->position, inner, extent, constraints, error);
    }
    punc_violation *violations[] = {&constraints->hamiltonian, &constraints->momentum,
                                    &constraints->gauss_electric, &constraints->gauss_magnetic};
    for (int i = 0; !status && i < 4; i++) {
        violations[i]->rms = sqrt(violations[i]->rms / constraints->point_count);
    }
    return status;
}

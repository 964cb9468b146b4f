#include "support/curved_cases.h"

#include "base/tensor.h"
#include "support/cases.h"

#include <stdio.h>
#include <stdlib.h>

enum { POINTS = 384, FIELDS = 12 };

punc_request aligned_binary(double spin, double tangential_momentum, double tolerance)
{
    punc_request request = {
        .kind = PUNC_KERR_NEWMAN_PUNCTURES, .hole_count = 2, .tolerance = tolerance};
    for (int n = 0; n < 2; n++) {
        const double side = n ? -1 : 1;
        request.holes[n] = (punc_hole){.mass_kind = PUNC_TARGET_HORIZON_MASS,
                                       .mass = 0.5,
                                       .position = {6 * side},
                                       .momentum = {0, tangential_momentum * side},
                                       .spin = {0, 0, spin / 4}};
    }
    return request;
}

punc_request charged_precessing_binary(double tolerance)
{
    return (punc_request){
        .kind = PUNC_KERR_NEWMAN_PUNCTURES,
        .hole_count = 2,
        .tolerance = tolerance,
        .holes = {
            {PUNC_TARGET_HORIZON_MASS,
             0,
             0.6,
             0.36,
             0,
             {5},
             {-0.001, 0.09},
             {0.0756, 0.1512, 0.2268}},
            {PUNC_TARGET_HORIZON_MASS, 0, 0.4, -0.12, 0, {-5}, {0.001, -0.09}, {-0.1344, 0.0672}}}};
}

static void choose_points(const punc_solution *solution, double total, double points[POINTS][3])
{
    const punc_summary *summary = punc_solution_summary(solution);
    uint64_t seed = 7;
    for (int p = 0; p < POINTS; p++) {
        const int n = p % summary->hole_count;
        const punc_solved_hole *hole = &summary->holes[n];
        const double mass = hole->bare_mass;
        const double taken =
            hypot(punc_norm(hole->spin) / mass, hypot(hole->charge, hole->magnetic_charge));
        punc_seed sown;
        punc_solution_seed(solution, n, &sown);
        const double inner = sqrt(mass * mass - taken * taken) / (8 * sown.scale * sown.scale);
        const double radius =
            inner * pow(1000 * total / inner, pow(random_between(&seed, 0, 1), 1.5));
        double direction[3];
        random_vector(&seed, 1, direction);
        if (p < POINTS / 3 && summary->hole_count > 1) {
            punc_subtract(summary->holes[(n + 1) % summary->hole_count].position, hole->position,
                          direction);
        }
        const double step =
            (random_between(&seed, -1, 1) < 0 ? -radius : radius) / punc_norm(direction);
        for (int i = 0; i < 3; i++) {
            points[p][i] = hole->position[i] + step * direction[i];
        }
    }
}

static void sample(const punc_solution *solution, size_t expected, const double *points,
                   double values[FIELDS][POINTS])
{
    punc_field fields[FIELDS];
    double *arrays[FIELDS];
    for (int f = 0; f < FIELDS; f++) {
        fields[f] = (punc_field)(PUNC_GXX + f);
        arrays[f] = values[f];
    }
    punc_sampler *sampler = NULL;
    punc_error error;
    if (punc_sampler_create(solution, &(punc_sampling){.expected_points = expected}, &sampler,
                            &error) ||
        punc_sample_points(sampler, POINTS, points, FIELDS, fields, arrays, &error)) {
        fprintf(stderr, "cannot sample: %s\n", error.message);
        exit(1);
    }
    punc_sampler_free(sampler);
}

/* The root of the sum of the squares of a tensor's orthonormal components. */
static double size_of(const double metric[6], const double tensor[6])
{
    double inverse[6];
    double mixed[3][3];
    double sum = 0;
    punc_tensor_invert(metric, inverse);
    for (int i = 0; i < 3; i++) {
        const double row[3] = {tensor[punc_pair(i, 0)], tensor[punc_pair(i, 1)],
                               tensor[punc_pair(i, 2)]};
        punc_tensor_apply(inverse, row, mixed[i]);
    }
    for (int n = 0; n < 9; n++) {
        sum += mixed[n / 3][n % 3] * mixed[n % 3][n / 3];
    }
    return sqrt(fabs(sum));
}

/* A NaN is kept. */
static double larger(double a, double b)
{
    return a > b || isnan(a) ? a : b;
}

double curved_difference(const punc_solution *a, const punc_solution *b)
{
    const punc_summary *first = punc_solution_summary(a);
    const punc_summary *second = punc_solution_summary(b);
    double largest = fabs(first->adm.mass / second->adm.mass - 1);
    double total = 0;
    for (int n = 0; n < first->hole_count; n++) {
        total += first->request.holes[n].mass;
        largest = larger(largest, fabs(first->holes[n].bare_mass / second->holes[n].bare_mass - 1));
        largest = larger(largest,
                         fabs(first->holes[n].puncture_mass / second->holes[n].puncture_mass - 1));
    }
    double points[POINTS][3];
    double values[2][FIELDS][POINTS];
    choose_points(b, total, points);
    sample(a, 0, (const double *)points, values[0]);
    sample(b, POINTS, (const double *)points, values[1]);
    for (int p = 0; p < POINTS; p++) {
        double metric[6];
        double change[FIELDS];
        for (int f = 0; f < FIELDS; f++) {
            metric[f % 6] = values[1][f % 6][p];
            change[f] = values[0][f][p] - values[1][f][p];
        }
        largest = larger(largest, size_of(metric, change) / sqrt(3));
        largest = larger(largest, total * size_of(metric, change + 6));
    }
    return largest;
}

/* Solves seeded random binaries over the whole supported range, and judges each against a solve
 * that is 100 times tighter, or 10 times where no grid reaches that.
 *
 * Usage: sweep MODEL COUNT [FIRST [TOLERANCE]]. Exits with 1 if an answer is wrong or fewer than
 * 99% converge.
 */
#include "support/cases.h"
#include "support/curved_cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double log_uniform(uint64_t *seed, double low, double high)
{
    return low * pow(high / low, random_between(seed, 0, 1));
}

/* Uniform up to `most`, but exactly at either end a tenth of the time. */
static double up_to(uint64_t *seed, double most)
{
    return most * fmin(fmax(random_between(seed, -0.125, 1.125), 0), 1);
}

/* Bare masses get the extremes of charge and momentum. Targets get what they can reach: spin to
 * 0.97 without charge, and less of each when charge, spin and momentum are mixed. */
static punc_hole random_hole(uint64_t *seed, double mass, double companion_share)
{
    punc_hole hole = {.mass = mass};
    const double kind = random_between(seed, 0, 1);
    const double sign = random_between(seed, -1, 1) < 0 ? -1 : 1;
    if (kind < 0.6 || companion_share > 0.1) {
        hole.charge = sign * up_to(seed, 0.99) * mass;
        random_vector(seed, up_to(seed, kind < 0.3 ? 4 : 0.5) * mass, hole.momentum);
        random_vector(seed, up_to(seed, 2) * mass * mass, hole.spin);
        return hole;
    }
    const bool charged = kind < 0.8;
    hole.mass_kind = kind < 0.7 ? PUNC_TARGET_MASS : PUNC_TARGET_HORIZON_MASS;
    hole.spin_is_dimensionless = 1;
    hole.charge = charged ? sign * up_to(seed, 0.4) * mass : 0;
    random_vector(seed, up_to(seed, charged ? 0.6 : 0.97), hole.spin);
    random_vector(seed, up_to(seed, 0.3) * mass, hole.momentum);
    return hole;
}

static punc_request random_binary(uint64_t seed)
{
    const double ratio = log_uniform(&seed, 1, 1000);
    const double separation = log_uniform(&seed, 0.5, 1000);
    const double masses[2] = {ratio / (1 + ratio), 1 / (1 + ratio)};
    punc_request request = {.hole_count = 2, .tolerance = 1e-8};
    for (int n = 0; n < 2; n++) {
        request.holes[n] = random_hole(&seed, masses[n], masses[1 - n] / separation);
    }
    random_vector(&seed, separation, request.holes[1].position);
    return request;
}

/* Half are anywhere below the limit, and half crowd towards 0.9999 of it. Spin alone, spin and
 * charge, and all three with magnetic charge are equally likely. */
static punc_hole random_seed(uint64_t *seed, double mass)
{
    const double near_limit = 1 - pow(10, -up_to(seed, 4));
    const double size =
        random_between(seed, 0, 1) < 0.5 ? near_limit : random_between(seed, 0, 0.99);
    const double kind = random_between(seed, 0, 3);
    const double mixing = kind < 1 ? 0 : up_to(seed, M_PI / 2);
    const double duality = random_between(seed, 0, 2 * M_PI);
    const double charge = size * sin(mixing) * mass;
    punc_hole hole = {.mass_kind = PUNC_TARGET_HORIZON_MASS,
                      .spin_is_dimensionless = 1,
                      .mass = mass,
                      .charge = kind < 2 ? copysign(charge, cos(duality)) : charge * cos(duality),
                      .magnetic_charge = kind < 2 ? 0 : charge * sin(duality)};
    random_vector(seed, size * cos(mixing), hole.spin);
    return hole;
}

/* In the center-of-momentum frame. The lighter hole has a Lorentz factor of up to 2 in any
 * direction or, one time in five, of up to 3 head-on. */
static punc_request random_curved_binary(uint64_t seed)
{
    const double ratio = pow(100, up_to(&seed, 1));
    const double separation = 2 * pow(500, up_to(&seed, 1));
    const bool head_on = random_between(&seed, 0, 1) < 0.2;
    const double masses[2] = {ratio / (1 + ratio), 1 / (1 + ratio)};
    const double momentum = masses[1] * up_to(&seed, sqrt(head_on ? 8 : 3));
    punc_request request = {.kind = PUNC_KERR_NEWMAN_PUNCTURES, .hole_count = 2, .tolerance = 1e-4};
    for (int n = 0; n < 2; n++) {
        request.holes[n] = random_seed(&seed, masses[n]);
    }
    punc_hole *lighter = &request.holes[1];
    random_vector(&seed, separation, lighter->position);
    random_vector(&seed, momentum, lighter->momentum);
    for (int i = 0; i < 3; i++) {
        lighter->momentum[i] =
            head_on ? -momentum * lighter->position[i] / separation : lighter->momentum[i];
        request.holes[0].momentum[i] = -lighter->momentum[i];
    }
    return request;
}

typedef struct model {
    const char *name;
    punc_request (*binary)(uint64_t seed);
    double (*difference)(const punc_solution *a, const punc_solution *b);
} model;

typedef struct tally {
    int converged;
    int failed;
    int wrong;
    int weakly_judged;
    int unjudged;
    int horizons_missed;
    double worst_error;
    double worst_ratio; /* of the error to its estimate */
    double slowest;
    double seconds;
} tally;

static void judge(const model *kind, int index, const punc_solution *solution, tally *counts)
{
    const punc_summary *summary = punc_solution_summary(solution);
    punc_request tighter = summary->request;
    punc_solution *truth = NULL;
    punc_error error;
    const punc_control control = {.skip_horizons = 1};
    tighter.tolerance /= 100;
    if (punc_solve(&tighter, &control, &truth, NULL, &error)) {
        tighter.tolerance *= 10;
        counts->weakly_judged += !punc_solve(&tighter, &control, &truth, NULL, &error);
    }
    if (!truth) {
        printf("%d: not judged: %s\n", index, error.message);
        counts->unjudged++;
        return;
    }
    const double difference = kind->difference(solution, truth);
    const double slack = punc_solution_summary(truth)->estimated_error;
    if (!(difference <= fmin(summary->request.tolerance, 3 * summary->estimated_error) + slack)) {
        printf("%d: WRONG by %.1e, with an estimate of %.1e\n", index, difference,
               summary->estimated_error);
        counts->wrong++;
    }
    counts->worst_error = fmax(counts->worst_error, difference);
    counts->worst_ratio =
        fmax(counts->worst_ratio, difference / (summary->estimated_error + slack));
    punc_solution_free(truth);
}

static void run_case(const model *kind, double tolerance, int index, tally *counts)
{
    punc_request request = kind->binary(1000003ULL * (uint64_t)index);
    request.tolerance = tolerance > 0 ? tolerance : request.tolerance;
    punc_solution *solution = NULL;
    punc_error error;
    const clock_t start = clock();
    const punc_status status = punc_solve(&request, NULL, &solution, NULL, &error);
    const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
    counts->slowest = fmax(counts->slowest, seconds);
    counts->seconds += seconds;
    if (status) {
        printf("%d: %s: %s\n", index, punc_status_name(status), error.message);
        counts->failed++;
        return;
    }
    counts->converged++;
    for (int k = 0; k < punc_solution_horizon_count(solution); k++) {
        const punc_horizon *horizon = punc_solution_horizon(solution, k);
        if (!horizon->found) {
            printf("%d: horizon %d: %s\n", index, k, horizon->reason);
            counts->horizons_missed++;
        } else if (k < 2 && request.holes[k].mass_kind == PUNC_TARGET_HORIZON_MASS &&
                   !(fabs(horizon->mass / request.holes[k].mass - 1) <= request.tolerance)) {
            printf("%d: WRONG: horizon %d misses its target\n", index, k);
            counts->wrong++;
        }
    }
    judge(kind, index, solution, counts);
    punc_solution_free(solution);
}

int main(int argc, char **argv)
{
    static const model models[] = {{"bowen_york", random_binary, difference_between},
                                   {"kerr_newman", random_curved_binary, curved_difference}};
    const int count = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
    const int first = argc > 3 ? (int)strtol(argv[3], NULL, 10) : 0;
    const double tolerance = argc > 4 ? strtod(argv[4], NULL) : 0;
    const model *kind = &models[count > 0 && strcmp(argv[1], models[1].name) == 0];
    if (count < 1 || strcmp(argv[1], kind->name) != 0) {
        fputs("usage: sweep bowen_york|kerr_newman COUNT [FIRST [TOLERANCE]]\n", stderr);
        return 2;
    }
    tally counts = {0};
    for (int index = first; index < first + count; index++) {
        run_case(kind, tolerance, index, &counts);
        fflush(stdout);
    }
    printf("%d converged, %d failed by name, %d wrong, %d judged only 10 times tighter, %d not "
           "judged; %d horizons not found\n"
           "largest error %.1e, at most %.2f of its estimate; mean %.2f s, slowest %.2f s\n",
           counts.converged, counts.failed, counts.wrong, counts.weakly_judged, counts.unjudged,
           counts.horizons_missed, counts.worst_error, counts.worst_ratio, counts.seconds / count,
           counts.slowest);
    return counts.wrong || 100 * (counts.failed + counts.unjudged) > count;
}

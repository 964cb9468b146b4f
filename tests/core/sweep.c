/* Solves seeded random binaries over the whole supported range, and judges each against a solve
 * that is 100 times tighter.
 *
 * Usage: sweep COUNT [FIRST]. Exits with 1 if an answer is wrong or fewer than 99% converge.
 */
#include "support/cases.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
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

typedef struct tally {
    int converged;
    int failed;
    int wrong;
    int unjudged;
    int horizons_missed;
    double worst_error;
    double worst_ratio; /* of the error to its estimate */
    double slowest;
    double seconds;
} tally;

static void judge(int index, const punc_solution *solution, tally *counts)
{
    const punc_summary *summary = punc_solution_summary(solution);
    punc_request tighter = summary->request;
    punc_solution *truth = NULL;
    punc_error error;
    tighter.tolerance /= 100;
    if (punc_solve(&tighter, &(punc_control){.skip_horizons = 1}, &truth, NULL, &error)) {
        printf("%d: not judged: %s\n", index, error.message);
        counts->unjudged++;
        return;
    }
    const double difference = difference_between(solution, truth);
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

static void run_case(int index, tally *counts)
{
    const punc_request request = random_binary(1000003ULL * (uint64_t)index);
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
        }
    }
    judge(index, solution, counts);
    punc_solution_free(solution);
}

int main(int argc, char **argv)
{
    const int count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 0;
    const int first = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
    if (count < 1) {
        fputs("usage: sweep COUNT [FIRST]\n", stderr);
        return 2;
    }
    tally counts = {0};
    for (int index = first; index < first + count; index++) {
        run_case(index, &counts);
        fflush(stdout);
    }
    printf("%d converged, %d failed by name, %d wrong, %d not judged; %d horizons not found\n"
           "largest error %.1e, at most %.2f of its estimate; mean %.2f s, slowest %.2f s\n",
           counts.converged, counts.failed, counts.wrong, counts.unjudged, counts.horizons_missed,
           counts.worst_error, counts.worst_ratio, counts.seconds / count, counts.slowest);
    return counts.wrong || 100 * (counts.failed + counts.unjudged) > count;
}

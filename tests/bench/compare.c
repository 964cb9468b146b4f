/* Times two builds of the library against each other, on one core.
 *
 * Usage: compare BASELINE.so CURRENT.so [ROW...]. Each solve is the first of a new process, as a
 * user's is. The builds take turns, so that a busy host slows both alike. Each time is a median of
 * CPU times, and the memory is the peak of the process.
 */
#include "clock.h"
#include "support/cases.h"
#include "support/curved_cases.h"

#include <dlfcn.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LEAST_ROUNDS = 3, MOST_ROUNDS = 201, SIDE = 128, FIELDS = PUNC_ALP - PUNC_GXX + 1 };

#define SECONDS_PER_ROW 3.0

/* The public interface is the same in every release, so one header serves both builds. */
typedef struct library {
    __typeof__(punc_solve) *solve;
    __typeof__(punc_solution_free) *solution_free;
    __typeof__(punc_sampler_create) *sampler_create;
    __typeof__(punc_sampler_free) *sampler_free;
    __typeof__(punc_sample_block) *sample_block;
} library;

typedef enum work { SOLVE, WITH_HORIZONS, GRID } work;

typedef struct row {
    const char *name;
    work work;
    punc_request request;
} row;

static void *required(void *loaded)
{
    if (!loaded) {
        fprintf(stderr, "%s\n", dlerror());
        exit(1);
    }
    return loaded;
}

static library load(const char *path)
{
    void *handle = required(dlopen(path, RTLD_NOW | RTLD_LOCAL));
    return (library){
        required(dlsym(handle, "punc_solve")), required(dlsym(handle, "punc_solution_free")),
        required(dlsym(handle, "punc_sampler_create")),
        required(dlsym(handle, "punc_sampler_free")), required(dlsym(handle, "punc_sample_block"))};
}

/* Metric, curvature and lapse in a box of side 20 M, with the making of the sampler. */
static punc_status sample(const library *build, const punc_solution *solution, double *memory)
{
    punc_field fields[FIELDS];
    double *values[FIELDS];
    double axis[SIDE];
    for (int f = 0; f < FIELDS; f++) {
        fields[f] = PUNC_GXX + f;
        values[f] = memory + (size_t)f * SIDE * SIDE * SIDE;
    }
    for (int i = 0; i < SIDE; i++) {
        axis[i] = (i + 0.5) * 20 / SIDE - 10;
    }
    punc_sampler *sampler = NULL;
    punc_status status = build->sampler_create(solution, NULL, &sampler, NULL);
    if (!status) {
        status = build->sample_block(sampler, SIDE, axis, SIDE, axis, SIDE, axis, FIELDS, fields,
                                     values, NULL);
    }
    build->sampler_free(sampler);
    return status;
}

/* Negative if the work failed. */
static double time_once(const library *build, const row *job, double *memory)
{
    const punc_control control = {.skip_horizons = job->work != WITH_HORIZONS};
    punc_solution *solution = NULL;
    double start = cpu_seconds();
    punc_status status = build->solve(&job->request, &control, &solution, NULL, NULL);
    if (!status && job->work == GRID) {
        start = cpu_seconds();
        status = sample(build, solution, memory);
    }
    build->solution_free(solution);
    return status ? -1 : cpu_seconds() - start;
}

/* Does the work in a new process, and sets *mebibytes to its peak. Negative if the work failed. */
static double take_turn(const char *path, const row *job, long *mebibytes)
{
    int ends[2];
    double seconds = -1;
    const pid_t child = pipe(ends) ? -1 : fork();
    if (child < 0) {
        perror("compare");
        exit(1);
    }
    if (child == 0) {
        const library build = load(path);
        const size_t bytes = sizeof(double) * (job->work == GRID ? FIELDS * SIDE * SIDE * SIDE : 1);
        double *memory = malloc(bytes); /* touched beforehand, as an evolution code's grid is */
        seconds = memory ? time_once(&build, job, memset(memory, 1, bytes)) : -1;
        _exit(write(ends[1], &seconds, sizeof seconds) != sizeof seconds);
    }
    close(ends[1]);
    const bool answered = read(ends[0], &seconds, sizeof seconds) == sizeof seconds;
    close(ends[0]);
    struct rusage usage = {0};
    wait4(child, NULL, 0, &usage);
    *mebibytes = usage.ru_maxrss / 1024;
    return answered ? seconds : -1;
}

/* False if the current build failed. A build that fails once is not tried again. */
static bool compare(char *const paths[2], const row *job)
{
    long peak[2] = {0};
    double seconds[2][MOST_ROUNDS];
    bool failed[2] = {false, false};
    double spent = 0;
    int rounds = 0;
    for (; rounds < LEAST_ROUNDS || rounds % 2 == 0 ||
           (rounds < MOST_ROUNDS && spent < SECONDS_PER_ROW);
         rounds++) {
        for (int side = 0; side < 2; side++) {
            seconds[side][rounds] = failed[side] ? -1 : take_turn(paths[side], job, &peak[side]);
            failed[side] = seconds[side][rounds] < 0;
            spent += failed[side] ? 0 : seconds[side][rounds];
        }
    }
    printf("%-24s %6d", job->name, rounds);
    for (int side = 0; side < 2; side++) {
        if (failed[side]) {
            printf(" %12s %5s", "fails", "");
        } else {
            printf(" %12.2f %5ld", 1e3 * median(rounds, seconds[side]), peak[side]);
        }
    }
    if (!failed[0] && !failed[1]) {
        printf(" %8.2f", median(rounds, seconds[0]) / median(rounds, seconds[1]));
    }
    printf("\n");
    fflush(stdout);
    return !failed[1];
}

static void keep_to_one_core(void)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET(sched_getcpu(), &one);
    sched_setaffinity(0, sizeof one, &one);
}

int main(int argc, char **argv)
{
    if (argc < 3) {
        fprintf(stderr, "usage: compare BASELINE.so CURRENT.so [ROW...]\n");
        return 2;
    }
    keep_to_one_core();
    const row rows[] = {
        {"calibration", SOLVE, reference_named("calibration").request},
        {"gw150914", SOLVE, reference_named("gw150914").request},
        {"gw150914+horizons", WITH_HORIZONS, reference_named("gw150914").request},
        {"charged_targets", SOLVE, reference_named("charged_targets").request},
        {"high_spin", SOLVE, reference_named("high_spin").request},
        {"three_holes", SOLVE, scattered_holes(3, 7)},
        {"ten_holes", SOLVE, scattered_holes(10, 7)},
        {"triple_100", SOLVE, hierarchical_triple(100, 2e3)},
        {"triple_10000", SOLVE, hierarchical_triple(1e4, 1e5)},
        {"curved_spin_0.9", SOLVE, aligned_binary(0.9, 0.081058, 0)},
        {"curved_precessing", SOLVE, charged_precessing_binary(0)},
        {"grid_gw150914", GRID, reference_named("gw150914").request},
        {"grid_three_holes", GRID, scattered_holes(3, 7)},
    };
    bool passed = true;
    printf("\n== against the baseline\n%-24s %6s %12s %5s %12s %5s %8s\n", "", "rounds",
           "baseline/ms", "MiB", "current/ms", "MiB", "gain");
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        bool wanted = argc == 3;
        for (int a = 3; a < argc; a++) {
            wanted |= strcmp(argv[a], rows[k].name) == 0;
        }
        passed &= !wanted || compare(argv + 1, &rows[k]);
    }
    return !passed;
}

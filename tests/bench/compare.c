/* Times two builds of the library against each other, on one core.
 *
 * Usage: compare BASELINE.so CURRENT.so [ROW...]. Each runs in a process of its own. They take
 * turns, so that a busy host slows both alike. Each figure is a median of CPU times.
 */
#include "clock.h"
#include "support/cases.h"

#include <dlfcn.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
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

/* Starts a process that does the work once for each byte on the socket, and answers with the time.
 */
static int start_runner(const char *path, const row *job)
{
    int ends[2];
    const pid_t child = socketpair(AF_UNIX, SOCK_STREAM, 0, ends) ? -1 : fork();
    if (child < 0) {
        perror("compare");
        exit(1);
    }
    close(ends[child != 0]);
    if (child) {
        return ends[0];
    }
    const library build = load(path);
    double *memory =
        calloc(job->work == GRID ? (size_t)FIELDS * SIDE * SIDE * SIDE : 1, sizeof(double));
    for (char go = 0; memory && read(ends[1], &go, 1) == 1;) {
        const double seconds = time_once(&build, job, memory);
        send(ends[1], &seconds, sizeof seconds, MSG_NOSIGNAL);
    }
    _exit(0);
}

static double take_turn(int runner)
{
    double seconds = -1;
    const bool answered = send(runner, "", 1, MSG_NOSIGNAL) == 1 &&
                          read(runner, &seconds, sizeof seconds) == sizeof seconds;
    return answered ? seconds : -1;
}

/* False if the current build failed. A build that fails once is not tried again. */
static bool compare(char *const paths[2], const row *job)
{
    const int runners[2] = {start_runner(paths[0], job), start_runner(paths[1], job)};
    double seconds[2][MOST_ROUNDS];
    bool failed[2] = {false, false};
    double spent = 0;
    int rounds = 0;
    for (; rounds < LEAST_ROUNDS || rounds % 2 == 0 ||
           (rounds < MOST_ROUNDS && spent < SECONDS_PER_ROW);
         rounds++) {
        for (int side = 0; side < 2; side++) {
            seconds[side][rounds] = failed[side] ? -1 : take_turn(runners[side]);
            failed[side] = seconds[side][rounds] < 0;
            spent += failed[side] ? 0 : seconds[side][rounds];
        }
    }
    for (int side = 0; side < 2; side++) {
        shutdown(runners[side], SHUT_RDWR);
        close(runners[side]);
        wait(NULL);
    }
    printf("%-24s %6d", job->name, rounds);
    for (int side = 0; side < 2; side++) {
        if (failed[side]) {
            printf(" %12s", "fails");
        } else {
            printf(" %12.2f", 1e3 * median(rounds, seconds[side]));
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
        {"grid_gw150914", GRID, reference_named("gw150914").request},
        {"grid_three_holes", GRID, scattered_holes(3, 7)},
    };
    bool passed = true;
    printf("\n== against the baseline\n%-24s %6s %12s %12s %8s\n", "", "rounds", "baseline/ms",
           "current/ms", "gain");
    for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
        bool wanted = argc == 3;
        for (int a = 3; a < argc; a++) {
            wanted |= strcmp(argv[a], rows[k].name) == 0;
        }
        passed &= !wanted || compare(argv + 1, &rows[k]);
    }
    return !passed;
}

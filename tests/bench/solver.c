/* Times solves, horizons and sampling on one core, each beside its error.
 *
 * Usage: solver [PART...], from: solves convergence scaling many curved sampling products threads.
 * Times are medians of CPU time, or of wall time for threads. Each row runs in its own process,
 * which gives its peak memory.
 */
#include "clock.h"
#include "numerics/matrix.h"
#include "spectral/grid.h"
#include "support/cases.h"
#include "support/curved_cases.h"

#include <semaphore.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LEAST_RUNS = 3, MOST_RUNS = 201 };

/* Repeats the work for about a second. */
static double median_time(void (*work)(const void *), const void *context)
{
    double seconds[MOST_RUNS];
    int runs = 0;
    for (double spent = 0; runs < LEAST_RUNS || (runs < MOST_RUNS && spent < 1); runs++) {
        const double before = cpu_seconds();
        work(context);
        seconds[runs] = cpu_seconds() - before;
        spent += seconds[runs];
    }
    return median(runs, seconds);
}

static double peak_mebibytes(void)
{
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    return (double)usage.ru_maxrss / 1024;
}

static void solve_only(const void *request)
{
    punc_solution_free(solved(request));
}

static void solve_with_horizons(const void *request)
{
    punc_solution *solution = NULL;
    punc_error error;
    if (punc_solve(request, NULL, &solution, NULL, &error)) {
        fprintf(stderr, "%s\n", error.message);
        exit(1);
    }
    punc_solution_free(solution);
}

/* Without a reference, the error is measured against a solve 30 times tighter. */
static void print_solve(const char *name, const punc_request *request, const reference_case *truth)
{
    const double alone = median_time(solve_only, request);
    const double whole = median_time(solve_with_horizons, request);
    const double memory = peak_mebibytes();
    punc_solution *solution = solved(request);
    const punc_summary *summary = punc_solution_summary(solution);
    punc_request tighter = summary->request;
    tighter.tolerance /= 30;
    punc_solution *better = truth ? NULL : solved(&tighter);
    double (*difference)(const punc_solution *, const punc_solution *) =
        request->kind == PUNC_KERR_NEWMAN_PUNCTURES ? curved_difference : difference_between;
    const int *n = summary->resolution;
    printf("%-24s %3d x %3d x %2d %10.1f %10.1f %9.1e %9.1e %6.0f\n", name, n[0], n[1], n[2],
           1e3 * alone, 1e3 * whole, summary->estimated_error,
           truth ? error_against_reference(solution, truth) : difference(solution, better), memory);
    punc_solution_free(solution);
    punc_solution_free(better);
}

static void solve_row(int index)
{
    const reference_case reference = reference_at(index);
    print_solve(reference.name, &reference.request, &reference);
}

static void convergence_row(int index)
{
    static const char *const names[] = {"calibration", "gw150914", "high_spin"};
    reference_case reference = reference_named(names[index / 4]);
    char name[48];
    reference.request.tolerance = pow(10, -4 - 2 * (index % 4));
    snprintf(name, sizeof name, "%s@%.0e", reference.name, reference.request.tolerance);
    print_solve(name, &reference.request, &reference);
}

/* Each row has ten times the unknowns of the one before. */
static void scaling_row(int index)
{
    static const int resolutions[][3] = {{32, 32, 12}, {68, 70, 26}, {148, 148, 56}};
    reference_case reference = reference_named("paper_generic");
    memcpy(reference.request.resolution, resolutions[index], sizeof resolutions[index]);
    print_solve(reference.name, &reference.request, &reference);
}

static void many_row(int index)
{
    static const int counts[] = {3, 5, 10};
    if (index >= 3) {
        const punc_request triple =
            index == 3 ? hierarchical_triple(100, 2e3) : hierarchical_triple(1e4, 1e5);
        print_solve(index == 3 ? "triple, 100 at 2e3" : "triple, 1e4 at 1e5", &triple, NULL);
        return;
    }
    const punc_request request = scattered_holes(counts[index], 7);
    char name[16];
    snprintf(name, sizeof name, "%d holes", counts[index]);
    print_solve(name, &request, NULL);
}

static punc_request curved_case(int index)
{
    return index == 2 ? charged_precessing_binary(0)
                      : aligned_binary(index ? 0.9 : 0, index ? 0.081058 : 0.085094, 0);
}

static void curved_row(int index)
{
    static const char *const names[] = {"no_spin", "spin_0.9", "charged_precessing"};
    const punc_request request = curved_case(index);
    print_solve(names[index], &request, NULL);
}

enum { SIDE = 128, POINTS = SIDE * SIDE * SIDE, FIELDS = PUNC_ALP - PUNC_GXX + 1 };

typedef struct sampling {
    const punc_solution *solution;
    punc_sampling options;
    punc_sampler *ready; /* or NULL, to time making the sampler and its table too */
    size_t count;
    const double *points; /* or NULL for the block */
    double axis[SIDE];
    double *values[FIELDS];
} sampling;

static void sample(const void *context)
{
    const sampling *job = context;
    punc_sampler *sampler = job->ready;
    punc_field fields[PUNC_FIELD_COUNT];
    punc_fields_by_name("adm", fields);
    punc_status status =
        sampler ? PUNC_OK : punc_sampler_create(job->solution, &job->options, &sampler, NULL);
    if (!status && job->points) {
        status =
            punc_sample_points(sampler, job->count, job->points, FIELDS, fields, job->values, NULL);
    } else if (!status) {
        status = punc_sample_block(sampler, SIDE, job->axis, SIDE, job->axis, SIDE, job->axis,
                                   FIELDS, fields, job->values, NULL);
    }
    if (status) {
        exit(1);
    }
    punc_sampler_free(job->ready ? NULL : sampler);
}

/* The largest relative error of psi, against the series of a solve 30 times tighter. */
static double sampling_error(const sampling *job, const double *points)
{
    enum { CHECKS = 2000 };
    punc_request tighter = punc_solution_summary(job->solution)->request;
    tighter.tolerance /= 30;
    punc_solution *better = solved(&tighter);
    const size_t stride = job->count / CHECKS;
    double chosen[CHECKS][3];
    double gxx[CHECKS];
    for (size_t k = 0; k < CHECKS; k++) {
        memcpy(chosen[k], points + 3 * k * stride, sizeof chosen[k]);
    }
    sample_field(better, PUNC_GXX, CHECKS, *chosen, gxx);
    double worst = 0;
    for (size_t k = 0; k < CHECKS; k++) {
        worst = fmax(worst, fabs(job->values[0][k * stride] / gxx[k] - 1) / 4);
    }
    punc_solution_free(better);
    return worst;
}

static void sampling_row(int index)
{
    static const char *const names[] = {"gw150914, 128^3 grid",    "gw150914, scattered",
                                        "gw150914, summed series", "charged_targets, grid",
                                        "3 holes, grid",           "gw150914, table ready",
                                        "spin_0.9, grid",          "charged_precessing, grid"};
    const bool scattered = index == 1 || index == 2;
    const punc_request request =
        index > 5    ? curved_case(index - 5)
        : index == 4 ? scattered_holes(3, 7)
                     : reference_named(index == 3 ? "charged_targets" : "gw150914").request;
    punc_solution *solution = solved(&request);
    double *points = punc_doubles((size_t)(3 + FIELDS) * POINTS);
    sampling job = {solution, .count = index == 2 ? POINTS / 32 : POINTS,
                    .points = scattered ? points : NULL};
    uint64_t seed = 1;
    punc_sampling_init(&job.options);
    job.options.expected_points = index == 2;
    for (int i = 0; i < SIDE; i++) {
        job.axis[i] = (i + 0.5) * 20 / SIDE - 10;
    }
    for (size_t k = 0; k < 3 * (size_t)POINTS; k++) {
        const size_t place[3] = {k / 3 % SIDE, k / 3 / SIDE % SIDE, k / 3 / SIDE / SIDE};
        points[k] = scattered ? random_between(&seed, -10, 10) : job.axis[place[k % 3]];
    }
    for (size_t f = 0; f < FIELDS; f++) {
        job.values[f] = points + (3 + f) * POINTS;
    }
    if (index == 5 && punc_sampler_create(solution, NULL, &job.ready, NULL)) {
        exit(1);
    }
    const double seconds = median_time(sample, &job);
    printf("%-24s %16.2f %9.1e\n", names[index], 1e-6 * (double)job.count / seconds,
           sampling_error(&job, points));
    punc_sampler_free(job.ready);
    free(points);
    punc_solution_free(solution);
}

enum { ORDER = 96 };

static void multiply(const void *context)
{
    double *matrices = *(double *const *)context;
    punc_multiply(ORDER, ORDER, ORDER, matrices, matrices, matrices + ORDER * ORDER);
}

typedef struct poisson {
    punc_grid *grid;
    double *source;
    double *unknown;
} poisson;

static void invert_laplacian(const void *context)
{
    const poisson *job = context;
    punc_grid_solve(job->grid, job->source, job->unknown);
    punc_grid_parts(job->grid, job->unknown, job->source);
}

/* The Poisson solve's arithmetic is four products a mode and two Fourier transforms. */
static void product_row(int index)
{
    static const int resolutions[][3] = {{40, 40, 16}, {96, 96, 32}};
    const int *n = resolutions[index];
    const punc_system system = {
        2, {{.mass = 1, .position = {5}, .spin = {0.1, 0.2, 0.3}}, {.mass = 1}}};
    const punc_atlas atlas = punc_atlas_for(&system, PUNC_AUTOMATIC_SOLVER);
    const size_t nodes = (size_t)n[0] * n[1] * n[2];
    double *memory = punc_doubles(2 * nodes);
    const double peak = 2e-9 * ORDER * ORDER * ORDER / median_time(multiply, &memory);
    poisson job = {.source = memory, .unknown = memory + nodes};
    if (punc_grid_create(&atlas, n, &job.grid, NULL)) {
        exit(1);
    }
    const double operations = 4.0 * (n[2] - 1) * n[0] * n[1] * (n[0] + n[1] + n[2]);
    const double rate = 1e-9 * operations / median_time(invert_laplacian, &job);
    printf("%3d x %3d x %2d %16.1f %16.1f %8.0f%%\n", n[0], n[1], n[2], peak, rate,
           100 * rate / peak);
    punc_grid_free(job.grid);
    free(memory);
}

static void on_done(void *ended, punc_solution *solution, const punc_timing *timing,
                    const punc_error *error)
{
    (void)timing;
    if (!solution) {
        fprintf(stderr, "%s\n", error->message);
        _exit(1);
    }
    punc_solution_free(solution);
    sem_post(ended);
}

/* One job alone in a pool of one worker and in a pool of two, in turns. It needs two idle cores. */
static void threads_row(int index)
{
    static const char *const names[] = {"high_spin", "148 x 148 x 56", "10 holes"};
    punc_request request = index == 2
                               ? scattered_holes(10, 7)
                               : reference_named(index ? "paper_generic" : "high_spin").request;
    if (index == 1) {
        memcpy(request.resolution, (const int[3]){148, 148, 56}, sizeof request.resolution);
    }
    punc_pool *pools[2];
    double seconds[2][LEAST_RUNS];
    sem_t ended;
    if (sem_init(&ended, 0, 0) || punc_pool_create(1, &pools[0], NULL) ||
        punc_pool_create(2, &pools[1], NULL)) {
        exit(1);
    }
    for (int run = 0; run < 2 * LEAST_RUNS; run++) {
        const double start = wall_seconds();
        if (punc_pool_submit(pools[run % 2], &request, &(punc_control){.context = &ended}, on_done,
                             NULL, NULL) ||
            sem_wait(&ended)) {
            exit(1);
        }
        seconds[run % 2][run / 2] = wall_seconds() - start;
    }
    const double one = median(LEAST_RUNS, seconds[0]);
    const double two = median(LEAST_RUNS, seconds[1]);
    printf("%-24s %11.3f %12.3f %8.2f\n", names[index], one, two, one / two);
    punc_pool_free(pools[0]);
    punc_pool_free(pools[1]);
}

static bool run_apart(void (*row)(int), int index)
{
    int status = 1;
    fflush(stdout);
    const pid_t child = fork();
    if (child == 0) {
        row(index);
        exit(0);
    }
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

int main(int argc, char **argv)
{
    static const char solve_header[] =
        "case                         resolution   solve/ms  +horizons  estimate     error    MiB";
    static const struct {
        const char *name;
        void (*row)(int);
        int rows;
        const char *header;
    } parts[] = {
        {"solves", solve_row, REFERENCE_CASES, solve_header},
        {"convergence", convergence_row, 12, solve_header},
        {"scaling", scaling_row, 3, solve_header},
        {"many", many_row, 5, solve_header},
        {"curved", curved_row, 3, solve_header},
        {"sampling", sampling_row, 8, "metric, curvature, lapse  million points/s     error"},
        {"products", product_row, 2, "    resolution  product GFLOP/s  Poisson GFLOP/s     share"},
        {"threads", threads_row, 3, "whole job                 1 worker/s  2 workers/s     gain"},
    };
    bool passed = true;
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++) {
        bool wanted = argc == 1;
        for (int a = 1; a < argc; a++) {
            wanted |= strcmp(argv[a], parts[k].name) == 0;
        }
        if (wanted) {
            printf("\n== %s\n%s\n", parts[k].name, parts[k].header);
        }
        for (int index = 0; wanted && index < parts[k].rows; index++) {
            passed &= run_apart(parts[k].row, index);
        }
    }
    return !passed;
}

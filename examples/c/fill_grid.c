/* Loads a solution file, and fills a small block and a list of points.
 *
 *     cc fill_grid.c $(pkg-config --cflags --libs puncture) -o fill_grid
 *     ./fill_grid binary.punc
 */
#include <puncture.h>

#include <stdio.h>

enum { NX = 4, NY = 3, NZ = 2, FIELDS = 3, POINTS = 2 };

static const punc_field fields[FIELDS] = {PUNC_GXX, PUNC_KXY, PUNC_ALP};

static punc_status print_block(const punc_sampler *sampler, punc_error *error)
{
    const double x[NX] = {-3, -1, 1, 3}, y[NY] = {-0.5, 0.5, 1.5}, z[NZ] = {0.25, 0.75};
    double gxx[NX * NY * NZ], kxy[NX * NY * NZ], alp[NX * NY * NZ];
    double *const values[FIELDS] = {gxx, kxy, alp};

    const punc_status status =
        punc_sample_block(sampler, NX, x, NY, y, NZ, z, FIELDS, fields, values, error);
    for (int n = 0; status == PUNC_OK && n < NX * NY * NZ; n++) { /* x varies fastest */
        printf("%g %g %g %.17g %.17g %.17g\n", x[n % NX], y[n / NX % NY], z[n / (NX * NY)], gxx[n],
               kxy[n], alp[n]);
    }
    return status;
}

static punc_status print_points(const punc_sampler *sampler, punc_error *error)
{
    const double points[POINTS][3] = {{0.5, 1, 2}, {100, 0, 0}};
    double gxx[POINTS], kxy[POINTS], alp[POINTS];
    double *const values[FIELDS] = {gxx, kxy, alp};

    const punc_status status =
        punc_sample_points(sampler, POINTS, &points[0][0], FIELDS, fields, values, error);
    for (int n = 0; status == PUNC_OK && n < POINTS; n++) {
        printf("%g %g %g %.17g %.17g %.17g\n", points[n][0], points[n][1], points[n][2], gxx[n],
               kxy[n], alp[n]);
    }
    return status;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: %s SOLUTION\n", argv[0]);
        return 2;
    }
    punc_sampling options;
    punc_sampling_init(&options);
    options.lapse = PUNC_LAPSE_W;

    punc_solution *solution = NULL;
    punc_sampler *sampler = NULL;
    punc_error error;
    const int failed = punc_solution_load(argv[1], &solution, &error) ||
                       punc_sampler_create(solution, &options, &sampler, &error) ||
                       print_block(sampler, &error) || print_points(sampler, &error);
    if (failed) {
        fprintf(stderr, "%s\n", error.message);
    }
    punc_sampler_free(sampler);
    punc_solution_free(solution);
    return failed;
}

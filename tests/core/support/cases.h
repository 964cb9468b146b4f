/* Requests for tests and benchmarks, and how far a solution is from a reference. Paths are relative
 * to the top of the checkout. Whatever cannot be done ends the program with a message. */
#ifndef TESTS_SUPPORT_CASES_H
#define TESTS_SUPPORT_CASES_H

#include "puncture.h"

#include <stdbool.h>

enum { REFERENCE_CASES = 15, REFERENCE_POINTS = 7 };

/* An entry of tests/reference/computed.json. */
typedef struct reference_case {
    char name[32];
    bool hard;
    punc_request request;
    double adm_mass;
    double bare_masses[2];
    double puncture_masses[2];
    double horizon_masses[2];
    size_t point_count;
    double points[REFERENCE_POINTS][3];
    double u[REFERENCE_POINTS];
    double own_error; /* the largest that it states */
} reference_case;

reference_case reference_at(int index);
reference_case reference_named(const char *name);

/* The largest relative error of the masses and of 1 + u at the reference's points. */
double error_against_reference(const punc_solution *solution, const reference_case *reference);

/* The largest relative difference of the masses, and of psi at points on every scale. */
double difference_between(const punc_solution *a, const punc_solution *b);

/* Solves without horizons. */
punc_solution *solved(const punc_request *request);

/* One field by summing the series. */
void sample_field(const punc_solution *solution, punc_field field, size_t count,
                  const double *points, double *values);

/* A seeded generator: uniform in [low, high), and an isotropic vector of a given length. */
double random_between(uint64_t *seed, double low, double high);
void random_vector(uint64_t *seed, double length, double vector[3]);

/* Fills `count` xyz triples, from 1e-3 to 1e3 masses from the holes in turn. */
void points_around(const punc_solution *solution, size_t count, double *points);

/* `count` charged, spinning, moving holes of total mass near 1, scattered in space. */
punc_request scattered_holes(int count, uint64_t seed);

/* A binary of unit mass and separation 10, in orbit about a spinning hole that lies off its plane.
 */
punc_request hierarchical_triple(double mass, double distance);

#endif

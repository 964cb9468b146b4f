/* What the replacements for TwoPunctures have in common: its way to describe a binary, and its way
 * to put one on a grid. To enter: punctured_solve or punctured_load, then punctured_data_create,
 * then punctured_data_fill. Nothing here keeps global state. */
#ifndef PUNCTURED_DATA_H
#define PUNCTURED_DATA_H

#include "puncture.h"

#include <stdbool.h>

/* Cactus defines this. One executable may hold both thorns, so each names its own copy. */
#ifdef CCODE
#include "thorn_names.h"
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* The environment variable that names a solution file or a request. */
#define PUNCTURED_DATA_VARIABLE "PUNCTURED_INITIAL_DATA"

/* Receives one line for the user, without its newline. */
typedef void punctured_print_fn(const char *line);

/* TwoPunctures' parameters. Index 0 is the plus hole, at x = +b, and index 1 the minus hole. */
typedef struct punctured_binary {
    bool kerr_newman; /* curved data, whose target masses are those of the horizons */
    bool give_bare_mass;
    bool swap_xz;
    double b;
    double center_offset[3];
    double bare_mass[2];
    double target_mass[2];
    double charge[2];
    double duality_angle[2]; /* turns the charges (q, 0) into (q cos, -q sin) */
    double momentum[2][3];
    double spin[2][3];
    double newton_tolerance;
    double mass_tolerance;
    double tolerance; /* the library's own; 0 derives it from the two above */
} punctured_binary;

/* A hole that is only a placeholder is left out. Errors name TwoPunctures' parameters. */
punc_status punctured_solve(const punctured_binary *binary, punctured_print_fn *warn,
                            punc_solution **solution, punc_error *error);

/* Reads a solution file. Any other file is taken for a request, and solved by the program that
 * PUNCTURED_PROGRAM names, or else by the `punctured` on PATH. */
punc_status punctured_load(const char *path, punc_solution **solution, punc_error *error);

/* The plus and the minus hole; an absent one is all 0. `binary` is NULL for a loaded solution,
 * whose first hole is then the plus hole. */
void punctured_holes(const punc_solution *solution, const punctured_binary *binary,
                     punc_solved_hole holes[2]);

bool punctured_has_charge(const punc_solution *solution);

/* Prints the masses, positions and accuracy. */
void punctured_describe(const punc_solution *solution, punctured_print_fn *print);

/* Prints what the library has to say against this data, if anything. */
void punctured_warnings(const punc_solution *solution, punctured_print_fn *warn);

typedef struct punctured_options {
    punc_sampling sampling;
    punc_maxwell maxwell;
    double throat;        /* as for punc_sampler_create_widened */
    double extend_radius; /* inside it, a polynomial stands for the 1/r of a puncture */
    bool multiply_old_lapse;
    /* 0: the metric is the physical one. 1: it is divided by the fourth power of a static factor.
     * 2 and 3: the factor comes with its first, and its first and second derivatives. */
    int conformal_state;
} punctured_options;

typedef struct punctured_data punctured_data;

/* Takes the solution over, even if it fails. */
punc_status punctured_data_create(punc_solution *solution, const punctured_options *options,
                                  punctured_data **data, punc_error *error);
void punctured_data_free(punctured_data *data);

enum { PUNCTURED_FACTOR_COUNT = 10 };

/* Where the values go. What is NULL is skipped. */
typedef struct punctured_outputs {
    double *fields[PUNC_FIELD_COUNT];
    /* The static factor, then its derivatives x, y, z, xx, xy, xz, yy, yz, zz over the factor. It
     * is psi with u = 0 for flat data without charge or widening, and the whole of psi for any
     * other. */
    double *factor[PUNCTURED_FACTOR_COUNT];
} punctured_outputs;

/* Fills elements first ... first + count - 1 of each output, for the points (x, y, z) in `points`.
 * Any number of threads may call it at once. The first time that a point lies on a puncture and so
 * has no finite metric, it calls `warn`. Any other value that is not finite is a failure. */
punc_status punctured_data_fill(punctured_data *data, size_t count, const double *points,
                                const punctured_outputs *outputs, size_t first,
                                punctured_print_fn *warn, punc_error *error);

/* Records a failure whose message starts with `field`, and returns `status`. */
punc_status punctured_fail(punc_error *error, punc_status status, const char *field,
                           const char *format, ...) __attribute__((format(printf, 4, 5)));

#ifdef __cplusplus
}
#endif

#endif

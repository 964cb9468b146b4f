/* A request in the library's own mass unit, with its orbit and spins made explicit. */
#ifndef PUNC_CONTROL_PROBLEM_H
#define PUNC_CONTROL_PROBLEM_H

#include "base/slice.h"

typedef struct punc_problem {
    punc_system system; /* a hole with a target has that target as its mass */
    punc_mass_kind mass_kinds[PUNC_MAX_HOLES];
    punc_solver_kind solver;
    double tolerance; /* 0 if the resolution is given */
    int resolution[3];
    double unit; /* the library's mass unit in the caller's */
} punc_problem;

/* From a checked, normalized request. An orbit's positions and momenta are left at 0. */
punc_problem punc_problem_of(const punc_request *request);

/* The same hole with every mass and length multiplied by `factor`. */
punc_body punc_body_scaled(const punc_body *body, double factor);

#endif

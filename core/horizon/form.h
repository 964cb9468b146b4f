/* Linear differential equations on a horizon, in weak form and without a matrix.
 *
 * A form is a(v, u) = sum over terms and nodes of (test . jet of v) (trial . jet of u). Averaged
 * over phi it couples no two values of m, and the small dense blocks that remain precondition it.
 */
#ifndef PUNC_HORIZON_FORM_H
#define PUNC_HORIZON_FORM_H

#include "horizon/mesh.h"
#include "puncture.h"

typedef struct punc_term {
    double test[PUNC_JET_SIZE];
    double trial[PUNC_JET_SIZE];
} punc_term;

typedef struct punc_form {
    punc_mesh *mesh;
    int rank;
    int test_parts;         /* how many parts of `test` are used */
    const punc_term *terms; /* [k * mesh->count + node] for k < rank */
} punc_form;

/* out[i] = a(harmonic i, in) */
void punc_form_apply(const punc_form *form, const double *in, double *out);

typedef struct punc_inverse punc_inverse;

/* A workspace for forms on this mesh; NULL if there is no memory. */
punc_inverse *punc_inverse_create(punc_mesh *mesh);
void punc_inverse_free(punc_inverse *inverse);

/* Factors the blocks of a form, whose terms must outlive their use. If it does not see constants,
 * then they are left out of every solution. */
void punc_inverse_prepare(punc_inverse *inverse, const punc_form *form);

/* Both replace a right-hand side by the solution: of the blocks, or of the form itself. The second
 * aims at the relative error `goal` and returns the one that it reached. */
void punc_inverse_approximate(punc_inverse *inverse, double *vector);
double punc_inverse_solve(punc_inverse *inverse, double *vector, double goal);

#endif

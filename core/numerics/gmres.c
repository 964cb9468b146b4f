#include "numerics/gmres.h"

#include "numerics/long_vectors.h"
#include "numerics/matrix.h"

#include <math.h>
#include <stdlib.h>

struct punc_gmres {
    punc_team *team;
    size_t size;
    int max_steps;
    double *basis;    /* max_steps + 1 vectors; pages that are never reached cost nothing */
    double *owned;    /* the basis, unless it is the caller's */
    double *triangle; /* the rotated Hessenberg matrix, by columns of max_steps + 1 */
    double *cosines;
    double *sines;
    double *residual;
};

punc_gmres *punc_gmres_create_in(double *basis, size_t size, int max_steps, punc_team *team)
{
    punc_gmres *gmres = calloc(1, sizeof *gmres);
    if (!gmres) {
        return NULL;
    }
    const size_t rows = (size_t)max_steps + 1;
    gmres->team = team;
    gmres->size = size;
    gmres->max_steps = max_steps;
    gmres->basis = basis;
    gmres->triangle = calloc(rows * (rows + 3), sizeof(double));
    if (!gmres->basis || !gmres->triangle) {
        punc_gmres_free(gmres);
        return NULL;
    }
    gmres->cosines = gmres->triangle + rows * rows;
    gmres->sines = gmres->cosines + rows;
    gmres->residual = gmres->sines + rows;
    return gmres;
}

punc_gmres *punc_gmres_create(size_t size, int max_steps)
{
    double *basis = punc_aligned(sizeof(double) * (max_steps + 1) * size);
    punc_gmres *gmres = punc_gmres_create_in(basis, size, max_steps, NULL);
    if (gmres) {
        gmres->owned = basis;
    } else {
        free(basis);
    }
    return gmres;
}

void punc_gmres_free(punc_gmres *gmres)
{
    if (gmres) {
        free(gmres->owned);
        free(gmres->triangle);
        free(gmres);
    }
}

static double *basis_vector(const punc_gmres *gmres, int index)
{
    return gmres->basis + (size_t)index * gmres->size;
}

/* Makes basis vector step + 1 orthonormal to the others, by modified Gram-Schmidt. */
static void orthogonalize(const punc_gmres *gmres, int step, double *column)
{
    double *next = basis_vector(gmres, step + 1);
    for (int i = 0; i <= step; i++) {
        column[i] = punc_long_inner(gmres->team, gmres->size, basis_vector(gmres, i), next);
        punc_long_add(gmres->team, gmres->size, -column[i], basis_vector(gmres, i), next);
    }
    column[step + 1] = sqrt(punc_long_inner(gmres->team, gmres->size, next, next));
    if (column[step + 1] > 0) {
        punc_long_set(gmres->team, gmres->size, 1 / column[step + 1], next, next);
    }
}

/* Applies the earlier Givens rotations to a new column, then the one that clears its last entry. */
static void rotate(punc_gmres *gmres, int step, double *column)
{
    for (int i = 0; i < step; i++) {
        const double upper = gmres->cosines[i] * column[i] + gmres->sines[i] * column[i + 1];
        column[i + 1] = gmres->cosines[i] * column[i + 1] - gmres->sines[i] * column[i];
        column[i] = upper;
    }
    const double length = hypot(column[step], column[step + 1]);
    gmres->cosines[step] = column[step] / length;
    gmres->sines[step] = column[step + 1] / length;
    column[step] = length;
    gmres->residual[step + 1] = -gmres->sines[step] * gmres->residual[step];
    gmres->residual[step] *= gmres->cosines[step];
}

punc_status punc_gmres_solve(punc_gmres *gmres, punc_operator_fn *apply, void *context,
                             double *vector, double goal, double *reached, punc_error *error)
{
    const int rows = gmres->max_steps + 1;
    const double initial = sqrt(punc_long_inner(gmres->team, gmres->size, vector, vector));
    *reached = 0;
    if (initial == 0) {
        return PUNC_OK;
    }
    punc_long_set(gmres->team, gmres->size, 1 / initial, vector, gmres->basis);
    gmres->residual[0] = initial;
    int steps = 0;
    do {
        const punc_status status =
            apply(context, basis_vector(gmres, steps), basis_vector(gmres, steps + 1), error);
        if (status) {
            return status;
        }
        double *column = gmres->triangle + (size_t)steps * (size_t)rows;
        orthogonalize(gmres, steps, column);
        rotate(gmres, steps, column);
        steps++;
        *reached = fabs(gmres->residual[steps]) / initial;
    } while (*reached > goal && steps < gmres->max_steps);
    for (int step = steps - 1; step >= 0; step--) { /* back substitution, in place */
        const double *column = gmres->triangle + (size_t)step * (size_t)rows;
        gmres->residual[step] /= column[step];
        punc_add_scaled(step, -gmres->residual[step], column, gmres->residual);
    }
    punc_long_set(gmres->team, gmres->size, gmres->residual[0], gmres->basis, vector);
    for (int step = 1; step < steps; step++) {
        punc_long_add(gmres->team, gmres->size, gmres->residual[step], basis_vector(gmres, step),
                      vector);
    }
    return PUNC_OK;
}

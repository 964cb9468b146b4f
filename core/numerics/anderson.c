#include "numerics/anderson.h"

#include "numerics/matrix.h"

#include <math.h>

enum { MAX_DEPTH = PUNC_MAX_ANDERSON_DEPTH, CHUNK = 1024 };

#define RIDGE 1e-12 /* keeps the normal equations solvable when steps repeat each other */

struct punc_anderson {
    size_t size;
    int depth;
    int held;    /* differences */
    int newest;  /* their place in the ring */
    bool linked; /* the last image and residual are of the same g as the next will be */
    double gram[MAX_DEPTH][MAX_DEPTH];
    double *last_image; /* owns the memory of all the arrays */
    double *last_residual;
    double *images; /* depth x size: the differences from step to step */
    double *residuals;
};

punc_anderson *punc_anderson_create(size_t size, int depth)
{
    punc_anderson *made = calloc(1, sizeof *made);
    double *memory = punc_workspace(sizeof(double) * size * 2 * (depth + 1));
    if (!made || !memory) {
        free(made);
        free(memory);
        return NULL;
    }
    made->size = size;
    made->depth = depth;
    made->last_image = memory;
    made->last_residual = memory + size;
    made->images = memory + 2 * size;
    made->residuals = made->images + depth * size;
    return made;
}

void punc_anderson_free(punc_anderson *anderson)
{
    if (anderson) {
        free(anderson->last_image);
        free(anderson);
    }
}

void punc_anderson_interrupt(punc_anderson *anderson)
{
    anderson->linked = false;
}

static size_t chunk_at(const punc_anderson *a, size_t first)
{
    return a->size - first < CHUNK ? a->size - first : CHUNK;
}

/* Keeps the new differences, and projects the residual on all of them. It goes a chunk at a time,
 * so that the history is read from memory only once. */
static void record(punc_anderson *a, const double *image, const double *residual,
                   double projections[MAX_DEPTH])
{
    double products[MAX_DEPTH] = {0};
    if (a->linked) {
        a->newest = a->held < a->depth ? a->held++ : (a->newest + 1) % a->depth;
    }
    for (size_t first = 0; first < a->size; first += CHUNK) {
        const size_t count = chunk_at(a, first);
        double *image_step = a->images + a->newest * a->size + first;
        double *residual_step = a->residuals + a->newest * a->size + first;
        for (size_t k = 0; k < (a->linked ? count : 0); k++) {
            image_step[k] = image[first + k] - a->last_image[first + k];
            residual_step[k] = residual[first + k] - a->last_residual[first + k];
        }
        memcpy(a->last_image + first, image + first, sizeof(double) * count);
        memcpy(a->last_residual + first, residual + first, sizeof(double) * count);
        for (int j = 0; j < a->held; j++) {
            const double *old = a->residuals + j * a->size + first;
            products[j] += punc_inner(count, old, residual_step);
            projections[j] += punc_inner(count, old, residual + first);
        }
    }
    for (int j = 0; j < a->held; j++) {
        a->gram[j][a->newest] = a->gram[a->newest][j] = products[j];
    }
    a->linked = true;
}

/* Replaces the projections by the mix of differences that is nearest to the residual.
 * The normal equations will do: a rough mix only slows the iteration, and a QR factorisation would
 * read and rewrite the whole history at each step. */
static bool fit(const punc_anderson *a, double mix[MAX_DEPTH])
{
    const int n = a->held;
    double matrix[MAX_DEPTH * MAX_DEPTH];
    double scale[MAX_DEPTH];
    for (int i = 0; i < n; i++) {
        scale[i] = a->gram[i][i] > 0 ? 1 / sqrt(a->gram[i][i]) : 0;
        mix[i] *= scale[i];
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++) {
            matrix[i * n + j] = i == j ? 1 + RIDGE : a->gram[i][j] * scale[i] * scale[j];
        }
    }
    if (n == 0 || !punc_cholesky_factor(n, matrix)) {
        return false;
    }
    punc_lower_solve(n, matrix, n, mix);
    punc_transposed_solve(n, matrix, n, mix);
    for (int i = 0; i < n; i++) {
        mix[i] *= scale[i];
    }
    return true;
}

void punc_anderson_step(punc_anderson *anderson, const double *image, const double *residual,
                        double *next)
{
    double mix[MAX_DEPTH] = {0};
    record(anderson, image, residual, mix);
    if (!fit(anderson, mix)) {
        anderson->held = 0;
    }
    for (size_t first = 0; first < anderson->size; first += CHUNK) {
        const size_t count = chunk_at(anderson, first);
        memcpy(next + first, image + first, sizeof(double) * count);
        for (int j = 0; j < anderson->held; j++) {
            punc_add_scaled(count, -mix[j], anderson->images + j * anderson->size + first,
                            next + first);
        }
    }
}

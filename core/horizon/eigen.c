/* Block Davidson iteration: the best three vectors in a subspace give residuals, and these,
 * preconditioned, enlarge it. The subspace is kept orthonormal in b. */
#include "horizon/eigen.h"

#include "base/error.h"
#include "numerics/matrix.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

#define WANTED 3
#define KEPT 9 /* at a restart: the next few as well, in case they lie close */
#define CAPACITY 30
#define MAX_ROUNDS 150

/* A member is a vector followed by its images under a and b, so that one sum combines all three. */
typedef struct subspace {
    const punc_form *a;
    const punc_form *b;
    int size;
    int count;
    double *members;
    double *best; /* KEPT members */
    double values[CAPACITY];
} subspace;

static double *member(const subspace *space, int index)
{
    return space->members + (size_t)index * 3 * (size_t)space->size;
}

/* Takes in the vector that has been written after the last member. */
static void admit(subspace *space)
{
    const int n = space->size;
    double *vector = member(space, space->count);
    for (int pass = 0; pass < 2; pass++) {
        for (int j = 0; j < space->count; j++) {
            const double *other = member(space, j);
            punc_add_scaled(n, -punc_inner(n, other + 2 * n, vector), other, vector);
        }
    }
    punc_form_apply(space->a, vector, vector + n);
    punc_form_apply(space->b, vector, vector + 2 * n);
    const double square = punc_inner(n, vector, vector + 2 * n);
    if (square > 0) {
        punc_rescale(3 * n, 1 / sqrt(square), vector);
        space->count++;
    }
}

/* The Rayleigh-Ritz step, for the `kept` lowest. Returns 0 on success. */
static int select_best(subspace *space, int kept)
{
    const int n = space->size;
    const int count = space->count;
    double projected[CAPACITY * CAPACITY];
    double work[PUNC_SYMMETRIC_WORK(CAPACITY)];
    for (int i = 0; i < count; i++) {
        for (int j = i; j < count; j++) {
            projected[i * count + j] = projected[j * count + i] =
                punc_inner(n, member(space, i), member(space, j) + n);
        }
    }
    if (count < WANTED || !punc_symmetric_eigen(count, projected, space->values, work)) {
        return 1;
    }
    punc_multiply(kept, count, 3 * n, projected, space->members, space->best);
    return 0;
}

static void restart(subspace *space, int kept)
{
    memcpy(space->members, space->best, sizeof(double) * kept * 3 * space->size);
    space->count = kept;
}

/* Admits the corrections that are above the goal, and returns the relative size of the largest. */
static double enlarge(subspace *space, punc_inverse *inverse, double goal)
{
    const int n = space->size;
    double largest = 0;
    for (int k = 0; k < WANTED; k++) {
        const double *best = space->best + k * 3 * n;
        double *correction = member(space, space->count);
        for (int i = 0; i < n; i++) {
            correction[i] = best[n + i] - space->values[k] * best[2 * n + i];
        }
        punc_inverse_approximate(inverse, correction);
        const double size = punc_length(n, correction) / punc_length(n, best);
        if (size > goal) {
            admit(space);
        }
        largest = size < largest ? largest : size;
    }
    return largest;
}

punc_status punc_lowest_three(const punc_form *a, const punc_form *b, punc_inverse *inverse,
                              double goal, const punc_monitor *monitor, double *vectors,
                              double *reached, punc_error *error)
{
    const int n = a->mesh->size;
    subspace space = {.a = a, .b = b, .size = n};
    space.members = malloc((CAPACITY + KEPT) * 3 * (size_t)n * sizeof(double));
    if (!space.members) {
        return punc_out_of_memory(error);
    }
    space.best = member(&space, CAPACITY);
    for (int k = 0; k < WANTED; k++) {
        memcpy(member(&space, space.count), vectors + k * n, sizeof(double) * n);
        admit(&space);
    }
    *reached = INFINITY;
    punc_status status = PUNC_OK;
    for (int round = 0; !status && goal < *reached && round < MAX_ROUNDS; round++) {
        const bool full = space.count + WANTED > CAPACITY;
        if (select_best(&space, full ? KEPT : WANTED)) {
            break;
        }
        if (full) {
            restart(&space, KEPT);
        }
        *reached = enlarge(&space, inverse, goal);
        status = punc_monitor_poll(monitor, error);
    }
    /* On a nearly round surface the three eigenvalues are tiny. Only among themselves can they be
     * told apart. */
    if (isfinite(*reached)) {
        restart(&space, WANTED);
        select_best(&space, WANTED);
        for (int k = 0; k < WANTED; k++) {
            memcpy(vectors + k * n, space.best + k * 3 * n, sizeof(double) * n);
        }
    }
    free(space.members);
    return status;
}

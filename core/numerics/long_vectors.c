#include "numerics/long_vectors.h"

#include "base/batch.h"
#include "numerics/matrix.h"

enum { MAX_PIECES = 32, LEAST_PIECE = 1 << 14 };

typedef struct operation {
    size_t count;
    size_t piece;
    double factor;
    const double *x;
    const double *other; /* of an inner product */
    double *y;
    double sums[MAX_PIECES];
} operation;

static size_t run(punc_team *team, operation *op, punc_iteration_fn *iteration)
{
    const size_t even = (op->count / MAX_PIECES / PUNC_BATCH + 1) * PUNC_BATCH;
    op->piece = even > LEAST_PIECE ? even : LEAST_PIECE;
    const size_t pieces = (op->count + op->piece - 1) / op->piece;
    punc_team_run(team, pieces, iteration, op);
    return pieces;
}

static size_t length_from(const operation *op, size_t first)
{
    return op->count - first < op->piece ? op->count - first : op->piece;
}

static void inner_piece(void *context, size_t index, int seat)
{
    (void)seat;
    operation *op = context;
    const size_t first = index * op->piece;
    op->sums[index] = punc_inner(length_from(op, first), op->x + first, op->other + first);
}

double punc_long_inner(punc_team *team, size_t count, const double *x, const double *y)
{
    operation op = {.count = count, .x = x, .other = y};
    const size_t pieces = run(team, &op, inner_piece);
    double sum = 0;
    for (size_t k = 0; k < pieces; k++) {
        sum += op.sums[k];
    }
    return sum;
}

static void add_piece(void *context, size_t index, int seat)
{
    (void)seat;
    const operation *op = context;
    const size_t first = index * op->piece;
    punc_add_scaled(length_from(op, first), op->factor, op->x + first, op->y + first);
}

void punc_long_add(punc_team *team, size_t count, double factor, const double *x, double *y)
{
    run(team, &(operation){.count = count, .factor = factor, .x = x, .y = y}, add_piece);
}

PUNC_VECTORIZED static void set_scaled(size_t count, double factor, const double *x, double *y)
{
#pragma omp simd
    for (size_t k = 0; k < count; k++) {
        y[k] = factor * x[k];
    }
}

static void set_piece(void *context, size_t index, int seat)
{
    (void)seat;
    const operation *op = context;
    const size_t first = index * op->piece;
    set_scaled(length_from(op, first), op->factor, op->x + first, op->y + first);
}

void punc_long_set(punc_team *team, size_t count, double factor, const double *x, double *y)
{
    run(team, &(operation){.count = count, .factor = factor, .x = x, .y = y}, set_piece);
}

static void clear_piece(void *context, size_t index, int seat)
{
    (void)seat;
    const operation *op = context;
    const size_t first = index * op->piece;
    memset(op->y + first, 0, sizeof(double) * length_from(op, first));
}

void punc_long_clear(punc_team *team, size_t count, double *y)
{
    run(team, &(operation){.count = count, .y = y}, clear_piece);
}

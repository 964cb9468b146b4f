/* The matrix product for one level of vector instructions. The file that includes this defines
 * PUNC_LEVEL, and PUNC_PRODUCT_KERNEL as the function's name.
 *
 * A tile of c stays in registers while the sum runs: a row of b is loaded as vectors, and entries
 * of a are broadcast. The matrices fit the caches, so they are read where they lie. Only a b whose
 * rows are not contiguous is first copied, a panel at a time, to the stack. */
#include "base/lanes.h"
#include "numerics/product.h"

#if PUNC_LANES == 8
enum { TILE_VECTORS = 4, ACCUMULATORS = 24 }; /* of 32 registers */
#else
enum { TILE_VECTORS = PUNC_LANES == 4 ? 3 : 2, ACCUMULATORS = PUNC_LANES == 4 ? 12 : 8 };
#endif

enum { TILE_ROWS = 8, PANEL_WIDTH = TILE_VECTORS * PUNC_LANES, PANEL_DEPTH = 128 };

/* `rows` and `vectors` are constants. The last vector holds only `last` columns. */
PUNC_TARGET PUNC_INLINE void tile(int rows, int vectors, int last, const punc_product_task *panel,
                                  int first_row)
{
    const ptrdiff_t stride = panel->stride;
    const ptrdiff_t down = panel->a.down;
    const double *a = panel->a.data + first_row * down;
    const double *b = panel->b.data;
    double *c = panel->c + first_row * stride;
    punc_lanes sum[TILE_ROWS][TILE_VECTORS];
#pragma GCC unroll 8
    for (int i = 0; i < rows; i++) {
#pragma GCC unroll 4
        for (int v = 0; v < vectors; v++) {
            const int count = v + 1 < vectors ? PUNC_LANES : last;
            sum[i][v] = panel->add ? punc_load_first(c + i * stride + v * PUNC_LANES, count)
                                   : (punc_lanes){0};
        }
    }
    for (ptrdiff_t k = 0; k < panel->inner; k++) {
        const double *from = b + k * panel->b.down;
        punc_lanes row[TILE_VECTORS];
#pragma GCC unroll 4
        for (int v = 0; v < vectors; v++) {
            row[v] = v + 1 < vectors ? punc_load(from + v * PUNC_LANES)
                                     : punc_load_first(from + v * PUNC_LANES, last);
        }
#pragma GCC unroll 8
        for (int i = 0; i < rows; i++) {
            const double factor = a[i * down + k * panel->a.across];
#pragma GCC unroll 4
            for (int v = 0; v < vectors; v++) {
                sum[i][v] += factor * row[v];
            }
        }
    }
#pragma GCC unroll 8
    for (int i = 0; i < rows; i++) {
#pragma GCC unroll 4
        for (int v = 0; v < vectors; v++) {
            punc_store_first(c + i * stride + v * PUNC_LANES, v + 1 < vectors ? PUNC_LANES : last,
                             sum[i][v]);
        }
    }
}

/* All the rows of a panel, in the tallest tiles that fit the registers. */
PUNC_TARGET PUNC_INLINE void tiles(int vectors, const punc_product_task *task)
{
    const punc_product_task panel = *task; /* which the stores then cannot change */
    const int tall = ACCUMULATORS / vectors < TILE_ROWS ? ACCUMULATORS / vectors : TILE_ROWS;
    const int last = panel.columns - (vectors - 1) * PUNC_LANES;
    int row = 0;
    for (; row + tall <= panel.rows; row += tall) {
        tile(tall, vectors, last, &panel, row);
    }
    if (tall > 4 && row + 4 <= panel.rows) {
        tile(4, vectors, last, &panel, row);
        row += 4;
    }
    if (row + 2 <= panel.rows) {
        tile(2, vectors, last, &panel, row);
        row += 2;
    }
    if (row < panel.rows) {
        tile(1, vectors, last, &panel, row);
    }
}

PUNC_TARGET static void multiply_panel(const punc_product_task *panel)
{
    const int vectors = (panel->columns + PUNC_LANES - 1) / PUNC_LANES;
    if (vectors == 1) {
        tiles(1, panel);
    } else if (vectors == TILE_VECTORS) {
        tiles(TILE_VECTORS, panel);
    } else if (TILE_VECTORS > 2 && vectors == 2) {
        tiles(2, panel);
    } else if (TILE_VECTORS > 3) {
        tiles(3, panel);
    }
}

PUNC_TARGET __attribute__((noinline)) static void copy_and_multiply(punc_product_task panel)
{
    _Alignas(PUNC_ALIGNMENT) double copy[PANEL_DEPTH * PANEL_WIDTH];
    const int width = (panel.columns + PUNC_LANES - 1) / PUNC_LANES * PUNC_LANES;
    for (int j = 0; j < panel.columns; j++) {
        const double *column = panel.b.data + j * panel.b.across;
        for (int k = 0; k < panel.inner; k++) {
            copy[k * width + j] = column[k * panel.b.down];
        }
    }
    panel.b = punc_rows(copy, width);
    multiply_panel(&panel);
}

/* The last two panels share what is left, since a narrow one would leave the arithmetic idle. */
static int panel_width(int left)
{
    if (left <= PANEL_WIDTH) {
        return left;
    }
    const int vectors = (left + PUNC_LANES - 1) / PUNC_LANES;
    return vectors < 2 * TILE_VECTORS ? (vectors + 1) / 2 * PUNC_LANES : PANEL_WIDTH;
}

PUNC_TARGET void PUNC_PRODUCT_KERNEL(const punc_product_task *task)
{
    punc_product_task panel = *task;
    for (int j = 0; j < task->columns; j += panel.columns) {
        panel.columns = panel_width(task->columns - j);
        panel.c = task->c + j;
        for (int k = 0; k == 0 || k < task->inner; k += PANEL_DEPTH) {
            panel.inner = task->inner - k < PANEL_DEPTH ? task->inner - k : PANEL_DEPTH;
            panel.add = task->add || k > 0;
            panel.a.data = task->a.data + k * task->a.across;
            panel.b.data = task->b.data + k * task->b.down + j * task->b.across;
            if (task->b.across == 1) {
                multiply_panel(&panel);
            } else {
                copy_and_multiply(panel);
            }
        }
    }
}

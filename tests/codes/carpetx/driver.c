/* Runs PuncturedX's routines as CarpetX does: the global ones once for each level, and the local
 * ones for all tiles of a box at once, each on a thread. The arguments are those of
 * read_parameters. In the environment, MAXWELL has the letters of the fields that a Maxwell thorn
 * fetches, from EBA, and TILE may name the only tile to run. Prints the scalars, and a row for each
 * point of the finer level: the grid functions, which start as 7, and then the Maxwell thorn's,
 * which lie in cells. */
#include "admbasex.h"
#include "flesh.h"

#include <pthread.h>
#include <string.h>

enum { NX = 9, NY = 6, NZ = 5, SIZE = NX * NY * NZ, TILE_COUNT = 8, MAXWELL_COUNT = 9 };

#define DEFINE_GRID_FUNCTION(name) double(name)[SIZE];
GRID_FUNCTIONS(DEFINE_GRID_FUNCTION)

static double maxwell[MAXWELL_COUNT][SIZE];
static double spacing;

static void fetch_row(const char *letters, int first, int count)
{
    const double *const vertices[3] = {vcoordx, vcoordy, vcoordz};
    double cells[3][NX] = {{0}};
    for (int n = 0; n < 3 * count; n++) {
        cells[n / count][n % count] = vertices[n / count][first + n % count] + spacing / 2;
    }
    double values[3][3 * NX];
    double *wanted[3];
    for (int v = 0; v < 3; v++) {
        wanted[v] = strchr(letters, "EBA"[v]) ? values[v] : NULL;
    }
    PuncturedX_SampleMaxwell(count, cells[0], cells[1], cells[2], wanted[0], wanted[1], wanted[2]);
    for (int f = 0; f < MAXWELL_COUNT; f++) {
        for (int p = 0; p < count && wanted[f / 3]; p++) {
            maxwell[f][first + p] = wanted[f / 3][f % 3 * count + p];
        }
    }
}

static void *run_tile(void *context)
{
    const cGH *tile = context;
    PuncturedX_Fill(tile);
    if (keep_u_around) {
        PuncturedX_FillCorrection(tile);
    }
    const char *letters = getenv("MAXWELL");
    const int *low = tile->cctk_tile_min, *high = tile->cctk_tile_max;
    for (int k = low[2]; k < high[2] && letters; k++) {
        for (int j = low[1]; j < high[1]; j++) {
            fetch_row(letters, CCTK_GFINDEX3D(tile, low[0], j, k), high[0] - low[0]);
        }
    }
    return NULL;
}

/* The box is cut in two along each axis; bit d of a tile's number says which half it has. */
static void run_tiles(const cGH *box)
{
    const char *only = getenv("TILE");
    cGH tiles[TILE_COUNT];
    pthread_t threads[TILE_COUNT];
    int started = 0;
    for (int n = 0; n < TILE_COUNT; n++) {
        tiles[n] = *box;
        for (int d = 0; d < 3; d++) {
            tiles[n].cctk_tile_min[d] = n >> d & 1 ? box->lsh[d] / 2 : 0;
            tiles[n].cctk_tile_max[d] = n >> d & 1 ? box->lsh[d] : box->lsh[d] / 2;
        }
        if ((!only || *only == '0' + n) &&
            pthread_create(&threads[started++], NULL, run_tile, &tiles[n])) {
            CCTK_ERROR("cannot start a thread");
        }
    }
    while (started > 0) {
        pthread_join(threads[--started], NULL);
    }
}

#define CLEAR(name) (name)[p] = 7;
#define PRINT_GRID_FUNCTION(name) printf("%.17g ", (name)[p]);

static void set_up_box(int level)
{
    spacing = 1.5 / (1 << level);
    for (int p = 0; p < SIZE; p++) {
        GRID_FUNCTIONS(CLEAR)
        for (int n = 0; n < MAXWELL_COUNT; n++) {
            maxwell[n][p] = 7;
        }
        const int i = p % NX, j = p / NX % NY, k = p / NX / NY;
        vcoordx[p] = 0.1 + (i - 4) * spacing;
        vcoordy[p] = 0.2 + (j - 3) * spacing;
        vcoordz[p] = 0.3 + (k - 2) * spacing;
    }
}

int main(int argc, char **argv)
{
    read_parameters(argc, argv);
    const cGH box = {.lsh = {NX, NY, NZ}, .ash = {NX, NY, NZ}};
    if (!CCTK_EQUALS(initial_data, "punctured") && !CCTK_EQUALS(initial_data, "twopunctures")) {
        fetch_row("E", 0, NX);
    }
    PuncturedX_Check(&box);
    for (int level = 0; level < 2; level++) {
        set_up_box(level);
        PuncturedX_Prepare(&box);
        run_tiles(&box);
        PuncturedX_WarnOfLostFields(&box);
    }
    print_scalars();
    for (int p = 0; p < SIZE; p++) {
        GRID_FUNCTIONS(PRINT_GRID_FUNCTION)
        for (int n = 0; n < MAXWELL_COUNT; n++) {
            printf("%.17g ", maxwell[n][p]);
        }
        putchar('\n');
    }
    PuncturedX_Release(&box);
    return 0;
}

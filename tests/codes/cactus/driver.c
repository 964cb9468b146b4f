/* Runs Punctured's routines in the order of its schedule, on a padded patch of spherical shells.
 * The arguments are those of read_parameters. Prints the scalars, and a row for each allocated
 * point: the grid functions, which start as 7, and then those of a Maxwell thorn. */
#include "admbase.h"
#include "flesh.h"

#include <math.h>
#include <string.h>

enum { NX = 261, NY = 2, NZ = 2, PADDED_X = 264, PADDED_Y = 3, SIZE = PADDED_X * PADDED_Y * NZ };
enum { MAXWELL_COUNT = 10 };

#define DEFINE_GRID_FUNCTION(name) double(name)[SIZE];
GRID_FUNCTIONS(DEFINE_GRID_FUNCTION)
int conformal_state[1];

static double maxwell[MAXWELL_COUNT][SIZE];

/* The Maxwell thorn's variables are named by one digit each, and "s" is a scalar. */
int CCTK_TraverseString(const char *list, void (*visit)(int, const char *, void *), void *context,
                        int selection)
{
    (void)selection;
    for (const char *name = list; *name; name++) {
        if (!strchr("0123456789s", *name)) {
            return -1;
        }
        visit(*name - '0', NULL, context);
    }
    return (int)strlen(list);
}

int CCTK_GroupTypeFromVarI(int index)
{
    return index < MAXWELL_COUNT ? CCTK_GF : CCTK_SCALAR;
}

int CCTK_VarTypeI(int index)
{
    (void)index;
    return CCTK_VARIABLE_REAL;
}

const char *CCTK_FullVarName(int index)
{
    (void)index;
    return "Maxwell::field";
}

void *CCTK_VarDataPtrI(const cGH *grid, int level, int index)
{
    (void)grid;
    return level == 0 ? maxwell[index] : NULL;
}

#define CLEAR(name) (name)[p] = 7;
#define PRINT_GRID_FUNCTION(name) printf("%.17g ", (name)[p]);

static void set_up_patch(const cGH *grid)
{
    for (int p = 0; p < SIZE; p++) {
        GRID_FUNCTIONS(CLEAR)
        for (int n = 0; n < MAXWELL_COUNT; n++) {
            maxwell[n][p] = 7;
        }
    }
    for (int n = 0; n < NX * NY * NZ; n++) {
        const int i = n % NX, j = n / NX % NY, k = n / NX / NY;
        const int p = CCTK_GFINDEX3D(grid, i, j, k);
        const double r = 0.5 + 0.03 * i, theta = 1.4 - j, phi = 0.1 + 2.8 * k;
        x[p] = r * sin(theta) * cos(phi);
        y[p] = r * sin(theta) * sin(phi);
        z[p] = r * cos(theta);
    }
}

int main(int argc, char **argv)
{
    read_parameters(argc, argv);
    const cGH grid = {.lsh = {NX, NY, NZ}, .ash = {PADDED_X, PADDED_Y, NZ}};
    Punctured_Check(&grid);
    for (int level = 0; level < 2; level++) {
        set_up_patch(&grid);
        Punctured_Prepare(&grid);
        Punctured_Fill(&grid);
    }
    print_scalars();
    printf("# conformal_state %d\n", *conformal_state);
    for (int p = 0; p < SIZE; p++) {
        GRID_FUNCTIONS(PRINT_GRID_FUNCTION)
        for (int n = 0; n < MAXWELL_COUNT; n++) {
            printf("%.17g ", maxwell[n][p]);
        }
        putchar('\n');
    }
    Punctured_Release(&grid);
    return 0;
}

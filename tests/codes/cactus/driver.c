/* Runs the thorn's routines in the order of its schedule, on a padded patch of spherical shells.
 * The arguments are parameters, as name=value, and rank=0 or rank=1 to be one of two processes.
 * Prints the scalars after a #, and a row for each allocated point: the grid functions, which start
 * as 7, and then those of a Maxwell thorn. */
#include "thorn.h"

#include <math.h>
#include <mpi.h>
#include <string.h>

enum { NX = 261, NY = 2, NZ = 2, PADDED_X = 264, PADDED_Y = 3, SIZE = PADDED_X * PADDED_Y * NZ };
enum { MAXWELL_COUNT = 10 };

#define DEFINE_GRID_FUNCTION(name) double(name)[SIZE];
#define DEFINE_SCALAR(name) double(name)[1];
#define DEFINE_TEXT(name) const char *(name) = "";
#define DEFINE_SWITCH(name) int(name);
#define DEFINE_REAL(name) double(name);
#define DEFINE_VECTOR(name) double(name)[3];
GRID_FUNCTIONS(DEFINE_GRID_FUNCTION)
SCALARS(DEFINE_SCALAR)
TEXTS(DEFINE_TEXT)
SWITCHES(DEFINE_SWITCH)
REALS(DEFINE_REAL)
VECTORS(DEFINE_VECTOR)
int conformal_state[1];

static double maxwell[MAXWELL_COUNT][SIZE];
static const char *rank = "";
static const char *other_thorn = "";

int CCTK_MyProc(const cGH *grid)
{
    (void)grid;
    return *rank == '1';
}

int CCTK_nProcs(const cGH *grid)
{
    (void)grid;
    return *rank ? 2 : 1;
}

int MPI_Bcast(void *buffer, int count, int type, int root, int communicator)
{
    (void)communicator;
    const int sends = CCTK_MyProc(NULL) == root;
    FILE *file = fopen(type == MPI_INT ? "count" : "bytes", sends ? "wb" : "rb");
    const size_t size = (size_t)count * (size_t)type;
    if (!file || (sends ? fwrite(buffer, size, 1, file) : fread(buffer, size, 1, file)) != 1) {
        CCTK_ERROR("the broadcast failed");
    }
    return fclose(file);
}

int CCTK_IsThornActive(const char *name)
{
    return CCTK_EQUALS(name, other_thorn);
}

static void read_vector(const char *text, double vector[3])
{
    for (int i = 0; i < 3; i++) {
        char *end = NULL;
        vector[i] = strtod(text, &end);
        text = end;
    }
}

#define SET_TEXT(key) (key) = strcmp(name, #key) == 0 ? value : (key);
#define SET_SWITCH(key) (key) = strcmp(name, #key) == 0 ? CCTK_EQUALS(value, "yes") : (key);
#define SET_REAL(key) (key) = strcmp(name, #key) == 0 ? strtod(value, NULL) : (key);
#define SET_VECTOR(key) strcmp(name, #key) == 0 ? read_vector(value, key) : (void)0;

int CCTK_ParameterSet(const char *name, const char *thorn, const char *value)
{
    (void)thorn;
    TEXTS(SET_TEXT)
    SWITCHES(SET_SWITCH)
    REALS(SET_REAL)
    VECTORS(SET_VECTOR)
    SET_TEXT(rank)
    SET_TEXT(other_thorn)
    return 0;
}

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
#define PRINT_SCALAR(name) printf("# " #name " %.17g\n", (double)*(name));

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
    for (int n = 1; n < argc; n++) {
        const size_t length = strcspn(argv[n], "=");
        argv[n][length] = '\0';
        CCTK_ParameterSet(argv[n], CCTK_THORNSTRING, argv[n] + length + 1);
    }
    const cGH grid = {{NX, NY, NZ}, {PADDED_X, PADDED_Y, NZ}};
    Punctured_Check(&grid);
    for (int level = 0; level < 2; level++) {
        set_up_patch(&grid);
        Punctured_Prepare(&grid);
        Punctured_Fill(&grid);
    }
    SCALARS(PRINT_SCALAR)
    PRINT_SCALAR(conformal_state)
    printf("# par_m_plus %.17g\n", par_m_plus);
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

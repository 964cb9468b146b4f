/* The parameters, scalars and processes of a stand-in for Cactus. Each driver has its own build. */
#include "flesh.h"

#include <mpi.h>
#include <string.h>

#define DEFINE_SCALAR(name) double(name)[1];
#define DEFINE_TEXT(name) const char *(name) = "";
#define DEFINE_SWITCH(name) int(name);
#define DEFINE_REAL(name) double(name);
#define DEFINE_VECTOR(name) double(name)[3];
SCALARS(DEFINE_SCALAR)
TEXTS(DEFINE_TEXT)
SWITCHES(DEFINE_SWITCH)
REALS(DEFINE_REAL)
VECTORS(DEFINE_VECTOR)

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

void read_parameters(int argc, char **argv)
{
    for (int n = 1; n < argc; n++) {
        const size_t length = strcspn(argv[n], "=");
        argv[n][length] = '\0';
        CCTK_ParameterSet(argv[n], CCTK_THORNSTRING, argv[n] + length + 1);
    }
}

#define PRINT_SCALAR(name) printf("# " #name " %.17g\n", *(name));

void print_scalars(void)
{
    SCALARS(PRINT_SCALAR)
    printf("# par_m_plus %.17g\n", par_m_plus);
}

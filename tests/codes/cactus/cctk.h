/* As much of Cactus's interface as the thorns use. THORN_IS_PuncturedX selects that thorn. */
#ifndef STAND_IN_CCTK_H
#define STAND_IN_CCTK_H

#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define HAVE_CAPABILITY_MPI
#define CCTK_REAL_PRECISION 8
#ifdef THORN_IS_PuncturedX
#define CCTK_THORNSTRING "PuncturedX"
#else
#define CCTK_THORNSTRING "Punctured"
#endif

typedef int CCTK_INT;
typedef double CCTK_REAL;

typedef struct cGH {
    int lsh[3];
    int ash[3];
    int cctk_tile_min[3];
    int cctk_tile_max[3];
} cGH;

enum { CCTK_WARN_ALERT = 1, CCTK_GF, CCTK_SCALAR, CCTK_VARIABLE_REAL, CCTK_GROUP_OR_VAR };

#define CCTK_EQUALS(a, b) (strcasecmp(a, b) == 0)
#define CCTK_GFINDEX3D(grid, i, j, k) ((i) + (grid)->ash[0] * ((j) + (grid)->ash[1] * (k)))

#define CCTK_INFO(line) printf("INFO %s\n", line)
#define CCTK_VWARN(level, ...) (fprintf(stderr, __VA_ARGS__), fputc('\n', stderr))
#define CCTK_VERROR(...) (CCTK_VWARN(0, __VA_ARGS__), _Exit(EXIT_FAILURE))
#define CCTK_ERROR(line) CCTK_VERROR("%s", line)
#define CCTK_PARAMWARN CCTK_ERROR
#define CCTK_VPARAMWARN CCTK_VERROR

int CCTK_MyProc(const cGH *grid);
int CCTK_nProcs(const cGH *grid);
int CCTK_IsThornActive(const char *name);
int CCTK_ParameterSet(const char *name, const char *thorn, const char *value);
int CCTK_TraverseString(const char *list, void (*visit)(int, const char *, void *), void *context,
                        int selection);
int CCTK_GroupTypeFromVarI(int index);
int CCTK_VarTypeI(int index);
const char *CCTK_FullVarName(int index);
void *CCTK_VarDataPtrI(const cGH *grid, int level, int index);

#endif

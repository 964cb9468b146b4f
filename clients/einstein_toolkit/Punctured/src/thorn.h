/* The scheduled routines, and what they share. */
#ifndef PUNCTURED_THORN_H
#define PUNCTURED_THORN_H

#include "cctk.h"
#include "cctk_Arguments.h"
#include "cctk_Parameters.h"

#include "punctured_data.h"

void Punctured_Check(CCTK_ARGUMENTS);
void Punctured_Prepare(CCTK_ARGUMENTS);
void Punctured_Fill(CCTK_ARGUMENTS);
void Punctured_Release(CCTK_ARGUMENTS);

/* What Punctured_Prepare made. */
punctured_data *Punctured_Data(void);

/* The lapse that ADMBase::initial_lapse asks of us; PUNC_LAPSE_DEFAULT if it is another thorn's. */
punc_lapse Punctured_Lapse(void);

enum { PUNCTURED_MAX_VARIABLES = 32 };

typedef struct Punctured_Variables {
    int count; /* -1 if a name is not that of a real grid function, or there are too many */
    int indices[PUNCTURED_MAX_VARIABLES];
} Punctured_Variables;

/* The grid functions in a list of variables and groups, in its order. */
Punctured_Variables Punctured_FindVariables(const char *list);

void Punctured_WriteMetadata(const punc_solution *solution, const punc_solved_hole holes[2]);
void Punctured_Warn(const char *line);

#endif

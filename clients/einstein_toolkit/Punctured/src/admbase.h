/* The scheduled routines of Punctured, and what they need of a Maxwell thorn. */
#ifndef PUNCTURED_ADMBASE_H
#define PUNCTURED_ADMBASE_H

#include "thorn.h"

void Punctured_Check(CCTK_ARGUMENTS);
void Punctured_Prepare(CCTK_ARGUMENTS);
void Punctured_Fill(CCTK_ARGUMENTS);

enum { PUNCTURED_MAX_VARIABLES = 32 };

void Punctured_CheckMaxwell(void);
void Punctured_WarnOfLostFields(void);

/* Stores the arrays of a list that Punctured_CheckMaxwell has passed, and returns their number. */
int Punctured_FindStorage(const cGH *grid, const char *list, double **arrays);

#endif

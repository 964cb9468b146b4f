/* The scheduled routines of PuncturedX, and the function that it provides. */
#ifndef PUNCTURED_ADMBASEX_H
#define PUNCTURED_ADMBASEX_H

#include "thorn.h"

void PuncturedX_Check(CCTK_ARGUMENTS);
void PuncturedX_Prepare(CCTK_ARGUMENTS);
void PuncturedX_Fill(CCTK_ARGUMENTS);
void PuncturedX_FillCorrection(CCTK_ARGUMENTS);
void PuncturedX_WarnOfLostFields(CCTK_ARGUMENTS);

/* Other thorns call it PuncturedX_MaxwellFields; see interface.ccl. */
void PuncturedX_SampleMaxwell(CCTK_INT count, const CCTK_REAL *x, const CCTK_REAL *y,
                              const CCTK_REAL *z, CCTK_REAL *electric, CCTK_REAL *magnetic,
                              CCTK_REAL *potential);

/* Notes that this process has a part of the grid, so a Maxwell thorn will be called here too. */
void PuncturedX_ExpectMaxwell(void);

#endif

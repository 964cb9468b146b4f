/* Gives a Maxwell thorn its fields at points of its own choice, so with any centring, and warns if
 * none has asked for them. */
#include "admbasex.h"

/* What has happened on this process. Many threads add to it, with builtins since Cactus may compile
 * this file as C99. */
enum { EXPECTED = 1, GAVE_ELECTRIC = 2, GAVE_MAGNETIC = 4, JUDGED = 8 };
static int events;

static void record(int more)
{
    __atomic_fetch_or(&events, more, __ATOMIC_RELAXED);
}

void PuncturedX_ExpectMaxwell(void)
{
    record(EXPECTED);
}

void PuncturedX_SampleMaxwell(CCTK_INT count, const CCTK_REAL *x, const CCTK_REAL *y,
                              const CCTK_REAL *z, CCTK_REAL *electric, CCTK_REAL *magnetic,
                              CCTK_REAL *potential)
{
    if (!Punctured_Result()->data) {
        CCTK_ERROR("PuncturedX_MaxwellFields: there is no data; set ADMBaseX::initial_data to "
                   "\"punctured\", and schedule the caller after PuncturedX_Group");
    }
    if (count < 0) {
        CCTK_VERROR("PuncturedX_MaxwellFields: the count %d is negative", (int)count);
    }
    Punctured_Target target = {.coordinates = {x, y, z}};
    for (int d = 0; d < 3; d++) {
        const size_t offset = (size_t)d * (size_t)count;
        target.outputs.fields[PUNC_EX + d] = electric ? electric + offset : NULL;
        target.outputs.fields[PUNC_BX + d] = magnetic ? magnetic + offset : NULL;
        target.outputs.fields[PUNC_AX + d] = potential ? potential + offset : NULL;
    }
    Punctured_FillRow(&target, 0, (size_t)count);
    record((electric ? GAVE_ELECTRIC : 0) | (magnetic || potential ? GAVE_MAGNETIC : 0));
}

/* Runs after each new level. The first process may have no box on the coarser ones. */
void PuncturedX_WarnOfLostFields(CCTK_ARGUMENTS)
{
    if (CCTK_MyProc(cctkGH) != 0 || !(events & EXPECTED) || (events & JUDGED)) {
        return;
    }
    record(JUDGED);
    if (Punctured_Result()->charged && !(events & GAVE_ELECTRIC)) {
        Punctured_Warn("the holes are charged, but no thorn took E from PuncturedX_MaxwellFields; "
                       "without the Maxwell fields the constraints do not hold");
    }
    if (Punctured_Result()->magnetized && !(events & GAVE_MAGNETIC)) {
        Punctured_Warn("the data has a magnetic field, but no thorn took B or A from "
                       "PuncturedX_MaxwellFields; without it the constraints do not hold");
    }
}

/* What the thorns Punctured and PuncturedX share. Each compiles these files for itself, so they see
 * its own parameters and scalars. */
#ifndef PUNCTURED_THORN_H
#define PUNCTURED_THORN_H

#include "cctk.h"
#include "cctk_Arguments.h"
#include "cctk_Parameters.h"

#include "punctured_data.h"
#include "thorn_names.h"

#if CCTK_REAL_PRECISION != 8
#error "libpuncture fills arrays of double, so Cactus must be configured with REAL_PRECISION = 8"
#endif

void Punctured_Warn(const char *line);

/* The lapse that initial_lapse asks of us; PUNC_LAPSE_DEFAULT if it is another thorn's. */
punc_lapse Punctured_Lapse(void);

/* Refuses what neither thorn can do. */
void Punctured_CheckParameters(void);

typedef struct Punctured_Prepared {
    punctured_data *data; /* NULL until Punctured_PrepareData has run */
    punc_solved_hole holes[2];
    punc_adm total;
    bool charged;
    bool magnetized;
} Punctured_Prepared;

/* Gets the data if this is the first call, and sets the scalars. Every process must call it, from
 * one thread. `state` is the conformal_state of punctured_options. */
void Punctured_PrepareData(CCTK_ARGUMENTS, int state);
const Punctured_Prepared *Punctured_Result(void);
void Punctured_Release(CCTK_ARGUMENTS);

void Punctured_WriteMetadata(const punc_solution *solution, const punc_solved_hole holes[2]);

typedef struct Punctured_Target {
    const double *coordinates[3];
    punctured_outputs outputs;
} Punctured_Target;

/* Fills elements first ... first + count - 1, with the Maxwell fields as the parameters ask. Any
 * number of threads may call it at once. */
void Punctured_FillRow(const Punctured_Target *target, size_t first, size_t count);

#endif

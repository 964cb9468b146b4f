/* A solution made ready for sampling with one set of options. */
#ifndef PUNC_SAMPLING_SAMPLER_H
#define PUNC_SAMPLING_SAMPLER_H

#include "sampling/fields.h"
#include "solution/solution.h"
#include "spectral/table.h"

struct punc_sampler {
    const punc_solution *solution;
    punc_gauge gauge;
    int threads;
    punc_table *tables[PUNC_MAX_HOLES]; /* one for each chart, or none to sum the series */
};

/* The wanted fields at a batch of points, as punc_puncture_fields gives them. The workspace is
 * the series' own. */
void punc_sampler_evaluate(const punc_sampler *sampler, const punc_vectors *points,
                           punc_field_set wanted, punc_batch *workspace,
                           punc_batch values[PUNC_FIELD_COUNT]);

#endif

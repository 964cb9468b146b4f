/* A solution made ready for sampling with one set of options. */
#ifndef PUNC_SAMPLING_SAMPLER_H
#define PUNC_SAMPLING_SAMPLER_H

#include "solution/solution.h"

struct punc_sampler {
    const punc_solution *solution;
    punc_reader reader;
    int threads;
};

#endif

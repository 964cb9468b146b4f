/* A solution made ready for sampling with one set of options. */
#ifndef PUNC_SAMPLING_SAMPLER_H
#define PUNC_SAMPLING_SAMPLER_H

#include "sampling/widening.h"

struct punc_sampler {
    const punc_solution *solution;
    punc_reader reader;
    punc_widening widening;
    punc_maxwell maxwell;
    int threads;
};

#endif

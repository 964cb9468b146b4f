/* What a search leaves: a horizon's measures and its shape. */
#ifndef PUNC_HORIZON_FOUND_H
#define PUNC_HORIZON_FOUND_H

#include "horizon/shape.h"
#include "puncture.h"

typedef struct punc_found_horizon {
    punc_horizon measures;
    punc_shape shape; /* about measures.center */
} punc_found_horizon;

#endif

/* Solved puncture data as a slice, for the horizon finder and the constraint checks. */
#ifndef PUNC_FLAT_PUNCTURE_SLICE_H
#define PUNC_FLAT_PUNCTURE_SLICE_H

#include "control/state.h"

/* The state must outlive the slice. */
punc_slice punc_puncture_slice(const punc_state *state);

#endif

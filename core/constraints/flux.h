/* The ADM quantities and the charges, as integrals over spheres, extrapolated to infinity. */
#ifndef PUNC_CONSTRAINTS_FLUX_H
#define PUNC_CONSTRAINTS_FLUX_H

#include "base/slice.h"

punc_status punc_measure_fluxes(const punc_slice *slice, punc_adm *adm, punc_error *error);

#endif

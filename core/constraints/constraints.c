#include "constraints/constraints.h"

#include "constraints/flux.h"
#include "constraints/violations.h"

punc_status punc_measure_constraints(const punc_slice *slice, punc_constraints *constraints,
                                     punc_error *error)
{
    *constraints = (punc_constraints){0};
    const punc_status status = punc_measure_violations(slice, constraints, error);
    return status ? status : punc_measure_fluxes(slice, &constraints->surface_integrals, error);
}

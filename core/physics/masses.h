/* The masses and momenta that a solution reports: equations (8) to (10) of docs/method/flat.md. */
#ifndef PUNC_PHYSICS_MASSES_H
#define PUNC_PHYSICS_MASSES_H

#include "base/slice.h"

/* The ADM mass of hole n's inner end, given u at its puncture. */
double punc_puncture_mass(const punc_system *system, int n, double u);

/* The same without the products of charges, as TwoChargedPunctures prints it. */
double punc_puncture_mass_without_charge_term(const punc_system *system, int n, double u);

/* The charges and momenta at infinity, and the mass given the volume integral of the source. */
punc_adm punc_adm_quantities(const punc_system *system, double source_integral);

#endif

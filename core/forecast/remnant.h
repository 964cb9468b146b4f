/* The hole that a quasi-circular binary leaves. docs/method/forecast.md measures the errors. */
#ifndef PUNC_FORECAST_REMNANT_H
#define PUNC_FORECAST_REMNANT_H

#include "orbit/binary.h"

/* In units of the binary's total mass. The separation does not matter, and the eccentricity only
 * widens the errors. */
punc_remnant punc_remnant_of(const punc_binary *binary, double eccentricity);

/* Of a Kerr-Newman hole of mass 1: the real part of its fundamental mode with l = m = 2. */
double punc_ringdown_frequency(double spin, double charge);

#endif

/* The junk of a solution, and the holes that it settles to. */
#ifndef PUNC_FORECAST_SETTLING_H
#define PUNC_FORECAST_SETTLING_H

#include "puncture.h"

/* The forecast without its remnant, whose members are 0. This takes microseconds. */
punc_forecast punc_forecast_settling(const punc_solution *solution);

#endif

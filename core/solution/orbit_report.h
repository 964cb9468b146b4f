/* The orbits that a solution reports. Enter at punc_solution_orbit_report. */
#ifndef PUNC_SOLUTION_ORBIT_REPORT_H
#define PUNC_SOLUTION_ORBIT_REPORT_H

#include "orbit/binary.h"

/* The report without the members at infinity, which may take a solve. */
int punc_read_orbit(const punc_solution *solution, punc_orbit_level level,
                    punc_orbit_report *report);

/* A binary, or a triple's inner one, with the masses of its horizons where they are known. False
 * if there is none, or if it moves along a line and so has no axis. */
bool punc_read_binary(const punc_solution *solution, punc_binary *binary);

/* The outer pericentre of a bound triple, over the least that is stable. NaN for anything else. */
double punc_triple_stability(const punc_solution *solution);

#endif

/* The question of eccentricity, for a caller that reads the track itself and wants the numbers. */
#ifndef FORMATS_QUESTIONS_ECCENTRICITY_H
#define FORMATS_QUESTIONS_ECCENTRICITY_H

#include "formats/questions/questions.h"
#include "formats/tracks/track.h"

/* Those of the fit, without the first, which chooses the format of the answer. */
#define ECCENTRICITY_FIT_PARAMETERS (eccentricity_parameters + 1)

/* The parameters have been checked. */
bool eccentricity_measure(const punc_solution *solution, parameter_list given,
                          const track_rows *read, punc_eccentricity *measured,
                          problem_report *problem);

#endif

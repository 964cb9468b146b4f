/* From the track of two holes to their orbital frequency, in units of the total mass. */
#ifndef PUNC_ECCENTRICITY_FREQUENCY_H
#define PUNC_ECCENTRICITY_FREQUENCY_H

#include "eccentricity/tracked_binary.h"

/* Each point stands for a short arc of the orbit, and is taken at its middle. */
typedef struct punc_frequencies {
    int count;
    double from, to, angle; /* of all the arcs together */
    double time[PUNC_MAX_FIT_POINTS];
    double phase[PUNC_MAX_FIT_POINTS]; /* the angle swept since `from` */
    double frequency[PUNC_MAX_FIT_POINTS];
} punc_frequencies;

/* Chooses the window, and refuses a track that is unsound, too short or of another binary. */
punc_status punc_measure_frequencies(const punc_track *track, const punc_tracked_binary *binary,
                                     punc_frequencies *points, punc_error *error);

/* The end of the message for a track that does not belong to the request. */
#define PUNC_ANOTHER_BINARY "; it is of another binary, or in other units"

#endif

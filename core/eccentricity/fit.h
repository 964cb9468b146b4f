/* Fits an eccentric inspiral to the orbital frequency, and carries it back to t = 0. */
#ifndef PUNC_ECCENTRICITY_FIT_H
#define PUNC_ECCENTRICITY_FIT_H

#include "eccentricity/frequency.h"

typedef struct punc_orbit_fit {
    double eccentricity, error; /* the mean over the window */
    double residual;            /* the root mean square, relative to the frequency */

    /* At t = 0 */
    double cosine, sine; /* e cos v and e sin v, where v is the angle past periastron */
    double vector_error; /* of those two together */
    double mean_frequency;
    double radial_ratio; /* the radial frequency over the orbital one */
    bool unexpected_ratio;

    double fitted[PUNC_MAX_FIT_POINTS];
    double trend[PUNC_MAX_FIT_POINTS];
} punc_orbit_fit;

punc_status punc_fit_orbit(const punc_frequencies *points, const punc_tracked_binary *binary,
                           punc_orbit_fit *fit, punc_error *error);

/* The frequency over its mean, on a Kepler ellipse with these e cos v and e sin v. */
static inline double punc_kepler_factor(double cosine, double sine)
{
    return (1 + cosine) * (1 + cosine) / pow(1 - cosine * cosine - sine * sine, 1.5);
}

#endif

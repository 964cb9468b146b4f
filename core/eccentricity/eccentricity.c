/* Measures the eccentricity of an evolved binary, and corrects its momenta. Enter at
 * punc_solution_eccentricity.
 *
 * Near a circular orbit of a Hamiltonian H(r, p_r, L), errors in the momenta at t = 0 make
 *
 *     delta Omega = (H_Lr^2 H_pp / kappa^2) delta L cos(kappa t)
 *                   + (H_Lr H_pp / kappa) delta p_r sin(kappa t),
 *
 * where subscripts are derivatives, p is p_r and kappa is the radial frequency. The track gives
 * kappa, and the mobility F = mu r Omega / p_t gives the rest, with nu = mu / M:
 *
 *     mu H_pp = F (1 - nu / r),    H_Lr = -2 a Omega / r,    a = 1 + ln F (4 - 2 nu) / (7 - nu).
 *
 * These hold at first post-Newtonian order. Since F and kappa are measured, they carry most of what
 * higher orders, spins and charges do. The powers of 1 + e cos v make the correction exact for
 * Kepler's orbits of any eccentricity.
 */
#include "base/error.h"
#include "eccentricity/fit.h"

#define GAUGE_FLOOR 0.002
#define LARGE 0.1 /* beyond this, one round leaves much */

static punc_status measure_mobility(const punc_tracked_binary *binary, const punc_orbit_fit *fit,
                                    double *mobility, punc_error *error)
{
    const double frequency = fit->mean_frequency * punc_kepler_factor(fit->cosine, fit->sine);
    *mobility = punc_expected_mobility(binary) * frequency / binary->frequency;
    /* Newton's value, 1, is let through: people try such tracks first. */
    if (!(frequency > 0.85 * binary->frequency && *mobility < 1.1)) {
        return PUNC_FAIL(error, PUNC_INVALID, "track",
                         "its frequency at t = 0 is %.4g, and the request's momenta give about "
                         "%.3g" PUNC_ANOTHER_BINARY,
                         frequency / binary->total_mass, binary->frequency / binary->total_mass);
    }
    return PUNC_OK;
}

static void correct(const punc_tracked_binary *binary, const punc_orbit_fit *fit, double mobility,
                    punc_eccentricity *result)
{
    const double nu = binary->masses[0] * binary->masses[1];
    const double a = 1 + log(mobility) * (4 - 2 * nu) / (7 - nu);
    const double response = a * (1 - nu / binary->separation) / fit->radial_ratio;
    const double tangential = binary->tangential_momentum * binary->total_mass;
    const double gain = response * a / fit->radial_ratio;
    result->tangential_change = tangential * (pow(1 + fit->cosine, -0.5 / gain) - 1);
    result->radial_change = -tangential * fit->sine / (response * (1 + fit->cosine));
    double change[3];
    punc_from_frame(&binary->frame,
                    (const double[]){result->radial_change, result->tangential_change, 0}, change);
    for (int i = 0; i < 3; i++) {
        result->request.holes[0].momentum[i] += change[i];
        result->request.holes[1].momentum[i] -= change[i];
    }
}

/* Whether to correct, and what the user should know. */
static bool judge(const punc_tracked_binary *binary, const punc_orbit_fit *fit, double mobility,
                  const char **warning)
{
    const double initial = hypot(fit->cosine, fit->sine);
    if (fit->eccentricity < GAUGE_FLOOR) {
        *warning = "below 0.002 a track shows the gauge as much as the orbit, so the momenta are "
                   "unchanged; measure what is left in the waves";
        return false;
    }
    if (fit->eccentricity < 3 * fit->error || initial < 2 * fit->vector_error) {
        *warning = "the oscillation does not stand out from the noise, so the momenta are "
                   "unchanged; fit more orbits, or leave out a disturbed part";
        return false;
    }
    if (fabs(mobility / punc_expected_mobility(binary) - 1) > 0.1 || fit->unexpected_ratio) {
        *warning = "the frequency, or the period of its oscillation, is far from what relativity "
                   "gives; check that the track is of this request and stays on its holes";
    } else if (initial > LARGE || initial < 5 * fit->vector_error) {
        *warning = "this correction is rough, so expect to need another round";
    }
    return true;
}

static void describe(const punc_frequencies *points, const punc_orbit_fit *fit, double unit,
                     punc_eccentricity *result)
{
    result->eccentricity = fit->eccentricity;
    result->error = fit->error;
    result->from = points->from * unit;
    result->to = points->to * unit;
    result->orbits = points->angle / (2 * M_PI);
    result->residual = fit->residual;
    result->initial_eccentricity = hypot(fit->cosine, fit->sine);
    result->initial_anomaly = atan2(fit->sine, fit->cosine);
    result->initial_frequency = fit->mean_frequency / unit;
    result->radial_frequency = fit->radial_ratio * fit->mean_frequency / unit;
    result->point_count = points->count;
    for (int i = 0; i < points->count; i++) {
        result->time[i] = points->time[i] * unit;
        result->frequency[i] = points->frequency[i] / unit;
        result->fitted[i] = fit->fitted[i] / unit;
        result->trend[i] = fit->trend[i] / unit;
    }
}

punc_status punc_solution_eccentricity(const punc_solution *solution, const punc_track *track,
                                       punc_eccentricity *result, punc_error *error)
{
    const punc_summary *summary = punc_solution_summary(solution);
    if (summary->hole_count != 2) {
        return PUNC_FAIL(error, PUNC_INVALID, NULL,
                         "eccentricity is measured for two holes, and this request has %d",
                         summary->hole_count);
    }
    *result = (punc_eccentricity){.request = punc_solution_explicit_request(solution)};

    punc_tracked_binary binary;
    punc_frequencies points;
    punc_orbit_fit fit;
    double mobility = 0;
    punc_status status = punc_tracked_binary_of(&result->request, summary, &binary, error);
    status = status ? status : punc_measure_frequencies(track, &binary, &points, error);
    status = status ? status : punc_fit_orbit(&points, &binary, &fit, error);
    status = status ? status : measure_mobility(&binary, &fit, &mobility, error);
    if (status) {
        return status;
    }
    describe(&points, &fit, binary.total_mass, result);
    result->corrected = judge(&binary, &fit, mobility, &result->warning);
    if (result->corrected) {
        correct(&binary, &fit, mobility, result);
    }
    punc_request_normalize(&result->request);
    return punc_request_check(&result->request, error);
}

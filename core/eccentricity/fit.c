/* The model is a Kepler ellipse that shrinks, rounds and turns:
 *
 *     Omega = W(t) (1 + e cos v)^2 / (1 - e^2)^(3/2),    dv = k(W) dphi,    e ~ W^(-19/18),
 *
 * where the mean frequency W rises as (1 - t/T)^(-3/8), phi is the orbital phase and k is the ratio
 * of the radial to the orbital frequency. It follows the chirp of the oscillation, which a sinusoid
 * does not, and that is what lets the phase be carried back across the gauge motion to t = 0.
 *
 * Two more oscillations are fitted and are no part of e: relativity's change to the second
 * harmonic, and the wobble at twice the orbital frequency that spins in the plane force, which no
 * choice of momenta removes.
 *
 * The exponents, k and those oscillations are free, but each is drawn to what theory expects by one
 * more residual. So a clean track decides them, and a short or noisy one cannot make them absurd.
 */
#include "eccentricity/fit.h"

#include "base/error.h"
#include "numerics/minimize.h"

#include <stdlib.h>
#include <string.h>

/* Those from ADVANCE on are departures from theory, in units of how far it may be wrong. */
enum {
    LOG_FREQUENCY, /* ln W, at the start of the window */
    CHIRP,         /* its rate of change there, times the length of the window */
    COSINE,        /* e cos v and e sin v there */
    SINE,
    ADVANCE,
    ADVANCE_GROWTH,
    CHIRP_EXPONENT,
    CHIRP_CUBIC,
    DECAY_EXPONENT,
    HARMONIC,
    WOBBLE_COSINE,
    WOBBLE_SINE,
    PARAMETER_COUNT
};

enum { MAX_RESIDUALS = PUNC_MAX_FIT_POINTS + PARAMETER_COUNT, BLOCK = 4, MAX_ROUNDS = 8 };

#define LEAST_NOISE 1e-4 /* the model is no better than this */

typedef struct model {
    const punc_frequencies *points;
    const punc_tracked_binary *binary;
    double noise; /* of each ln Omega, had the errors been independent */
    double trial_advance;
    double workspace[(PARAMETER_COUNT + 1) * MAX_RESIDUALS];
} model;

/* What changes slowly. */
typedef struct secular {
    double frequency;
    double decay; /* e, over its value at the start of the window */
    double radial_ratio;
    double wobble_ratio; /* of the wobble's frequency to the orbital one */
} secular;

static secular secular_at(const model *m, const double *p, double time)
{
    const punc_tracked_binary *binary = m->binary;
    const double rise = p[CHIRP] * (time - m->points->from) / (m->points->to - m->points->from);
    const double exponent = 3.0 / 8 * exp(0.3 * p[CHIRP_EXPONENT]);
    const double growth = -exponent * log1p(-rise / exponent) + p[CHIRP_CUBIC] * pow(rise, 3);
    const double frequency = exp(p[LOG_FREQUENCY] + growth);
    const double x = cbrt(frequency * frequency / binary->coupling); /* about 1 / r */
    const double advance = binary->advance - binary->aligned_spin * sqrt(x) + 0.5 * p[ADVANCE] +
                           p[ADVANCE_GROWTH] * growth;
    const double higher_orders = 1 + 2.7 * x; /* as for equal masses without spin */
    return (secular){.frequency = frequency,
                     .decay = exp((-19.0 / 18 + 0.3 * p[DECAY_EXPONENT]) * growth),
                     .radial_ratio = exp(-advance * x * higher_orders),
                     .wobble_ratio =
                         2 * (1 - (0.75 + binary->masses[0] * binary->masses[1] / 2) * x)};
}

typedef struct ellipse {
    double cosine, sine;
} ellipse;

/* Where v has grown by `turned` since the start of the window. */
static ellipse ellipse_at(const double *p, const secular *slow, double turned)
{
    const double c = slow->decay * cos(turned), s = slow->decay * sin(turned);
    return (ellipse){p[COSINE] * c - p[SINE] * s, p[COSINE] * s + p[SINE] * c};
}

static void predict(const model *m, const double *p, double *frequencies)
{
    const punc_frequencies *points = m->points;
    secular before = secular_at(m, p, points->from);
    double turned = 0, wobbled = 0;
    for (int i = 0; i < points->count; i++) {
        const secular slow = secular_at(m, p, points->time[i]);
        const double arc = points->phase[i] - (i ? points->phase[i - 1] : 0);
        turned += arc * (before.radial_ratio + slow.radial_ratio) / 2;
        wobbled += arc * (before.wobble_ratio + slow.wobble_ratio) / 2;
        const ellipse e = ellipse_at(p, &slow, turned);
        const double wobble = m->binary->spin_wobble / slow.decay *
                              (p[WOBBLE_COSINE] * cos(wobbled) + p[WOBBLE_SINE] * sin(wobbled));
        const double harmonic = p[HARMONIC] * (e.cosine * e.cosine - e.sine * e.sine);
        frequencies[i] =
            slow.frequency * punc_kepler_factor(e.cosine, e.sine) * (1 + harmonic + wobble);
        before = slow;
    }
}

/* It slackens far from theory, so that a clean track can overrule it. */
static double pull(double departure)
{
    return asinh(departure);
}

static void residuals_of(const void *context, const double *p, double *residuals)
{
    const model *m = context;
    const int count = m->points->count;
    predict(m, p, residuals);
    for (int i = 0; i < count; i++) {
        residuals[i] = log(residuals[i] / m->points->frequency[i]) / m->noise;
    }
    for (int j = ADVANCE; j < PARAMETER_COUNT; j++) {
        residuals[count + j - ADVANCE] = pull(p[j] - (j == ADVANCE ? m->trial_advance : 0));
    }
}

/* Jitter from row to row hardly matters, and slow gauge motion matters much. So the noise comes
 * from the means of blocks of residuals, doubled because neighbouring blocks are alike too. */
static void measure_noise(model *m, const double *p, punc_orbit_fit *fit)
{
    const int count = m->points->count;
    double squares = 0, block = 0, block_squares = 0;
    predict(m, p, fit->fitted);
    for (int i = 0; i < count; i++) {
        const double residual = log(fit->fitted[i] / m->points->frequency[i]);
        squares += residual * residual;
        block += residual;
        if ((i + 1) % BLOCK == 0 || i + 1 == count) {
            block_squares += block * block;
            block = 0;
        }
    }
    fit->residual = sqrt(squares / count);
    m->noise = fmax(2 * sqrt(block_squares / count), LEAST_NOISE);
}

/* ---- What the parameters mean ---- */

enum { MEAN_COSINE, MEAN_SINE, START_COSINE, START_SINE, MEASURE_COUNT };

/* Before the window there is no track to trust, so the model's own frequency turns v back. */
static ellipse ellipse_at_start(const model *m, const double *p)
{
    const double span = m->points->from;
    const int steps = 16 + (int)fmin(10 * span * m->points->frequency[0], 1e4);
    double turned = 0;
    for (int step = steps; step > 0; step--) {
        const secular slow = secular_at(m, p, span * (step - 0.5) / steps);
        const double mean_turn = slow.radial_ratio * slow.frequency * span / steps;
        ellipse e = ellipse_at(p, &slow, turned);
        e = ellipse_at(p, &slow, turned - mean_turn * punc_kepler_factor(e.cosine, e.sine) / 2);
        turned -= mean_turn * punc_kepler_factor(e.cosine, e.sine);
    }
    const secular start = secular_at(m, p, 0);
    return ellipse_at(p, &start, turned);
}

static void measure(const model *m, const double *p, double measures[MEASURE_COUNT])
{
    const punc_frequencies *points = m->points;
    double decay = 0;
    for (int i = 0; i < points->count; i++) {
        decay += secular_at(m, p, points->time[i]).decay / points->count;
    }
    const ellipse start = ellipse_at_start(m, p);
    measures[MEAN_COSINE] = decay * p[COSINE];
    measures[MEAN_SINE] = decay * p[SINE];
    measures[START_COSINE] = start.cosine;
    measures[START_SINE] = start.sine;
}

static void report(const model *m, const punc_fit_problem *problem, const double *p,
                   punc_orbit_fit *fit)
{
    const double step = 1e-6;
    double values[MEASURE_COUNT], gradients[MEASURE_COUNT + 1][PARAMETER_COUNT];
    measure(m, p, values);
    const double angle = atan2(values[MEAN_SINE], values[MEAN_COSINE]);
    for (int j = 0; j < PARAMETER_COUNT; j++) {
        double moved[PARAMETER_COUNT], changed[MEASURE_COUNT];
        memcpy(moved, p, sizeof moved);
        moved[j] += step;
        measure(m, moved, changed);
        for (int k = 0; k < MEASURE_COUNT; k++) {
            gradients[k][j] = (changed[k] - values[k]) / step;
        }
        gradients[MEASURE_COUNT][j] =
            cos(angle) * gradients[MEAN_COSINE][j] + sin(angle) * gradients[MEAN_SINE][j];
    }
    const secular start = secular_at(m, p, 0);
    fit->eccentricity = hypot(values[MEAN_COSINE], values[MEAN_SINE]);
    fit->error = sqrt(punc_variance(problem, gradients[MEASURE_COUNT]));
    fit->cosine = values[START_COSINE];
    fit->sine = values[START_SINE];
    fit->vector_error = sqrt(punc_variance(problem, gradients[START_COSINE]) +
                             punc_variance(problem, gradients[START_SINE]));
    fit->mean_frequency = start.frequency;
    fit->radial_ratio = start.radial_ratio;
    fit->unexpected_ratio = fabs(p[ADVANCE]) > 4;
    for (int i = 0; i < m->points->count; i++) {
        fit->trend[i] = secular_at(m, p, m->points->time[i]).frequency;
    }
}

/* ---- Fitting ---- */

/* The first round takes the noise to be large, which holds the model to theory while it finds the
 * trend and the oscillation. Each later one trusts the track as far as the last one fitted it.
 * Returns -2 ln(probability), up to a constant, or infinity if no fit was found. */
static double fit_from(model *m, double advance, punc_orbit_fit *fit)
{
    const punc_frequencies *points = m->points;
    punc_fit_problem problem = {.residuals = residuals_of,
                                .context = m,
                                .parameter_count = PARAMETER_COUNT,
                                .residual_count = points->count + PARAMETER_COUNT - ADVANCE,
                                .workspace = m->workspace};
    double p[PARAMETER_COUNT] = {log(points->angle / (points->to - points->from))};
    m->trial_advance = p[ADVANCE] = advance;
    m->noise = 0.05;
    for (int round = 0; round < MAX_ROUNDS; round++) {
        const double before = m->noise;
        if (!punc_minimize(&problem, p)) {
            return INFINITY;
        }
        measure_noise(m, p, fit);
        m->trial_advance = 0;
        if (round && fabs(m->noise / before - 1) < 0.05) {
            break;
        }
    }
    report(m, &problem, p, fit);
    double cost = 2 * log(m->noise) * points->count / (2 * BLOCK);
    for (int j = ADVANCE; j < PARAMETER_COUNT; j++) {
        cost += pull(p[j]) * pull(p[j]);
    }
    const double all = fit->error + fit->vector_error + fit->mean_frequency + fit->radial_ratio;
    return isfinite(all) ? cost : INFINITY;
}

/* A wrong radial frequency can lead to a false minimum, so several are tried, as far as Newton's.
 */
static bool fit_model(model *m, punc_orbit_fit *fit)
{
    static const double advances[] = {0, 2, -2, -4, -6};
    double least = INFINITY;
    for (size_t k = 0; k < sizeof advances / sizeof *advances; k++) {
        punc_orbit_fit trial;
        const double cost = fit_from(m, advances[k], &trial);
        if (cost < least - 1) {
            least = cost;
            *fit = trial;
        }
    }
    return isfinite(least);
}

punc_status punc_fit_orbit(const punc_frequencies *points, const punc_tracked_binary *binary,
                           punc_orbit_fit *fit, punc_error *error)
{
    model *m = malloc(sizeof *m);
    if (!m) {
        return punc_out_of_memory(error);
    }
    m->points = points;
    m->binary = binary;
    const bool fitted = fit_model(m, fit);
    free(m);
    return fitted ? PUNC_OK
                  : PUNC_FAIL(error, PUNC_INVALID, "track",
                              "no inspiral fits its frequency; leave out the plunge or a jump with "
                              "`from` and `to`");
}

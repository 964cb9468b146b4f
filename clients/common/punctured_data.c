/* Samples a solution, and adds what TwoPunctures offers beyond the library: the static conformal
 * factor, the extension across a puncture, and the product with an earlier lapse. */
#include "punctured_data.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define AT_PUNCTURE 1e-9 /* of the hole's mass */

enum { CHUNK = 64 };

struct punctured_data {
    punc_solution *solution;
    punc_sampler *sampler;
    punctured_options options;
    bool bowen_york; /* whether psi = 1 + sum m / 2r + u */
    bool warned;
};

static punc_status check_options(const punctured_options *options, bool bowen_york,
                                 punc_error *error)
{
    const char *const names[] = {"TP_epsilon", "TP_Tiny", "TP_Extend_Radius"};
    const double lengths[] = {options->sampling.epsilon, options->sampling.tiny,
                              options->extend_radius};
    for (int k = 0; k < 3; k++) {
        if (!(lengths[k] >= 0 && isfinite(lengths[k]))) {
            return punctured_fail(error, PUNC_INVALID, names[k],
                                  "is negative or not finite; give a length, or 0 for none");
        }
    }
    if (options->conformal_state < 0 || options->conformal_state > 3) {
        return punctured_fail(error, PUNC_INVALID, "conformal_state",
                              "%d is out of range; choose from 0 to 3", options->conformal_state);
    }
    if (!bowen_york && options->extend_radius > 0) {
        return punctured_fail(
            error, PUNC_UNDEFINED_FIELD, "TP_Extend_Radius",
            "needs conformally flat data without charge or widening; use TP_epsilon");
    }
    if (!bowen_york && options->conformal_state > 1) {
        return punctured_fail(
            error, PUNC_UNDEFINED_FIELD, "conformal_state",
            "the derivatives of psi need conformally flat data without charge or widening; "
            "store the factor alone, or the physical metric");
    }
    return PUNC_OK;
}

punc_status punctured_data_create(punc_solution *solution, const punctured_options *options,
                                  punctured_data **data, punc_error *error)
{
    punctured_data *made = *data = calloc(1, sizeof *made);
    if (!made) {
        punc_solution_free(solution);
        return punctured_fail(error, PUNC_NO_MEMORY, "sampling", "out of memory");
    }
    made->solution = solution;
    made->options = *options;
    made->bowen_york = punc_solution_summary(solution)->request.kind == PUNC_PUNCTURES &&
                       !punctured_has_charge(solution) && options->throat == 0;
    punc_status status = check_options(options, made->bowen_york, error);
    if (!status) {
        status = punc_sampler_create_widened(solution, &options->sampling, options->throat,
                                             &made->sampler, error);
    }
    if (!status) {
        status = punc_sampler_set_maxwell(made->sampler, &options->maxwell, error);
    }
    if (status) {
        punctured_data_free(made);
        *data = NULL;
    }
    return status;
}

void punctured_data_free(punctured_data *data)
{
    if (data) {
        punc_sampler_free(data->sampler);
        punc_solution_free(data->solution);
        free(data);
    }
}

/* 1/r after smoothing. Inside the extension radius it is the even quartic that joins 1/r with two
 * continuous derivatives. */
static double inverse_distance(const punctured_options *options, const double x[3], bool *extended)
{
    const double epsilon2 = options->sampling.epsilon * options->sampling.epsilon;
    const double square = x[0] * x[0] + x[1] * x[1] + x[2] * x[2];
    const double smooth = sqrt(epsilon2 > 0 ? sqrt(square * square + epsilon2 * epsilon2) : square);
    const double r = smooth > options->sampling.tiny ? smooth : options->sampling.tiny;
    if (r >= options->extend_radius) {
        return 1 / r;
    }
    *extended = true;
    const double s2 = r * r / (options->extend_radius * options->extend_radius);
    return (15 + s2 * (3 * s2 - 10)) / (8 * options->extend_radius);
}

/* Sums 1 + m / 2r and its derivatives, and returns whether an extension changed them. As in
 * TwoPunctures, the derivatives are those of the plain sum, with the smoothed 1/r put into them. */
static bool static_factor(const punctured_data *data, const double point[3],
                          double factor[PUNCTURED_FACTOR_COUNT])
{
    const punc_summary *summary = punc_solution_summary(data->solution);
    bool extended = false;
    for (int n = 0; n < summary->hole_count; n++) {
        const double *center = summary->holes[n].position;
        const double x[3] = {point[0] - center[0], point[1] - center[1], point[2] - center[2]};
        const double inverse = inverse_distance(&data->options, x, &extended);
        const double term = summary->holes[n].bare_mass * inverse / 2;
        const double slope = term * inverse * inverse;
        factor[0] += term;
        for (int i = 0, k = 4; i < 3 && data->options.conformal_state > 1; i++) {
            factor[1 + i] -= slope * x[i];
            for (int j = i; j < 3; j++) {
                factor[k++] += slope * (3 * x[i] * x[j] * inverse * inverse - (i == j));
            }
        }
    }
    return extended;
}

/* The lapses of docs/reference/fields.md without charge, where p is psi with u = 0. */
static double lapse_of(const punc_sampling *sampling, double p, double psi)
{
    switch (sampling->lapse) {
    case PUNC_LAPSE_W:
        return 1 / (psi * psi);
    case PUNC_LAPSE_BROWNSVILLE:
        return 2 / (1 + pow(p, sampling->lapse_exponent));
    case PUNC_LAPSE_ANTISYMMETRIC:
        return 2 / p - 1;
    case PUNC_LAPSE_AVERAGED:
        return 1 / p;
    case PUNC_LAPSE_ONE:
        return 1;
    default:
        return pow(p, sampling->lapse_exponent);
    }
}

typedef struct chunk {
    double fields[PUNC_FIELD_COUNT][CHUNK];
    double factor[PUNCTURED_FACTOR_COUNT][CHUNK];
} chunk;

/* Gives point i the conformal factor p + u, and keeps psi^2 K_ij as it is. */
static void extend(const punctured_data *data, double p, chunk *values, size_t i)
{
    const double psi = p + values->fields[PUNC_U][i];
    const double ratio = values->fields[PUNC_PSI][i] / psi;
    values->fields[PUNC_PSI][i] = psi;
    values->fields[PUNC_W][i] = 1 / (psi * psi);
    values->fields[PUNC_CHI][i] = 1 / (psi * psi * psi * psi);
    values->fields[PUNC_GXX][i] = values->fields[PUNC_GYY][i] = values->fields[PUNC_GZZ][i] =
        psi * psi * psi * psi;
    for (int f = PUNC_KXX; f <= PUNC_KZZ; f++) {
        values->fields[f][i] *= values->fields[f][i] == 0 ? 1 : ratio * ratio;
        values->fields[PUNC_ATXX + f - PUNC_KXX][i] =
            values->fields[PUNC_CHI][i] * values->fields[f][i];
    }
    values->fields[PUNC_ALP][i] = lapse_of(&data->options.sampling, p, psi);
}

static void apply_static_factor(const punctured_data *data, const double point[3], chunk *values,
                                size_t i)
{
    double factor[PUNCTURED_FACTOR_COUNT] = {1};
    if (!data->bowen_york) {
        factor[0] = values->fields[PUNC_PSI][i];
    } else if (static_factor(data, point, factor)) {
        extend(data, factor[0], values, i);
    }
    if (data->options.conformal_state > 0) {
        const double inverse = 1 / factor[0];
        values->factor[0][i] = factor[0];
        for (int k = 1; k < PUNCTURED_FACTOR_COUNT; k++) {
            values->factor[k][i] = factor[k] * inverse;
        }
        for (int f = PUNC_GXX; f <= PUNC_GZZ; f++) {
            values->fields[f][i] *= inverse * inverse * inverse * inverse;
        }
    }
}

static punc_status sample(const punctured_data *data, size_t count, const double *points,
                          const punctured_outputs *outputs, chunk *values, punc_error *error)
{
    punc_field fields[PUNC_FIELD_COUNT];
    double *arrays[PUNC_FIELD_COUNT];
    int field_count = 0;
    for (int f = 0; f < PUNC_FIELD_COUNT; f++) {
        const bool needed = (f >= PUNC_PSI && f <= PUNC_KZZ) || (f == PUNC_U && data->bowen_york);
        if (needed || outputs->fields[f]) {
            fields[field_count] = (punc_field)f;
            arrays[field_count++] = values->fields[f];
        }
    }
    const punc_status status =
        punc_sample_points(data->sampler, count, points, field_count, fields, arrays, error);
    if (status && strcmp(error->field, "lapse_exponent") == 0) {
        return punctured_fail(error, status, "initial_lapse_psi_exponent",
                              "%g makes the lapse overflow; -2 is usual",
                              data->options.sampling.lapse_exponent);
    }
    if (!status && (data->options.conformal_state > 0 || data->options.extend_radius > 0)) {
        for (size_t i = 0; i < count; i++) {
            apply_static_factor(data, points + 3 * i, values, i);
        }
    }
    return status;
}

static void store(const punctured_options *options, chunk *values, size_t count,
                  const punctured_outputs *outputs, size_t first)
{
    static const int factors_in_state[] = {0, 1, 4, PUNCTURED_FACTOR_COUNT};
    for (size_t i = 0; i < count && options->multiply_old_lapse && outputs->fields[PUNC_ALP]; i++) {
        values->fields[PUNC_ALP][i] *= outputs->fields[PUNC_ALP][first + i];
    }
    for (int f = 0; f < PUNC_FIELD_COUNT; f++) {
        if (outputs->fields[f]) {
            memcpy(outputs->fields[f] + first, values->fields[f], count * sizeof(double));
        }
    }
    for (int k = 0; k < factors_in_state[options->conformal_state]; k++) {
        if (outputs->factor[k]) {
            memcpy(outputs->factor[k] + first, values->factor[k], count * sizeof(double));
        }
    }
}

static bool is_at_puncture(const punctured_data *data, const double point[3])
{
    const punc_summary *summary = punc_solution_summary(data->solution);
    bool found = false;
    for (int n = 0; n < summary->hole_count; n++) {
        const double *at = summary->holes[n].position;
        found |= hypot(hypot(point[0] - at[0], point[1] - at[1]), point[2] - at[2]) <=
                 AT_PUNCTURE * summary->holes[n].bare_mass;
    }
    return found;
}

/* Field f is not finite at this point. Only a puncture excuses that. */
static punc_status judge(punctured_data *data, const double point[3], int f,
                         punctured_print_fn *warn, punc_error *error)
{
    if (is_at_puncture(data, point)) {
        /* The builtin, since Cactus may compile this file as C99. */
        if (!__atomic_test_and_set(&data->warned, __ATOMIC_RELAXED)) {
            warn("a grid point lies on a puncture, and the data is not finite there; set "
                 "TP_epsilon to a small length such as 1e-6, or move the grid");
        }
        return PUNC_OK;
    }
    const bool old = f == PUNC_ALP && data->options.multiply_old_lapse;
    return punctured_fail(
        error, PUNC_INVALID, old ? "multiply_old_lapse" : punc_field_name((punc_field)f),
        "the value at (%g, %g, %g) is not finite; %s", point[0], point[1], point[2],
        old ? "set the earlier lapse first"
            : "choose a smaller TP_epsilon, TP_Tiny, TP_Extend_Radius or "
              "initial_lapse_psi_exponent");
}

/* Looks at what was stored. The static factor is finite wherever the metric is. */
static punc_status check_finite(punctured_data *data, size_t count, const double *points,
                                const punctured_outputs *outputs, size_t first,
                                punctured_print_fn *warn, punc_error *error)
{
    punc_status status = PUNC_OK;
    for (int f = 0; f < PUNC_FIELD_COUNT; f++) {
        for (size_t i = 0; i < count && outputs->fields[f] && !status; i++) {
            if (!isfinite(outputs->fields[f][first + i])) {
                status = judge(data, points + 3 * i, f, warn, error);
            }
        }
    }
    return status;
}

punc_status punctured_data_fill(punctured_data *data, size_t count, const double *points,
                                const punctured_outputs *outputs, size_t first,
                                punctured_print_fn *warn, punc_error *error)
{
    punc_status status = PUNC_OK;
    for (size_t done = 0; done < count && !status; done += CHUNK) {
        const size_t size = count - done < CHUNK ? count - done : CHUNK;
        chunk values;
        status = sample(data, size, points + 3 * done, outputs, &values, error);
        if (!status) {
            store(&data->options, &values, size, outputs, first + done);
            status =
                check_finite(data, size, points + 3 * done, outputs, first + done, warn, error);
        }
    }
    return status;
}

#include "sampling/sampler.h"

#include "base/error.h"

#include <stdlib.h>

enum {
    POINTS_WORTH_A_TABLE = 10000, /* building one costs about as much as summing at this many */
    MAX_THREADS = 1024
};

void punc_sampling_init(punc_sampling *options)
{
    *options = (punc_sampling){.lapse_exponent = -2};
}

static punc_status check_options(const punc_sampling *options, punc_error *error)
{
    if (!punc_lapse_name(options->lapse)) {
        return PUNC_FAIL(error, PUNC_INVALID, "lapse", "%d is not a punc_lapse",
                         (int)options->lapse);
    }
    if (!isfinite(options->lapse_exponent)) {
        return PUNC_FAIL(error, PUNC_INVALID, "lapse_exponent", "is not finite; -2 is usual");
    }
    const bool bad_epsilon = !(options->epsilon >= 0 && isfinite(options->epsilon));
    if (bad_epsilon || !(options->tiny >= 0 && isfinite(options->tiny))) {
        return PUNC_FAIL(error, PUNC_INVALID, bad_epsilon ? "epsilon" : "tiny",
                         "is negative or not finite; give a small length, or 0 for no smoothing");
    }
    if (options->threads < 0 || options->threads > MAX_THREADS) {
        return PUNC_FAIL(error, PUNC_INVALID, "threads", "%d is out of range; choose from 1 to %d",
                         options->threads, MAX_THREADS);
    }
    return PUNC_OK;
}

static bool tabulate(punc_sampler *sampler)
{
    const punc_summary *summary = &sampler->solution->summary;
    const double tolerance = summary->request.tolerance > 0 ? summary->request.tolerance
                                                            : fmin(summary->estimated_error, 1e-8);
    /* Half of what the solve left of the tolerance. It limits a bound that is far from tight. */
    const double left = tolerance - summary->estimated_error;
    const double error = fmax(left / 2, fmax(tolerance, PUNC_MIN_TOLERANCE) / 10);
    return sampler->reader.data->kind->tabulate(&sampler->reader, error);
}

punc_status punc_sampler_create_widened(const punc_solution *solution, const punc_sampling *options,
                                        double throat, punc_sampler **sampler, punc_error *error)
{
    punc_sampling defaults;
    punc_sampling_init(&defaults);
    options = options ? options : &defaults;
    *sampler = NULL;
    punc_widening widening;
    punc_status status = check_options(options, error);
    status = status ? status : punc_widening_of(solution, throat, &widening, error);
    if (status) {
        return status;
    }
    punc_sampler *made = calloc(1, sizeof *made);
    if (!made) {
        return punc_out_of_memory(error);
    }
    made->solution = solution;
    made->widening = widening;
    made->threads = options->threads ? options->threads : 1;
    made->reader.data = &solution->data;
    made->reader.gauge =
        (punc_gauge){options->lapse,
                     options->lapse_exponent,
                     {options->epsilon / solution->unit, options->tiny / solution->unit}};
    const bool many = !options->expected_points || options->expected_points >= POINTS_WORTH_A_TABLE;
    if (many && !tabulate(made)) {
        punc_sampler_free(made);
        return punc_out_of_memory(error);
    }
    *sampler = made;
    return PUNC_OK;
}

punc_status punc_sampler_create(const punc_solution *solution, const punc_sampling *options,
                                punc_sampler **sampler, punc_error *error)
{
    return punc_sampler_create_widened(solution, options, 0, sampler, error);
}

punc_status punc_sampler_set_maxwell(punc_sampler *sampler, const punc_maxwell *maxwell,
                                     punc_error *error)
{
    if (!punc_maxwell_units_name(maxwell->units)) {
        return PUNC_FAIL(error, PUNC_INVALID, "maxwell_units", "%d is not a punc_maxwell_units",
                         (int)maxwell->units);
    }
    sampler->maxwell = *maxwell;
    return PUNC_OK;
}

void punc_sampler_free(punc_sampler *sampler)
{
    if (sampler) {
        punc_reader_release(&sampler->reader);
        free(sampler);
    }
}

punc_status punc_solution_check_fields(const punc_solution *solution, int field_count,
                                       const punc_field *fields, punc_error *error)
{
    for (int f = 0; f < field_count; f++) {
        const punc_field field = fields[f];
        if (!punc_field_name(field)) {
            return PUNC_FAIL(error, PUNC_INVALID, "fields", "%d is not a punc_field", (int)field);
        }
        if (field == PUNC_U && solution->data.kind->without_u) {
            return PUNC_FAIL(error, PUNC_UNDEFINED_FIELD, "fields", "%s",
                             solution->data.kind->without_u);
        }
        if (field >= PUNC_AX && field <= PUNC_AZ &&
            punc_system_has(&solution->data.state.system, PUNC_MAGNETIC)) {
            return PUNC_FAIL(error, PUNC_UNDEFINED_FIELD, "fields",
                             "%s does not exist, since a magnetic charge has no global vector "
                             "potential; ask for Bx, By and Bz",
                             punc_field_name(field));
        }
    }
    return PUNC_OK;
}

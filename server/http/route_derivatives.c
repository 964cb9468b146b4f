/* /v1/solutions/{id}/derivatives. They take several solves each, so they have a lane of their own,
 * under the limits of one job, and end when the client leaves. */
#include "formats/documents/derivatives.h"
#include "formats/questions/derivative_query.h"
#include "http/query.h"
#include "http/reply.h"
#include "http/routes.h"
#include "http/solution_access.h"
#include "store/refusal.h"

static int is_unwanted(void *context, const punc_progress *progress)
{
    const exchange *x = context;
    (void)progress;
    return x->server->stopping || exchange_abandoned(x);
}

static bool may_solve(exchange *x)
{
    return x->server->jobs->options.workers > 0 ||
           REFUSE(
               &x->problem, CODE_CONFLICT,
               "this daemon has no workers of its own, and derivatives take solves; download the "
               "solution file, and differentiate it with punctured.load in Python");
}

static json_t *solve_for(exchange *x, const punc_solution *solution, const char *by, bool horizons)
{
    const scheduler_options *limits = &x->server->jobs->options;
    const punc_control control = {.on_progress = is_unwanted,
                                  .context = x,
                                  .time_limit = limits->job_seconds,
                                  .memory_limit = limits->solver_memory / (uint64_t)limits->workers,
                                  .skip_horizons = !horizons};
    json_t *names = derivative_query_read(solution, by, &x->problem);
    json_t *document = names ? derivatives_document(solution, names, &control, &x->problem) : NULL;
    json_decref(names);
    return document;
}

bool get_derivatives(exchange *x)
{
    const char *by = query_text(x, "by");
    bool horizons = true;
    punc_solution *solution = NULL;
    bool ok = query_flag(x, "horizons", &horizons) && may_solve(x) && solution_open(x, &solution);
    if (solution) {
        json_t *document = solve_for(x, solution, by, horizons);
        ok = document && reply_json(x, MHD_HTTP_OK, document);
    }
    punc_solution_free(solution);
    return ok;
}

bool get_numbers(exchange *x)
{
    punc_solution *solution = NULL;
    bool ok = solution_open(x, &solution);
    if (solution) {
        json_t *names = derivative_query_read(solution, query_text(x, "by"), &x->problem);
        ok = names && reply_json(x, MHD_HTTP_OK, json_pack("{so}", "by", names));
    }
    punc_solution_free(solution);
    return ok;
}

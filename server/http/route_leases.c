/* /v1/leases: how remote workers take jobs and hand in results. */
#include "base/lease_terms.h"
#include "formats/documents/request_document.h"
#include "formats/json/json_input.h"
#include "http/access.h"
#include "http/query.h"
#include "http/reply.h"
#include "http/routes.h"
#include "jobs/solves.h"

#include <math.h>
#include <stdlib.h>

#define MAX_REPORTED_SECONDS 1e9

_Static_assert((int)LEASE_ID_SIZE == (int)STORE_ID_SIZE, "workers expect ids of this size");

static bool read_applicant(exchange *x, const json_t *body, const char **worker, int *offered)
{
    static const char *const keys[] = {"worker", "solver_revision", NULL};
    problem_report *problem = &x->problem;
    double revision = 0;
    if (!input_object(body, keys, problem) ||
        !input_require(body, "solver_revision", "1", problem) ||
        !input_number(body, "solver_revision", &revision, problem) ||
        !input_string(body, "worker", worker, problem) ||
        !identity_check_name(*worker, "worker", problem)) {
        return false;
    }
    *offered = (int)fmin(fmax(revision, 1), PUNC_SOLVER_REVISION);
    return revision == *offered ||
           REFUSE(problem, CODE_CONFLICT,
                  "the worker has solver revision %g, and the daemon has %d; run the same version "
                  "of punctured on both",
                  revision, PUNC_SOLVER_REVISION);
}

/* The token may have been revoked during the wait. */
static bool take_lease_after_wait(exchange *x)
{
    return access_check(x) && take_lease(x);
}

bool take_lease(exchange *x)
{
    scheduler *jobs = x->server->jobs;
    applicant who = {.worker = x->caller.name, .remote = true};
    lease taken = {.id = ""};
    json_t *body = input_load(x->body, x->body_size, &x->problem);
    /* A job given to a worker that has left would sit out the whole term of its lease. */
    const bool ok = body && read_applicant(x, body, &who.worker, &who.revision) &&
                    (exchange_abandoned(x) || solves_begin(jobs, &who, &taken, &x->problem));
    json_decref(body);
    if (!ok) {
        return false;
    }
    if (!taken.id[0]) {
        return exchange_may_wait(x) ? exchange_wait(x, TOPIC_WORK_QUEUED, take_lease_after_wait)
                                    : reply_empty(x, MHD_HTTP_NO_CONTENT);
    }
    memcpy(x->segments[0], taken.id, sizeof taken.id);
    reply_created_in(x, "/v1/leases");
    return reply_json(x, MHD_HTTP_CREATED,
                      json_pack("{ss ss so sf sf}", "id", taken.id, "solution", taken.solution,
                                "request", document_request(&taken.request), "lease_seconds",
                                jobs->options.lease_seconds, "time_limit_seconds",
                                jobs->options.job_seconds));
}

static bool read_progress(const json_t *value, solve_progress *progress, problem_report *problem)
{
    static const char *const keys[] = {"stage",           "fraction",       "resolution",
                                       "estimated_error", "awaited_memory", NULL};
    static const char *const stages[] = {"solve", "orbit", "horizons", NULL};
    int stage = 0;
    double resolution[3] = {0};
    *progress = (solve_progress){.fraction = 0};
    if (!input_object(value, keys, problem) ||
        !input_choice(value, "stage", stages, &stage, problem) ||
        !input_number(value, "fraction", &progress->fraction, problem) ||
        !input_vector(value, "resolution", resolution, problem) ||
        !input_number(value, "estimated_error", &progress->estimated_error, problem) ||
        !input_number(value, "awaited_memory", &progress->awaited_memory, problem)) {
        problem_nest(problem, "progress");
        return false;
    }
    snprintf(progress->stage, sizeof progress->stage, "%s", stages[stage]);
    progress->fraction = fmin(fmax(progress->fraction, 0), 1);
    for (int axis = 0; axis < 3; axis++) {
        progress->resolution[axis] = (int)fmin(fmax(resolution[axis], 0), PUNC_MAX_RESOLUTION);
    }
    return true;
}

static bool note_progress(exchange *x)
{
    static const char *const keys[] = {"progress", NULL};
    json_t *body = input_load(x->body, x->body_size, &x->problem);
    const json_t *reported = json_object_get(body, "progress");
    solve_progress progress;
    const bool ok = body && input_object(body, keys, &x->problem) &&
                    (!reported || read_progress(reported, &progress, &x->problem));
    if (ok && reported) {
        solves_note_progress(x->server->jobs, x->segments[0], &progress);
    }
    json_decref(body);
    return ok;
}

/* It is a header, which daemons that do not know it pass over. NaN if it is absent. */
static double solving_seconds(const exchange *x)
{
    const char *text = exchange_header(x, HEADER_SOLVING_SECONDS);
    char *end = NULL;
    const double seconds = text ? strtod(text, &end) : NAN;
    return text && end != text && seconds >= 0 ? seconds : NAN;
}

bool renew_lease(exchange *x)
{
    scheduler *jobs = x->server->jobs;
    bool held = false;
    return (x->body_size == 0 || note_progress(x)) &&
           solves_renew(jobs, x->segments[0], solving_seconds(x), &held, &x->problem) &&
           reply_json(x, MHD_HTTP_OK,
                      json_pack("{sb sf}", "cancelled", !held, "lease_seconds",
                                jobs->options.lease_seconds));
}

static bool read_timing(exchange *x, punc_timing *timing)
{
    *timing = (punc_timing){0};
    return query_number(x, "solve_seconds", 0, MAX_REPORTED_SECONDS, &timing->solve_seconds) &&
           query_number(x, "horizon_seconds", 0, MAX_REPORTED_SECONDS, &timing->horizon_seconds);
}

static bool reply_receipt(exchange *x, bool recorded)
{
    return reply_json(x, MHD_HTTP_OK, json_pack("{sb}", "recorded", recorded));
}

bool upload_solution(exchange *x)
{
    punc_timing timing;
    punc_solution *solution = NULL;
    punc_error error;
    bool held = false;
    const bool ok =
        read_timing(x, &timing) &&
        problem_check(punc_solution_decode(x->body, x->body_size, &solution, &error), &error,
                      &x->problem) &&
        solves_succeed(x->server->jobs, x->segments[0], solution, &timing, &held, &x->problem);
    punc_solution_free(solution);
    return ok && reply_receipt(x, held);
}

static bool read_failure(const json_t *body, problem_report *failure, problem_report *problem)
{
    static const char *const keys[] = {"code", "field", "detail", NULL};
    const char *codes[PUNC_IO_ERROR + 1] = {0};
    for (punc_status status = PUNC_INVALID; status <= PUNC_IO_ERROR; status++) {
        codes[status - PUNC_INVALID] = punc_status_name(status);
    }
    int code = 0;
    const char *field = "", *detail = "";
    if (!input_object(body, keys, problem) ||
        !input_require(body, "code", "\"not_converged\"", problem) ||
        !input_require(body, "detail", "\"the cause and the remedy\"", problem) ||
        !input_choice(body, "code", codes, &code, problem) ||
        !input_string(body, "field", &field, problem) ||
        !input_string(body, "detail", &detail, problem)) {
        return false;
    }
    punc_error error = {.status = PUNC_INVALID + code};
    snprintf(error.field, sizeof error.field, "%s", field);
    snprintf(error.message, sizeof error.message, "%s", detail);
    problem_from_error(failure, &error);
    return true;
}

bool upload_failure(exchange *x)
{
    punc_timing timing;
    problem_report failure;
    bool held = false;
    json_t *body = input_load(x->body, x->body_size, &x->problem);
    const bool ok =
        body && read_timing(x, &timing) && read_failure(body, &failure, &x->problem) &&
        solves_fail(x->server->jobs, x->segments[0], &failure, &timing, &held, &x->problem);
    json_decref(body);
    return ok && reply_receipt(x, held);
}

bool return_lease(exchange *x)
{
    bool held = false;
    return solves_give_back(x->server->jobs, x->segments[0], 0, &held, &x->problem) &&
           reply_receipt(x, held);
}

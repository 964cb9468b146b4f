#include "http/routes.h"

#include "http/exchange.h"

#include <stdio.h>

#define SEARCH                                                                                     \
    "limit", "cursor", "state", "owner", "label", "model", "min_holes", "max_holes",               \
        "min_mass_ratio", "max_mass_ratio", "min_charge", "max_charge", "min_spin", "max_spin",    \
        "min_separation", "max_separation"

static const char *const none[] = {NULL};
static const char *const waiting[] = {"wait", NULL};
static const char *const job_search[] = {SEARCH, "batch", "order", NULL};
static const char *const job_submission[] = {"wait", "label", NULL};
static const char *const pinnable_search[] = {SEARCH, "pinned", NULL};
static const char *const batch_view[] = {"wait", "format", "results", NULL};
static const char *const new_batch[] = {"wait", "format", "results", "label", NULL};
static const char *const timing[] = {"solve_seconds", "horizon_seconds", NULL};

#define SOLUTION "/v1/solutions/{id}"

/* clang-format off */
#define QUESTION_ROUTE(id, method, path, effort, body, ...)                                        \
    {method, SOLUTION path, ask_question,                                                          \
     (effort) == EFFORT_SOLVE ? FOR_SUBMITTERS : FOR_READERS,                                      \
     (effort) == EFFORT_STORED ? LANE_INLINE : (effort) == EFFORT_READ ? LANE_READ :               \
     (effort) == EFFORT_COMPUTE ? LANE_COMPUTE : LANE_SOLVE,                                       \
     NULL, (body) == TAKES_POINTS ? BODY_POINTS : (body) == TAKES_TRACK ? BODY_TRACK : BODY_PLAIN},

/* The questions come first, in their own order. */
const route routes[] = {
    QUESTIONS(QUESTION_ROUTE)
    {"DELETE", SOLUTION, delete_solution, FOR_ADMINS, LANE_WRITE, none, BODY_PLAIN},
    {"PUT", SOLUTION "/pin", pin_solution, FOR_ADMINS, LANE_WRITE, none, BODY_PLAIN},
    {"DELETE", SOLUTION "/pin", unpin_solution, FOR_ADMINS, LANE_WRITE, none, BODY_PLAIN},
    {"GET", "/v1/solutions", list_solutions, FOR_READERS, LANE_READ, pinnable_search, BODY_PLAIN},

    {"POST", "/v1/jobs", submit_job, FOR_SUBMITTERS, LANE_WRITE, job_submission, BODY_PLAIN},
    {"GET", "/v1/jobs", list_jobs, FOR_READERS, LANE_READ, job_search, BODY_PLAIN},
    {"GET", "/v1/jobs/{id}", get_job, FOR_READERS, LANE_READ, waiting, BODY_PLAIN},
    {"DELETE", "/v1/jobs/{id}", cancel_job, FOR_SUBMITTERS, LANE_WRITE, waiting, BODY_PLAIN},

    {"POST", "/v1/batches", submit_batch, FOR_SUBMITTERS, LANE_BULK, new_batch, BODY_BATCH},
    {"GET", "/v1/batches", list_batches, FOR_READERS, LANE_READ, pinnable_search, BODY_PLAIN},
    {"GET", "/v1/batches/{id}", get_batch, FOR_READERS, LANE_READ, batch_view, BODY_PLAIN},
    {"DELETE", "/v1/batches/{id}", cancel_batch, FOR_SUBMITTERS, LANE_WRITE, batch_view,
     BODY_PLAIN},
    {"PUT", "/v1/batches/{id}/pin", pin_batch, FOR_ADMINS, LANE_WRITE, none, BODY_PLAIN},
    {"DELETE", "/v1/batches/{id}/pin", unpin_batch, FOR_ADMINS, LANE_WRITE, none, BODY_PLAIN},
    {"DELETE", "/v1/batches/{id}/solutions", delete_batch_solutions, FOR_ADMINS, LANE_WRITE, none,
     BODY_PLAIN},

    {"POST", "/v1/leases", take_lease, FOR_WORKERS, LANE_WRITE, waiting, BODY_PLAIN},
    {"POST", "/v1/leases/{id}/heartbeat", renew_lease, FOR_WORKERS, LANE_READ, none, BODY_PLAIN},
    {"PUT", "/v1/leases/{id}/solution", upload_solution, FOR_WORKERS, LANE_WRITE, timing,
     BODY_SOLUTION},
    {"PUT", "/v1/leases/{id}/failure", upload_failure, FOR_WORKERS, LANE_WRITE, timing, BODY_PLAIN},
    {"DELETE", "/v1/leases/{id}", return_lease, FOR_WORKERS, LANE_WRITE, none, BODY_PLAIN},

    {"GET", "/v1/info", get_info, FOR_READERS, LANE_INLINE, none, BODY_PLAIN},
    {"GET", "/v1/openapi.json", get_openapi, FOR_READERS, LANE_INLINE, none, BODY_PLAIN},
    {"GET", "/metrics", get_metrics, FOR_READERS, LANE_READ, none, BODY_PLAIN},
    {"GET", "/v1/access", get_access, FOR_ANYONE, LANE_INLINE, none, BODY_PLAIN},
    {"GET", "/healthz", get_health, FOR_ANYONE, LANE_INLINE, NULL, BODY_PLAIN},
    {"GET", "/", get_page, FOR_ANYONE, LANE_INLINE, NULL, BODY_PLAIN},
    {"GET", "/static/{name}", get_static_file, FOR_ANYONE, LANE_INLINE, NULL, BODY_PLAIN},
    {0},
};
/* clang-format on */

_Static_assert(sizeof routes / sizeof *routes <= MAX_ROUTES, "raise MAX_ROUTES");

const question *route_question(const route *r)
{
    return r < routes + QUESTION_COUNT ? &questions[r - routes] : NULL;
}

bool routes_match(exchange *x, const char *method, const char *path)
{
    const char *wanted = strcmp(method, "HEAD") == 0 ? "GET" : method;
    char allowed[64] = "";
    for (const route *candidate = routes; candidate->method; candidate++) {
        if (!text_match_path(candidate->pattern, path, x->segments)) {
            continue;
        }
        if (strcmp(candidate->method, wanted) == 0) {
            x->route = candidate;
            return true;
        }
        const size_t used = strlen(allowed);
        snprintf(allowed + used, sizeof allowed - used, "%s%s%s", used ? ", " : "",
                 candidate->method, strcmp(candidate->method, "GET") == 0 ? ", HEAD" : "");
    }
    if (!*allowed) {
        return PROBLEM(&x->problem, PROBLEM_NOT_FOUND, 0, NULL,
                       "there is no such route; /v1/openapi.json lists them");
    }
    exchange_add_header(x, "Allow", allowed);
    return REFUSE(&x->problem, CODE_METHOD, "this route takes only %s", allowed);
}

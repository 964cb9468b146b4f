#include "worker/protocol.h"

#include "formats/documents/solution_id.h"
#include "formats/documents/submission.h"
#include "formats/json/json_output.h"
#include "formats/requests/request_input.h"
#include "formats/text/utf8.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SILENCE_SECONDS 60.0
#define GRACE_SECONDS 10.0 /* Slurm follows its SIGTERM with SIGKILL after 30 s, by default */

enum { PATH_SIZE = 192 };

/* Takes over `body`. */
static link_result send_json(daemon_link *link, link_call call, json_t *body, json_t **reply,
                             problem_report *problem)
{
    char *text = output_json(body, false);
    json_decref(body);
    if (!text) {
        problem_out_of_memory(problem);
        return LINK_TRY_AGAIN;
    }
    call.media_type = "application/json";
    call.body = text;
    call.size = strlen(text);
    const link_result result = link_send(link, &call, reply, problem);
    free(text);
    return result;
}

static bool copy_hexadecimal(const char *text, char *copy, size_t size)
{
    const bool ok = strlen(text) == size - 1 && strspn(text, "0123456789abcdef") == size - 1;
    if (ok) {
        memcpy(copy, text, size);
    }
    return ok;
}

static bool read_lease(json_t *reply, remote_lease *taken, problem_report *problem)
{
    const char *id = NULL, *solution = NULL;
    json_t *request = NULL;
    if (json_unpack(reply, "{ss ss so sF sF}", "id", &id, "solution", &solution, "request",
                    &request, "lease_seconds", &taken->term_seconds, "time_limit_seconds",
                    &taken->time_limit_seconds) != 0 ||
        !(taken->term_seconds > 0) || !copy_hexadecimal(id, taken->id, LEASE_ID_SIZE) ||
        !copy_hexadecimal(solution, taken->solution, SOLUTION_ID_SIZE)) {
        return PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL,
                       "the server's answer is not a lease; check the URL");
    }
    return true;
}

static bool read_request(const json_t *reply, remote_lease *taken, problem_report *problem)
{
    submission parsed;
    if (!submission_from_json(json_object_get(reply, "request"), &parsed, problem)) {
        return PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL,
                       "cannot read the daemon's request (%s); run the same version of punctured "
                       "on both",
                       problem->detail);
    }
    taken->request = parsed.request;
    submission_release(&parsed);
    return true;
}

link_result protocol_take(daemon_link *link, const char *worker, double wait_seconds,
                          remote_lease *taken, problem_report *problem)
{
    taken->id[0] = '\0';
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "/v1/leases?wait=%.3f", wait_seconds);
    /* A call that does not wait may bring a lease, which must be heard of to be given back. */
    const link_call call = {"POST", path, .silence_seconds = wait_seconds + SILENCE_SECONDS,
                            .grace_seconds = wait_seconds > 0 ? 0 : GRACE_SECONDS};
    json_t *reply = NULL;
    json_t *body = json_pack("{ss si}", "worker", worker, "solver_revision", PUNC_SOLVER_REVISION);
    link_result result = send_json(link, call, body, &reply, problem);
    if (reply && !read_lease(reply, taken, problem)) {
        taken->id[0] = '\0';
        result = LINK_WRONG_SERVER;
    } else if (reply && !read_request(reply, taken, problem)) {
        /* Left to expire, the lease would count as an attempt at the job. */
        problem_report ignored;
        bool recorded = false;
        protocol_end(link, taken->id, &(solve_result){.error.status = PUNC_CANCELLED}, &recorded,
                     &ignored);
        taken->id[0] = '\0';
        result = LINK_REFUSED;
    }
    json_decref(reply);
    return result;
}

link_result protocol_heartbeat(daemon_link *link, const char *id, const punc_progress *progress,
                               double solving_seconds, uint64_t awaited_memory,
                               double *term_seconds, bool *cancelled, problem_report *problem)
{
    char path[PATH_SIZE];
    snprintf(path, sizeof path, "/v1/leases/%s/heartbeat", id);
    char header[64];
    snprintf(header, sizeof header, HEADER_SOLVING_SECONDS ": %.3f", solving_seconds);
    const link_call call = {"POST", path, .header = header, .silence_seconds = *term_seconds / 4};
    const int *size = progress->resolution;
    const double error = isfinite(progress->estimated_error) ? progress->estimated_error : 0;
    json_t *reply = NULL;
    json_t *body = json_pack("{s{ss sf s[iii] sf}}", "progress", "stage", progress->stage,
                             "fraction", progress->fraction, "resolution", size[0], size[1],
                             size[2], "estimated_error", error);
    if (awaited_memory) {
        json_object_set_new(json_object_get(body, "progress"), "awaited_memory",
                            json_integer((json_int_t)awaited_memory));
    }
    link_result result = body ? send_json(link, call, body, &reply, problem) : LINK_REJECTED;
    if (result == LINK_REJECTED) { /* what an older daemon cannot read is no reason to stop */
        result = link_send(link, &call, &reply, problem);
    }
    const double term = json_number_value(json_object_get(reply, "lease_seconds"));
    *term_seconds = term > 0 ? term : *term_seconds;
    *cancelled = json_is_true(json_object_get(reply, "cancelled"));
    json_decref(reply);
    return result;
}

static json_t *failure_document(punc_error error)
{
    utf8_sanitize(error.message); /* it may have been cut inside a character */
    return json_pack("{ss ss ss}", "code", punc_status_name(error.status), "field", error.field,
                     "detail", error.message);
}

link_result protocol_end(daemon_link *link, const char *id, const solve_result *result,
                         bool *recorded, problem_report *problem)
{
    char path[PATH_SIZE];
    link_call call = {"PUT", path, .silence_seconds = SILENCE_SECONDS,
                      .grace_seconds = GRACE_SECONDS};
    snprintf(path, sizeof path, "/v1/leases/%s/%s?solve_seconds=%.6f&horizon_seconds=%.6f", id,
             result->file ? "solution" : "failure", result->timing.solve_seconds,
             result->timing.horizon_seconds);
    json_t *reply = NULL;
    link_result sent = LINK_OK;
    if (result->file) {
        call.media_type = "application/octet-stream";
        call.body = result->file;
        call.size = result->size;
        sent = link_send(link, &call, &reply, problem);
    } else if (result->error.status != PUNC_CANCELLED) {
        sent = send_json(link, call, failure_document(result->error), &reply, problem);
    } else {
        call.method = "DELETE";
        snprintf(path, sizeof path, "/v1/leases/%s", id);
        sent = link_send(link, &call, &reply, problem);
    }
    *recorded = json_is_true(json_object_get(reply, "recorded"));
    json_decref(reply);
    return sent;
}

/* /v1/jobs: submitting, following and cancelling one job. */
#include "formats/documents/solution_id.h"
#include "formats/requests/request_input.h"
#include "http/access.h"
#include "http/query.h"
#include "http/record_documents.h"
#include "http/reply.h"
#include "http/routes.h"

typedef struct job_view {
    exchange *x;
    bool ended;
    char solution[SOLUTION_ID_SIZE];
    bool keep_waiting;
    json_t *document;
} job_view;

static void look_at(void *context, const job_record *job)
{
    job_view *view = context;
    view->ended = job->finished_at != 0;
    view->keep_waiting = !view->ended && exchange_may_wait(view->x);
    snprintf(view->solution, sizeof view->solution, "%s", job->solution);
    view->document = view->keep_waiting ? NULL : job_document(view->x->server->jobs, job);
}

bool get_job(exchange *x)
{
    job_view view = {.x = x};
    if (!records_job(x->server->store, x->segments[0], look_at, &view, &x->problem)) {
        json_decref(view.document);
        return false;
    }
    if (view.keep_waiting) {
        return exchange_wait(x, view.solution, get_job);
    }
    return reply_json(x, x->created && !view.ended ? MHD_HTTP_ACCEPTED : MHD_HTTP_OK,
                      view.document);
}

bool submit_job(exchange *x)
{
    submission request;
    if (!submission_parse(x->body, x->body_size, &request, &x->problem)) {
        return false;
    }
    const char *label = query_text(x, "label");
    const bool ok = (!label || submission_copy_label(request.label, label, &x->problem)) &&
                    scheduler_submit(x->server->jobs, x->caller.name, NULL, &request, 1,
                                     x->segments[0], &x->problem);
    submission_release(&request);
    if (ok) {
        reply_created_in(x, "/v1/jobs");
    }
    return ok && get_job(x);
}

bool cancel_job(exchange *x)
{
    return scheduler_cancel(x->server->jobs, x->segments[0], false, access_cancels_for(x),
                            &x->problem) &&
           get_job(x);
}

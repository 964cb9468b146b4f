/* /v1/solutions/{id}/constraints, which are computed at the first request and then kept. */
#include "http/reply.h"
#include "http/routes.h"
#include "http/solution_access.h"
#include "store/constraints.h"

#include <stdlib.h>

/* If they cannot be kept, as on a full disk, the client still gets them. */
static char *compute(exchange *x, const cache_part *file)
{
    http_server *server = x->server;
    const char *id = x->segments[0];
    punc_solution *solution = NULL;
    if (!exchange_reserve(x, file->size) ||
        !scheduler_decode(server->jobs, id, file, &solution, &x->problem)) {
        return NULL;
    }
    server->constraints_computed++;
    question_answer answer;
    problem_report problem;
    if (question_ask(&questions[QUESTION_CONSTRAINTS], &(question_call){.solution = solution},
                     &answer, &x->problem) &&
        !constraints_keep(server->store, id, file->fingerprint, answer.bytes, &problem)) {
        LOG(server->log, LOG_WARNING, "housekeeping_failed", LOG_TEXT("detail", problem.detail));
    }
    punc_solution_free(solution);
    return answer.bytes;
}

/* Of the requests that come together, one computes and the others wait for it. */
static char *find_or_compute(exchange *x, const cache_part *file)
{
    store *s = x->server->store;
    const char *id = x->segments[0];
    char *text = constraints_find(s, id, file->fingerprint);
    if (text) {
        return text;
    }
    pthread_mutex_t *lock = &x->server->constraint_locks[solution_id_hash(id) % CONSTRAINT_LOCKS];
    pthread_mutex_lock(lock);
    text = constraints_find(s, id, file->fingerprint);
    text = text ? text : compute(x, file);
    pthread_mutex_unlock(lock);
    return text;
}

bool get_constraints(exchange *x)
{
    cache_part file;
    const bool found = solution_read(x, PART_FILE, &file);
    if (!found || !file.bytes) {
        return found;
    }
    char *text = find_or_compute(x, &file);
    free(file.bytes);
    return text && reply_text(x, MHD_HTTP_OK, MEDIA_JSON, text);
}

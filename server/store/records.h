/* Reading and searching jobs, batches and solutions.
 *
 * A record, and the text that it points to, lasts only as long as the visit. Times are
 * milliseconds since 1970, or 0 for "not yet".
 */
#ifndef STORE_RECORDS_H
#define STORE_RECORDS_H

#include "store/queue.h"

/* What holds back a queued job. */
typedef struct queue_standing {
    uint64_t memory;    /* that it is known to need, or 0 */
    bool behind_others; /* of its owner's, not counting those that were set aside */
    bool interrupted;
} queue_standing;

typedef struct job_record {
    int64_t key; /* rises with each job */
    const char *id, *solution, *owner, *label, *summary;
    const char *batch, *worker, *warnings, *sampling;    /* each may be NULL */
    const char *error_code, *error_field, *error_detail; /* if it failed */
    const punc_request *request;                         /* NULL if that is damaged */
    job_state state;
    bool cached;
    int interruptions;
    queue_standing standing; /* if it is queued */
    punc_timing timing;
    int64_t created_at, started_at, finished_at;
} job_record;

typedef struct solution_record {
    int64_t key; /* rises with each new request */
    const char *id, *owner, *label, *summary;
    const punc_request *request; /* NULL if that is damaged */
    bool evicted, pinned;
    int solver_revision;
    int64_t size, stored_at, used_at;
} solution_record;

typedef struct batch_record {
    int64_t key; /* rises with each batch */
    const char *id, *owner, *label;
    int most_holes;
    bool pinned;
    int64_t jobs[JOB_STATE_COUNT];
    queue_standing standing; /* of its first queued job */
    int64_t created_at, finished_at;
} batch_record;

typedef void job_visitor(void *context, const job_record *job);
typedef void solution_visitor(void *context, const solution_record *solution);
typedef void batch_visitor(void *context, const batch_record *batch);

typedef enum search_order { ORDER_NEWEST, ORDER_OLDEST, ORDER_ENDED } search_order;

/* A zeroed search, given a limit, finds every job, batch or stored solution, newest first. */
typedef struct search {
    unsigned job_states; /* a bit for each job_state */
    const char *batch;   /* for jobs */
    search_order order;  /* for jobs; ORDER_ENDED finds only ended ones, the last to end first */
    bool evicted;        /* for solutions: these instead of the stored ones */
    struct {
        bool given, value;
    } curved, pinned, finished; /* for all; for solutions and batches; for batches */
    const char *owner;
    const char *label; /* a part of it, whatever the case of its ASCII letters */
    struct {
        bool given;
        double value;
    } bounds[TRAIT_COUNT][2];   /* the least and the greatest */
    int64_t last_key, last_end; /* of the record to go on from; its end only for ORDER_ENDED */
    int limit;
} search;

/* A job matches its batch's label too. A solution matches the owner and label of any job on record
 * that asked for it, and a batch matches the model and the bounds if one of its jobs does. */
bool records_find_batches(store *s, const search *filter, batch_visitor *visit, void *context,
                          problem_report *problem);
bool records_find_solutions(store *s, const search *filter, solution_visitor *visit, void *context,
                            problem_report *problem);
bool records_find_jobs(store *s, const search *filter, job_visitor *visit, void *context,
                       problem_report *problem);

bool records_job(store *s, const char *id, job_visitor *visit, void *context,
                 problem_report *problem);

/* Visits the batch and then, unless `visit_job` is NULL, its jobs in order. */
bool records_batch(store *s, const char *id, batch_visitor *visit_batch, job_visitor *visit_job,
                   void *context, problem_report *problem);

/* Much cheaper than records_batch. */
bool records_batch_finished(store *s, const char *id, bool *finished, problem_report *problem);

typedef struct store_totals {
    int64_t jobs[JOB_STATE_COUNT];
    int64_t solutions, bytes; /* in the cache */
    int64_t evictions;        /* ever */
    int64_t local_leases, remote_leases;
} store_totals;

bool records_totals(store *s, store_totals *totals, problem_report *problem);

#endif

/* The store's records as JSON. Each returns a new reference, or NULL if memory runs out. */
#ifndef HTTP_RECORD_DOCUMENTS_H
#define HTTP_RECORD_DOCUMENTS_H

#include "jobs/scheduler.h"
#include "store/records.h"

json_t *job_document(scheduler *jobs, const job_record *job);

/* An entry in the list of solutions. */
json_t *solution_entry(const solution_record *solution);

/* Without its results. */
json_t *batch_document(scheduler *jobs, const batch_record *batch);

/* A row of a batch's results: a flat object whose keys depend only on `holes`. */
json_t *batch_row(const job_record *job, size_t index, int holes);

#endif

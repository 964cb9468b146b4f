/* What the Python package loads to work without a daemon.
 *
 * It reads and solves requests, and passes questions on to formats/questions, so that Python knows
 * no struct of the library. src/punctured/_binding.py mirrors this file.
 */
#ifndef NATIVE_BINDING_H
#define NATIVE_BINDING_H

#include "formats/text/parameters.h"

#include <jansson.h>
#include <stdatomic.h>

typedef struct binding_call {
    /* From the caller */
    const char *route; /* such as "solve", or a question such as "GET /horizons/0/surface" */
    void *subject;     /* the handle that it concerns, if any */
    parameter_list parameters;
    const void *body;
    size_t body_size;
    const atomic_int *stop; /* another thread sets it to cancel */

    /* Sampled fields go into these rows, or else to this file, or else into `bytes`. */
    double *values;
    size_t row_count, row_length, row_stride;
    int descriptor; /* or -1 */
    int threads;
    const char *scratch_directory;

    /* From the binding */
    char *bytes; /* the reply, or a problem document; for binding_free_bytes */
    size_t size;
    void *handle; /* what was made: for binding_free_requests or binding_free_solution */
    char warning[400];
} binding_call;

/* Any number of threads may call at once, with the same subject too. */
bool binding_run(binding_call *call);

void binding_free_bytes(char *bytes);
void binding_free_requests(void *requests);
void binding_free_solution(void *solution);

/* ---- For the routes ---- */

typedef bool route_handler(binding_call *call, problem_report *problem);

route_handler read_request, read_batch, solve_request, decode_solution, ask_question;

/* A control that cancels when the caller says so. */
punc_control call_control(binding_call *call);

/* Takes over the document. NULL counts as out of memory. */
bool call_reply_json(binding_call *call, json_t *document, problem_report *problem);

#endif

/* What the Python package loads to work without a daemon.
 *
 * It answers calls shaped like those of the REST API, with the same readers and writers, so that
 * Python knows no struct of the library. src/punctured/_binding.py mirrors this file.
 */
#ifndef NATIVE_BINDING_H
#define NATIVE_BINDING_H

#include "formats/grids/sample_input.h"
#include "formats/grids/sample_query.h"

#include <jansson.h>
#include <stdatomic.h>

typedef struct binding_call {
    /* From the caller */
    const char *route; /* such as "GET /horizons" */
    void *subject;     /* the handle that it concerns, if any */
    const query_parameter *parameters;
    size_t parameter_count;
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

route_handler read_request, read_batch, solve_request, decode_solution;
route_handler get_solution, get_horizons, get_surface, get_constraints, get_spectrum, get_bbh;
route_handler get_file, get_numbers, get_derivatives, measure_eccentricity;
route_handler sample_points, sample_grid, sample_boxes;

/* NULL if it is absent. */
const char *call_parameter(const binding_call *call, const char *name);

/* A control that cancels when the caller says so. */
punc_control call_control(binding_call *call);

/* These take over the reply. If it is NULL and no problem has been set, memory has run out. */
bool call_reply_text(binding_call *call, char *text, problem_report *problem);
bool call_reply_json(binding_call *call, json_t *document, problem_report *problem);

#endif

/* Every question about a solution. The daemon's routes, `punctured ask` and the Python package all
 * come from the table here, and call question_ask.
 *
 * A new question needs a row, and in one of this directory's files the function that answers it
 * and the table of its parameters. schema/openapi.json must describe it too.
 */
#ifndef FORMATS_QUESTIONS_QUESTIONS_H
#define FORMATS_QUESTIONS_QUESTIONS_H

#include "formats/grids/sample_input.h"
#include "formats/text/text.h"

#include <jansson.h>

/* A row is a `question`, below. It is a macro so that the daemon's table of routes is constant. */
/* clang-format off */
#define QUESTIONS(ROW)                                                                             \
    ROW(DOCUMENT, "GET", "", EFFORT_STORED, TAKES_NOTHING, no_parameters, answer_document,         \
        "The request, the masses and the accuracy.")                                               \
    ROW(HORIZONS, "GET", "/horizons", EFFORT_STORED, TAKES_NOTHING, horizon_parameters,            \
        answer_horizons, "The measures of each horizon.")                                          \
    ROW(SURFACE, "GET", "/horizons/{k}/surface", EFFORT_COMPUTE, TAKES_NOTHING,                    \
        surface_parameters, answer_surface, "The shape of horizon k, counted from 0.")             \
    ROW(CONSTRAINTS, "GET", "/constraints", EFFORT_COMPUTE, TAKES_NOTHING, no_parameters,          \
        answer_constraints, "How well the constraints hold.")                                      \
    ROW(NUMBERS, "GET", "/numbers", EFFORT_READ, TAKES_NOTHING, number_parameters,                 \
        answer_numbers, "The numbers of the request that have derivatives.")                       \
    ROW(DERIVATIVES, "GET", "/derivatives", EFFORT_SOLVE, TAKES_NOTHING, derivative_parameters,    \
        answer_derivatives, "How the measures change with those numbers.")                         \
    ROW(SPECTRUM, "GET", "/spectrum", EFFORT_READ, TAKES_NOTHING, no_parameters, answer_spectrum,  \
        "The largest coefficient of each order.")                                                  \
    ROW(BBH, "GET", "/bbh", EFFORT_READ, TAKES_NOTHING, no_parameters, answer_bbh,                 \
        "The metadata, as TwoPunctures.bbh.")                                                      \
    ROW(FILE, "GET", "/file", EFFORT_STORED, TAKES_NOTHING, no_parameters, answer_file,            \
        "The solution file.")                                                                      \
    ROW(PLAN, "GET", "/plan", EFFORT_COMPUTE, TAKES_NOTHING, plan_parameters, answer_plan,         \
        "The mesh and cost of an evolution, or a code's parameter file.")                          \
    ROW(ECCENTRICITY, "POST", "/eccentricity", EFFORT_COMPUTE, TAKES_TRACK,                        \
        eccentricity_parameters, answer_eccentricity, "The fit of the track in the body.")         \
    ROW(POINTS, "POST", "/points", EFFORT_COMPUTE, TAKES_POINTS, sample_parameters,                \
        answer_points, "Fields at the points in the body.")                                        \
    ROW(GRID, "GET", "/grid", EFFORT_COMPUTE, TAKES_NOTHING, grid_parameters, answer_grid,         \
        "Fields on one grid.")                                                                     \
    ROW(BOXES, "POST", "/grid", EFFORT_COMPUTE, TAKES_JSON, sample_parameters,                     \
        answer_boxes, "Fields on the boxes, levels or hierarchy in the body.")

#define QUESTION_ID(id, ...) QUESTION_##id,
typedef enum question_id { QUESTIONS(QUESTION_ID) QUESTION_COUNT } question_id;
/* clang-format on */

/* What an answer takes. The daemon chooses its threads, and who may ask, by this. */
typedef enum question_effort {
    EFFORT_STORED, /* nothing, for a cache, unless there are parameters */
    EFFORT_READ,
    EFFORT_COMPUTE,
    EFFORT_SOLVE
} question_effort;

typedef enum question_body { TAKES_NOTHING, TAKES_JSON, TAKES_POINTS, TAKES_TRACK } question_body;

/* One asking of a question. */
typedef struct question_call {
    const punc_solution *solution;
    char segment[SEGMENT_SIZE]; /* the {part} of the path, if it has one */
    parameter_list parameters;
    const void *body; /* it must outlive the answer */
    size_t body_size;

    /* What the caller allows. */
    sample_limits limits;
    punc_control control; /* for solves */
    int threads;          /* for samples */
} question_call;

/* Either `bytes`, or fields that are yet to be sampled, a piece at a time, by sample_output.h. */
typedef struct question_answer {
    const char *format, *media_type; /* such as "bbh" and "text/plain" */
    const char *file_stem;           /* a name to save the bytes under, or NULL */
    char *bytes;                     /* from malloc; text also ends in a NUL */
    size_t size;
    sample_query samples;
} question_answer;

/* The parameters have been checked. */
typedef bool answer_fn(const question_call *call, question_answer *answer, problem_report *problem);

typedef struct question {
    question_id id;
    const char *method, *path; /* under /v1/solutions/{id} */
    question_effort effort;
    question_body body;
    const parameter_spec *parameters;
    answer_fn *answer;
    const char *summary;
} question;

extern const question questions[QUESTION_COUNT];

/* The question with this method and a path such as "/horizons/0/surface", or NULL. It sets
 * call->segment. */
const question *question_find(const char *method, const char *path, question_call *call,
                              problem_report *problem);

/* Checks the parameters, and answers. Release the answer even after a failure. */
bool question_ask(const question *asked, const question_call *call, question_answer *answer,
                  problem_report *problem);

/* Accepts a zeroed struct. */
void answer_release(question_answer *answer);

/* ---- For the answers ---- */

#define QUESTION_PARTS(id, method, path, effort, body, parameters, answer, summary)                \
    extern const parameter_spec parameters[];                                                      \
    answer_fn answer;
QUESTIONS(QUESTION_PARTS)

/* These take over the reply. If it is NULL and no problem has been set, memory has run out. */
bool answer_with_json(question_answer *answer, json_t *document, problem_report *problem);
bool answer_with_text(question_answer *answer, const char *format, const char *media_type,
                      char *text, problem_report *problem);

#endif

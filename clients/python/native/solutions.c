/* A solution's documents and files. */
#include "binding.h"

#include "formats/documents/bbh.h"
#include "formats/documents/derivatives.h"
#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/questions/derivative_query.h"
#include "formats/tracks/eccentricity_report.h"
#include "formats/tracks/track.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void binding_free_solution(void *solution)
{
    punc_solution_free(solution);
}

/* Replies with its id. */
bool decode_solution(binding_call *call, problem_report *problem)
{
    punc_solution *solution = NULL;
    punc_error error;
    char id[SOLUTION_ID_SIZE];
    if (!problem_check(punc_solution_decode(call->body, call->body_size, &solution, &error), &error,
                       problem)) {
        return false;
    }
    solution_id_of(solution, id);
    if (!call_reply_text(call, strdup(id), problem)) {
        punc_solution_free(solution);
        return false;
    }
    call->handle = solution;
    return true;
}

bool get_file(binding_call *call, problem_report *problem)
{
    unsigned char *bytes = NULL;
    punc_error error;
    const punc_status status = punc_solution_encode(call->subject, &bytes, &call->size, &error);
    call->bytes = (char *)bytes;
    return problem_check(status, &error, problem);
}

bool get_solution(binding_call *call, problem_report *problem)
{
    return call_reply_json(call, document_solution(call->subject), problem);
}

/* Anything but a number gives NaN, for the library to refuse. */
static double throat_of(const binding_call *call)
{
    const char *text = call_parameter(call, "throat");
    char *end = NULL;
    const double throat = text ? strtod(text, &end) : 0;
    return text && (*end || end == text) ? NAN : throat;
}

bool get_horizons(binding_call *call, problem_report *problem)
{
    return call_reply_json(call, document_widened_horizons(call->subject, throat_of(call), problem),
                           problem);
}

/* Anything but a count gives -1, for the reader of the count to refuse. */
static int count_of(const binding_call *call, const char *name, int fallback)
{
    const char *text = call_parameter(call, name);
    char *end = NULL;
    const long count = text ? strtol(text, &end, 10) : fallback;
    return (text && *end) || count < 0 || count > INT_MAX ? -1 : (int)count;
}

bool get_surface(binding_call *call, problem_report *problem)
{
    json_t *surface = document_surface(call->subject, throat_of(call), count_of(call, "k", -1),
                                       count_of(call, "n_theta", SURFACE_DEFAULT_N_THETA),
                                       count_of(call, "n_phi", SURFACE_DEFAULT_N_PHI), problem);
    return call_reply_json(call, surface, problem);
}

bool get_constraints(binding_call *call, problem_report *problem)
{
    return call_reply_json(call, document_constraints(call->subject, problem), problem);
}

bool get_spectrum(binding_call *call, problem_report *problem)
{
    return call_reply_json(call, document_spectrum(call->subject), problem);
}

bool get_bbh(binding_call *call, problem_report *problem)
{
    return call_reply_text(call, bbh_text(call->subject), problem);
}

bool get_numbers(binding_call *call, problem_report *problem)
{
    json_t *names = derivative_query_read(call->subject, call_parameter(call, "by"), problem);
    return call_reply_json(call, json_pack("{so}", "by", names), problem);
}

bool get_derivatives(binding_call *call, problem_report *problem)
{
    const char *horizons = call_parameter(call, "horizons"), *by = call_parameter(call, "by");
    punc_control control = call_control(call);
    control.skip_horizons = horizons && strcmp(horizons, "false") == 0;
    json_t *names = derivative_query_read(call->subject, by, problem);
    json_t *document = names ? derivatives_document(call->subject, names, &control, problem) : NULL;
    json_decref(names);
    return call_reply_json(call, document, problem);
}

/* Python sends only numbers here. */
static double time_of(const binding_call *call, const char *name)
{
    const char *text = call_parameter(call, name);
    return text ? strtod(text, NULL) : NAN;
}

bool measure_eccentricity(binding_call *call, problem_report *problem)
{
    track_rows read;
    punc_eccentricity measured;
    punc_error error;
    bool ok = track_read_body(call->body, call->body_size, &read, problem);
    const punc_track track = {read.count, read.rows, time_of(call, "from"), time_of(call, "to")};
    ok = ok &&
         problem_check(punc_solution_eccentricity(call->subject, &track, &measured, &error), &error,
                       problem) &&
         call_reply_json(call, eccentricity_document(&measured), problem);
    free(read.rows);
    return ok;
}

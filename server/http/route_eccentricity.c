/* /v1/solutions/{id}/eccentricity: fits the track of an evolution, and corrects the momenta. */
#include "formats/tracks/eccentricity_report.h"
#include "formats/tracks/track.h"
#include "http/query.h"
#include "http/reply.h"
#include "http/routes.h"
#include "http/solution_access.h"

#include <math.h>
#include <stdlib.h>

enum { AS_JSON, AS_SVG };
enum { MEMORY_PER_BYTE = 4 }; /* the decoded text, and the rows as they are joined */

static bool reply_with_fit(exchange *x, const punc_solution *solution, const punc_track *track,
                           int format)
{
    punc_eccentricity measured;
    punc_error error;
    if (!problem_check(punc_solution_eccentricity(solution, track, &measured, &error), &error,
                       &x->problem)) {
        return false;
    }
    return format == AS_SVG
               ? reply_text(x, MHD_HTTP_OK, "image/svg+xml", eccentricity_plot(&measured))
               : reply_json(x, MHD_HTTP_OK, eccentricity_document(&measured));
}

bool measure_eccentricity(exchange *x)
{
    static const char *const formats[] = {"json", "svg", NULL};
    punc_track track = {.from = NAN, .to = NAN};
    int format = AS_JSON;
    punc_solution *solution = NULL;
    track_rows read = {0};
    bool ok = query_number(x, "from", 0, INFINITY, &track.from) &&
              query_number(x, "to", 0, INFINITY, &track.to) &&
              query_choice(x, "format", formats, &format) && solution_open(x, &solution) &&
              exchange_reserve(x, MEMORY_PER_BYTE * x->body_size) &&
              track_read_body(x->body, x->body_size, &read, &x->problem);
    track.rows = read.rows;
    track.count = read.count;
    ok = ok && reply_with_fit(x, solution, &track, format);
    free(read.rows);
    punc_solution_free(solution);
    return ok;
}

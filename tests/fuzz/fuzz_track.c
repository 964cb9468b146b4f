/* Tracks: the input is read as the body of a call, and as files parted by form feeds. Whatever is
 * read is then fitted. */
#include "binary.h"
#include "fuzz.h"

#include "formats/tracks/eccentricity_report.h"
#include "formats/tracks/track.h"

#include <math.h>
#include <string.h>

static void fit(const track_rows *read)
{
    for (size_t i = 1; i < read->count; i++) {
        require(read->rows[7 * i] > read->rows[7 * (i - 1)], "time rises");
    }
    const punc_track track = {read->count, read->rows, NAN, NAN};
    punc_eccentricity measured;
    punc_error error;
    if (punc_solution_eccentricity(solved_binary(), &track, &measured, &error) != PUNC_OK) {
        require(error.status == PUNC_INVALID && *error.message, "a refusal blames the track");
        return;
    }
    problem_report problem;
    if (!track_check_fit(read, &measured, &problem)) {
        require_explained(&problem);
        return;
    }
    json_t *document = eccentricity_document(&measured);
    char *plot = eccentricity_plot(&measured);
    require(document && plot && !strstr(plot, "nan"), "a fit is finite");
    json_decref(document);
    free(plot);
}

static void follow_up(bool ok, track_rows *read, const problem_report *problem)
{
    if (ok) {
        fit(read);
    } else {
        require_explained(problem);
    }
    free(read->rows);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    track_rows read = {0};
    problem_report problem;
    if (!memchr(data, '\f', size)) {
        follow_up(track_read_body(data, size, &read, &problem), &read, &problem);
        return 0;
    }
    track_files files = {0};
    bool ok = true;
    for (size_t at = 0; ok && at < size;) {
        const uint8_t *end = memchr(data + at, '\f', size - at);
        const size_t length = end ? (size_t)(end - data) - at : size - at;
        ok = track_files_add(&files, "file", data + at, length, &problem);
        at += length + 1;
    }
    follow_up(ok && track_files_join(&files, &read, &problem), &read, &problem);
    track_files_release(&files);
    return 0;
}

#include "formats/grid_files/file_frame.h"

#include "formats/documents/warnings.h"
#include "formats/grid_files/hdf5_frame.h"
#include "formats/grid_files/sample_table.h"
#include "formats/grid_files/vtk_frame.h"
#include "formats/json/json_output.h"
#include "formats/text/text.h"

#include <inttypes.h>
#include <stdlib.h>

static void write_triple(FILE *stream, const char *key, const double numbers[3])
{
    fprintf(stream, "\"%s\":[%s,%s,%s],", key, text_of_number(numbers[0]).text,
            text_of_number(numbers[1]).text, text_of_number(numbers[2]).text);
}

static char *warnings_as_json(const frame_subject *subject)
{
    json_t *warnings = warnings_of_solution(subject->solution);
    const bool ok =
        !subject->warning || json_array_insert_new(warnings, 0, json_string(subject->warning)) == 0;
    char *text = ok ? output_json(warnings, false) : NULL;
    json_decref(warnings);
    return text;
}

static bool write_json(const frame_subject *subject, FILE *stream, size_t *ends)
{
    const sample_query *query = subject->query;
    fputc('{', stream);
    if (query->box_count) {
        const grid_box *box = query->boxes;
        write_triple(stream, "origin", box->origin);
        write_triple(stream, "spacing", box->spacing);
        fprintf(stream, "\"shape\":[%zu,%zu,%zu],\"centering\":\"%s\",", box->shape[0],
                box->shape[1], box->shape[2], grid_centering(box));
    }
    sample_query_print_options(query, (option_style){"\"", "\":", "\"", ","}, stream);
    char *warnings = warnings_as_json(subject);
    if (!warnings) {
        return false;
    }
    fprintf(stream, "\"non_finite\":%" PRIu64 ",\"warnings\":%s,\"fields\":{", subject->non_finite,
            warnings);
    free(warnings);
    for (int f = 0; f < query->field_count; f++) {
        fprintf(stream, "%s\"%s\":[", f ? "]," : "", punc_field_name(query->fields[f]));
        ends[f] = (size_t)ftell(stream);
    }
    fputs("]}}\n", stream);
    return true;
}

static void write_npy(const sample_query *query, FILE *stream, size_t *ends)
{
    size_t shape[4] = {(size_t)query->field_count, query->points.count};
    for (int axis = 0; axis < 3 && query->box_count; axis++) {
        shape[3 - axis] = query->boxes->shape[axis];
    }
    npy_write_header(stream, query->box_count ? 4 : 2, shape);
    for (int f = 0; f < query->field_count; f++) {
        ends[f] = (size_t)ftell(stream);
    }
}

bool file_frame_make(const frame_subject *subject, file_frame *frame, problem_report *problem)
{
    const sample_query *query = subject->query;
    const size_t boxes = query->box_count ? query->box_count : 1;
    const size_t count = sample_format_is_table(query->format) ? 0 : boxes * query->field_count;
    *frame = (file_frame){.array_count = count, .ends = calloc(count + 1, sizeof *frame->ends)};
    text_builder builder;
    if (!frame->ends || !text_begin(&builder)) {
        return problem_out_of_memory(problem);
    }
    bool ok = true;
    switch (query->format) {
    case SAMPLE_JSON:
        ok = write_json(subject, builder.stream, frame->ends) || problem_out_of_memory(problem);
        break;
    case SAMPLE_NPY:
        write_npy(query, builder.stream, frame->ends);
        break;
    case SAMPLE_VTI:
        vtk_frame_write_image(subject, builder.stream, frame->ends);
        break;
    case SAMPLE_VTHB:
        ok = vtk_frame_write_hierarchy(subject, builder.stream, frame->ends, problem);
        break;
    case SAMPLE_CSV:
    case SAMPLE_TSV:
    case SAMPLE_TXT:
        sample_table_write_header(subject->solution, query, builder.stream);
        break;
    case SAMPLE_HDF5:
        ok = hdf5_frame_write(subject, builder.stream, frame->ends, problem);
        break;
    }
    frame->bytes = text_finish(&builder);
    frame->ends[count] = builder.size;
    return ok && (frame->bytes || problem_out_of_memory(problem));
}

void file_frame_release(file_frame *frame)
{
    free(frame->bytes);
    free(frame->ends);
}

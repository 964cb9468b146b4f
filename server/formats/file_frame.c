#include "formats/file_frame.h"

#include "formats/documents.h"
#include "formats/hdf5_frame.h"
#include "formats/json_output.h"
#include "formats/sample_table.h"
#include "formats/submission.h"
#include "formats/text.h"
#include "formats/warnings.h"

#include <inttypes.h>
#include <stdlib.h>

size_t file_frame_array_length(const sample_query *query, size_t box)
{
    const size_t *shape = query->box_count ? query->boxes[box].shape : NULL;
    return shape ? shape[0] * shape[1] * shape[2] : query->points.count;
}

static void write_triple(FILE *stream, const char *before, const double numbers[3],
                         const char *separator, const char *after)
{
    fprintf(stream, "%s%s%s%s%s%s%s", before, text_of_number(numbers[0]).text, separator,
            text_of_number(numbers[1]).text, separator, text_of_number(numbers[2]).text, after);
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
        write_triple(stream, "\"origin\":[", box->origin, ",", "],");
        write_triple(stream, "\"spacing\":[", box->spacing, ",", "],");
        fprintf(stream, "\"shape\":[%zu,%zu,%zu],\"centering\":\"%s\",", box->shape[0],
                box->shape[1], box->shape[2], grid_centering(box));
    }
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

/* VTK's XML image data, with the arrays appended raw and each led by its size in bytes. */
static void write_vti(const frame_subject *subject, FILE *stream, size_t *ends)
{
    const sample_query *query = subject->query;
    const grid_box *box = query->boxes;
    const char *section = box->cell_centered ? "CellData" : "PointData";
    const uint64_t array_size = query->point_count * sizeof(double);
    const size_t spare = !box->cell_centered; /* an extent counts cells */
    char id[SOLUTION_ID_SIZE], extent[80];
    solution_id_of(subject->solution, id);
    snprintf(extent, sizeof extent, "0 %zu 0 %zu 0 %zu", box->shape[0] - spare,
             box->shape[1] - spare, box->shape[2] - spare);

    fprintf(stream, "<?xml version=\"1.0\"?>\n<!-- " DOCUMENT_GENERATOR ", solution %s -->\n", id);
    warnings_print(stream, subject->solution, "<?punctured-warning ", "?>\n");
    fprintf(
        stream,
        "<VTKFile type=\"ImageData\" version=\"1.0\" byte_order=\"%s\" header_type=\"UInt64\">\n"
        "<ImageData WholeExtent=\"%s\"",
        __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian", extent);
    write_triple(stream, " Origin=\"", box->origin, " ", "\"");
    write_triple(stream, " Spacing=\"", box->spacing, " ", "\">\n");
    fprintf(stream, "<Piece Extent=\"%s\">\n<%s Scalars=\"%s\">\n", extent, section,
            punc_field_name(query->fields[0]));
    for (int f = 0; f < query->field_count; f++) {
        fprintf(stream,
                "<DataArray type=\"Float64\" Name=\"%s\" format=\"appended\" offset=\"%" PRIu64
                "\"/>\n",
                punc_field_name(query->fields[f]), (uint64_t)f * (sizeof array_size + array_size));
    }
    fprintf(stream, "</%s>\n</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_", section);
    for (int f = 0; f < query->field_count; f++) {
        fwrite(&array_size, sizeof array_size, 1, stream);
        ends[f] = (size_t)ftell(stream);
    }
    fputs("\n</AppendedData>\n</VTKFile>\n", stream);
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
        write_vti(subject, builder.stream, frame->ends);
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

#include "formats/grid_files/vtk_frame.h"

#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/documents/warnings.h"
#include "formats/grid_files/tar.h"
#include "formats/grids/grid_hierarchy.h"
#include "formats/text/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void write_triple(FILE *stream, const char *attribute, const double numbers[3])
{
    fprintf(stream, " %s=\"%s %s %s\"", attribute, text_of_number(numbers[0]).text,
            text_of_number(numbers[1]).text, text_of_number(numbers[2]).text);
}

static void write_opening(const frame_subject *subject, const char *type, const char *version,
                          FILE *stream)
{
    char id[SOLUTION_ID_SIZE];
    solution_id_of(subject->solution, id);
    fprintf(stream, "<?xml version=\"1.0\"?>\n<!-- " DOCUMENT_GENERATOR ", solution %s -->\n", id);
    warnings_print(stream, subject->solution, "<?punctured-warning ", "?>\n");
    sample_query_print_options(subject->query, (option_style){"<?punctured-", " ", "", "?>\n"},
                               stream);
    fprintf(stream,
            "<VTKFile type=\"%s\" version=\"%s\" byte_order=\"%s\" header_type=\"UInt64\">\n", type,
            version, __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? "BigEndian" : "LittleEndian");
}

/* ---- Image data, with the arrays appended raw and each led by its size in bytes ---- */

static uint64_t array_size(const sample_query *query, size_t box, int field)
{
    return frame_point_count(query, box) * sizeof(double) * (size_t)frame_array_width(query, field);
}

/* A vector has the name of its first component, less the x. */
static void write_name(FILE *stream, const char *attribute, const sample_query *query, int field)
{
    const char *name = punc_field_name(query->fields[field]);
    const int length = (int)strlen(name) - (frame_array_width(query, field) == 3);
    fprintf(stream, " %s=\"%.*s\"", attribute, length, name);
}

static void name_first_of_width(FILE *stream, const char *attribute, const sample_query *query,
                                int width)
{
    for (int f = 0; f < query->field_count; f++) {
        if (frame_array_width(query, f) == width) {
            write_name(stream, attribute, query, f);
            return;
        }
    }
}

static void list_arrays(const sample_query *query, size_t box, FILE *stream)
{
    const char *section = query->boxes[box].cell_centered ? "CellData" : "PointData";
    fprintf(stream, "<%s", section);
    name_first_of_width(stream, "Scalars", query, 1);
    name_first_of_width(stream, "Vectors", query, 3);
    fputs(">\n", stream);
    uint64_t offset = 0;
    for (int f = 0; f < query->field_count; f += frame_array_width(query, f)) {
        fputs("<DataArray type=\"Float64\"", stream);
        write_name(stream, "Name", query, f);
        fprintf(stream, "%s format=\"appended\" offset=\"%" PRIu64 "\"/>\n",
                frame_array_width(query, f) == 3 ? " NumberOfComponents=\"3\"" : "", offset);
        offset += sizeof offset + array_size(query, box, f);
    }
    fprintf(stream, "</%s>\n", section);
}

static void write_image(const frame_subject *subject, size_t index, FILE *stream, size_t *ends)
{
    const sample_query *query = subject->query;
    const grid_box *box = &query->boxes[index];
    const size_t spare = !box->cell_centered; /* an extent counts cells */
    char extent[80];
    snprintf(extent, sizeof extent, "0 %zu 0 %zu 0 %zu", box->shape[0] - spare,
             box->shape[1] - spare, box->shape[2] - spare);
    write_opening(subject, "ImageData", "1.0", stream);
    fprintf(stream, "<ImageData WholeExtent=\"%s\"", extent);
    write_triple(stream, "Origin", box->origin);
    write_triple(stream, "Spacing", box->spacing);
    fprintf(stream, ">\n<Piece Extent=\"%s\">\n", extent);
    list_arrays(query, index, stream);
    fputs("</Piece>\n</ImageData>\n<AppendedData encoding=\"raw\">\n_", stream);
    for (int f = 0; f < query->field_count; f++) {
        const uint64_t size = array_size(query, index, f);
        fwrite(&size, sizeof size, size > 0, stream);
        ends[f] = (size_t)ftell(stream);
    }
    fputs("\n</AppendedData>\n</VTKFile>\n", stream);
}

void vtk_frame_write_image(const frame_subject *subject, FILE *stream, size_t *ends)
{
    write_image(subject, 0, stream, ends);
}

/* ---- A hierarchy ---- */

typedef struct member_name {
    char text[2 * TAR_NAME_SIZE];
} member_name;

static member_name name_of_image(const sample_query *query, size_t box)
{
    member_name name;
    snprintf(name.text, sizeof name.text, "%s/%s.vti", query->name, query->boxes[box].name);
    *strrchr(name.text, '/') = '_';
    return name;
}

/* Lists the level that starts at boxes[first], and returns where the next one does. */
static size_t list_level(const sample_query *query, size_t first, FILE *stream)
{
    const grid_box *boxes = query->boxes;
    fprintf(stream, "<Block level=\"%d\"", boxes[first].level);
    write_triple(stream, "spacing", boxes[first].spacing);
    fputs(">\n", stream);
    size_t box = first;
    for (; box < query->box_count && boxes[box].level == boxes[first].level; box++) {
        const cell_range c = grid_hierarchy_cells_from_corner(boxes, box, 0);
        fprintf(stream, "<DataSet index=\"%zu\" amr_box=\"%d %d %d %d %d %d\" file=\"%s\"/>\n",
                box - first, c.lower[0], c.upper[0], c.lower[1], c.upper[1], c.lower[2], c.upper[2],
                name_of_image(query, box).text);
    }
    fputs("</Block>\n", stream);
    return box;
}

static void write_index(const frame_subject *subject, FILE *stream)
{
    const sample_query *query = subject->query;
    write_opening(subject, "vtkOverlappingAMR", "1.1", stream);
    fputs("<vtkOverlappingAMR grid_description=\"XYZ\"", stream);
    write_triple(stream, "origin", query->boxes->origin);
    fputs(">\n", stream);
    for (size_t box = 0; box < query->box_count;) {
        box = list_level(query, box, stream);
    }
    fputs("</vtkOverlappingAMR>\n</VTKFile>\n", stream);
}

/* Adds a file whose frame is in the builder, and whose values take `value_bytes` more. */
static bool add_member(FILE *stream, const char *name, text_builder *builder, uint64_t value_bytes,
                       problem_report *problem)
{
    char *frame = text_finish(builder);
    if (!frame) {
        return problem_out_of_memory(problem);
    }
    const uint64_t size = builder->size + value_bytes;
    tar_write_header(stream, name, size);
    fwrite(frame, 1, builder->size, stream);
    tar_write_zeros(stream, tar_padding(size));
    free(frame);
    return size <= TAR_MAX_FILE_BYTES ||
           PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "format",
                   "vthb holds boxes of up to 8 GiB; ask for hdf5, or for fewer cells or fields");
}

static bool add_image(const frame_subject *subject, size_t box, FILE *stream, size_t *ends,
                      problem_report *problem)
{
    const sample_query *query = subject->query;
    text_builder builder;
    if (!text_begin(&builder)) {
        return problem_out_of_memory(problem);
    }
    write_image(subject, box, builder.stream, ends);
    for (int f = 0; f < query->field_count; f++) {
        ends[f] += (size_t)ftell(stream) + TAR_BLOCK;
    }
    const uint64_t values = frame_point_count(query, box) * (uint64_t)query->field_count;
    return add_member(stream, name_of_image(query, box).text, &builder, values * sizeof(double),
                      problem);
}

/* The index comes last, so that a copy that was cut short has none. */
bool vtk_frame_write_hierarchy(const frame_subject *subject, FILE *stream, size_t *ends,
                               problem_report *problem)
{
    const sample_query *query = subject->query;
    for (size_t box = 0; box < query->box_count; box++) {
        if (!add_image(subject, box, stream, ends + box * (size_t)query->field_count, problem)) {
            return false;
        }
    }
    text_builder builder;
    if (!text_begin(&builder)) {
        return problem_out_of_memory(problem);
    }
    member_name name;
    snprintf(name.text, sizeof name.text, "%s.vthb", query->name);
    write_index(subject, builder.stream);
    const bool ok = add_member(stream, name.text, &builder, 0, problem);
    tar_write_zeros(stream, 2 * TAR_BLOCK);
    return ok;
}

/* Parameters are first turned into members of the JSON body, so that one reader serves both. */
#include "formats/grids/sample_input.h"

#include "formats/grids/box_input.h"
#include "formats/grids/hierarchy_input.h"
#include "formats/grids/point_table.h"
#include "formats/json/json_build.h"
#include "formats/json/json_input.h"
#include "formats/text/text.h"
#include "formats/text/text_decode.h"
#include "formats/text/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORD = 64, MAX_TEXT_BYTES = 1 << 30 };
enum { JSON_BYTES_PER_POINT = 160 }; /* enough for full digits, each on an indented line */

/* ---- Parameters ---- */

static const char *const offered_lapses[] = {
    "psi^n", "W", "brownsville", "twopunctures-antisymmetric", "twopunctures-averaged",
    "one",   NULL};
_Static_assert(sizeof offered_lapses / sizeof *offered_lapses == PUNC_LAPSE_COUNT,
               "offer every lapse but the default");

static const char *const offered_units[] = {"Gaussian", "Heaviside-Lorentz",
                                            "Gaussian-over-sqrt-8pi", NULL};
_Static_assert(sizeof offered_units / sizeof *offered_units == PUNC_MAXWELL_UNITS_COUNT + 1,
               "offer all the units, in the order of punc_maxwell_units");

/* read_common reads these. */
/* clang-format off */
#define COMMON_PARAMETERS                                                                          \
    {"fields", PARAMETER_WORDS, "A,B",                                                             \
     .help = "Fields, or the groups adm, em, bssn and conformal. Default: psi"},                   \
    {"format", PARAMETER_WORDS, "NAME", "By default the ending decides.",                          \
     .choices = sample_format_names},                                                              \
    {"lapse", PARAMETER_WORDS, "NAME", .choices = offered_lapses},                                 \
    {"lapse_exponent", PARAMETER_NUMBERS, "N",                                                     \
     .help = "The n of psi^n and brownsville. Default: -2"},                                       \
    {"epsilon", PARAMETER_NUMBERS, "LENGTH",                                                       \
     .help = "Smooth each distance R to a puncture into (R^4 + epsilon^4)^(1/4)."},                \
    {"tiny", PARAMETER_NUMBERS, "LENGTH", .help = "A floor on R."},                                \
    {"throat", PARAMETER_NUMBERS, "RADIUS",                                                        \
     .help = "Widen small horizons to this radius over their masses. 0.25 is usual."},             \
    {"maxwell_units", PARAMETER_WORDS, "NAME", "Of E, B and A. Default: Gaussian",                 \
     .choices = offered_units},                                                                    \
    {"maxwell_index", PARAMETER_WORDS, "PLACE", "Of E and B. Default: upper",                      \
     .choices = sample_index_names},                                                               \
    {"maxwell_densitized", PARAMETER_FLAG,                                                         \
     .help = "Multiply E and B by the root of the metric's determinant."}
/* clang-format on */

const parameter_spec sample_parameters[] = {COMMON_PARAMETERS, {0}};
const parameter_spec grid_parameters[] = {
    {"origin", PARAMETER_NUMBERS, "X,Y,Z", .help = "The grid's lower corner."},
    {"spacing", PARAMETER_NUMBERS, "H", .help = "One spacing, or HX,HY,HZ."},
    {"shape", PARAMETER_NUMBERS, "NX,NY,NZ", .help = "Points along each axis."},
    {"centering", PARAMETER_WORDS, "KIND", "Default: vertex", .choices = grid_centerings},
    COMMON_PARAMETERS,
    {0}};

/* A finite number, or else a string, which the reader of a number will refuse. */
static json_t *value_of_word(const char *word)
{
    char *end = NULL;
    const double number = strtod(word, &end);
    return end != word && !*end && isfinite(number) ? json_real(number) : json_string(word);
}

/* "a,b" becomes a list. A space inside a word was a + in the URL, as in 1e+12. */
static json_t *value_of_text(const char *text)
{
    json_t *list = json_array();
    while (text && list) {
        char word[MAX_WORD];
        text_next_word(&text, word, sizeof word);
        for (char *space = word; (space = strchr(space, ' '));) {
            *space = '+';
        }
        utf8_sanitize(word);
        list = document_append(list, value_of_word(word));
    }
    json_t *value = json_incref(json_array_size(list) == 1 ? json_array_get(list, 0) : list);
    json_decref(list);
    return value;
}

static bool add_parameter(json_t *object, const parameter_spec *spec, const char *text,
                          problem_report *problem)
{
    const char *name = spec->name;
    if (json_object_get(object, name)) {
        return PROBLEM_IN_FIELD(problem, name,
                                "this is given twice; give it once, with commas in a list");
    }
    double flag = 0;
    if (!parameter_read(spec, text, &flag, problem)) {
        return false;
    }
    json_t *value = spec->kind == PARAMETER_FLAG ? json_boolean(flag != 0) : value_of_text(text);
    if (json_object_set_new(object, name, value) != 0) {
        return problem_out_of_memory(problem);
    }
    bool numbers = !json_is_string(value);
    for (size_t i = 0; i < json_array_size(value); i++) {
        numbers &= json_is_number(json_array_get(value, i));
    }
    return numbers || spec->kind != PARAMETER_NUMBERS ||
           PROBLEM_IN_FIELD(problem, name,
                            "cannot read \"%.60s\"; give finite numbers, with commas between them",
                            text);
}

static bool add_parameters(json_t *object, const sample_input *input, const parameter_spec *specs,
                           problem_report *problem)
{
    const parameter_list given = {input->parameters, input->parameter_count};
    bool ok = parameters_check(given, specs, problem);
    for (; ok && specs->name; specs++) {
        const char *text = parameter_text(given, specs->name);
        ok = !text || add_parameter(object, specs, text, problem);
    }
    return ok;
}

/* A body may have these NULL-terminated members, and the common parameters. */
static bool check_members(const json_t *object, const char *const *own, problem_report *problem)
{
    const char *keys[2 * MAX_PARAMETERS], **next = keys;
    while (*own) {
        *next++ = *own++;
    }
    parameter_names(sample_parameters, next);
    return input_object(object, keys, problem);
}

/* ---- What every query has ---- */

static bool refuse_field(const char *name, problem_report *problem)
{
    const char *names[PUNC_FIELD_COUNT + 5] = {"adm", "em", "bssn", "conformal"};
    for (int field = 0; field < PUNC_FIELD_COUNT; field++) {
        names[4 + field] = punc_field_name((punc_field)field);
    }
    int index = 0;
    return text_choose("field", name, names, "fields", &index, problem);
}

/* A field that comes twice is kept once, unless the format tells fields apart by place alone. */
static bool add_fields(const json_t *name, sample_query *query, problem_report *problem)
{
    if (!json_is_string(name)) {
        return PROBLEM_IN_FIELD(problem, "fields", "expected a list of names, such as psi and adm");
    }
    punc_field fields[PUNC_FIELD_COUNT];
    const int count = punc_fields_by_name(json_string_value(name), fields);
    for (int i = 0; i < count; i++) {
        bool known = false;
        for (int j = 0; j < query->field_count; j++) {
            known |= query->fields[j] == fields[i];
        }
        if (!known) {
            query->fields[query->field_count++] = fields[i];
        } else if (query->format == SAMPLE_NPY) {
            return PROBLEM_IN_FIELD(problem, "fields", "%s comes twice; ask for it once",
                                    punc_field_name(fields[i]));
        }
    }
    return count > 0 || refuse_field(json_string_value(name), problem);
}

static bool read_fields(const json_t *list, sample_query *query, problem_report *problem)
{
    if (!list) {
        query->fields[query->field_count++] = PUNC_PSI;
        return true;
    }
    for (size_t i = 0; i < json_array_size(list); i++) {
        if (!add_fields(json_array_get(list, i), query, problem)) {
            return false;
        }
    }
    return query->field_count > 0 || add_fields(list, query, problem);
}

static bool read_maxwell(const json_t *object, punc_maxwell *maxwell, problem_report *problem)
{
    const json_t *densitized = json_object_get(object, "maxwell_densitized");
    int units = PUNC_GAUSSIAN;
    const bool ok =
        input_choice(object, "maxwell_units", offered_units, &units, problem) &&
        input_choice(object, "maxwell_index", sample_index_names, &maxwell->lower_index, problem) &&
        (!densitized || json_is_boolean(densitized) ||
         PROBLEM_IN_FIELD(problem, "maxwell_densitized", "expected true or false"));
    maxwell->units = (punc_maxwell_units)units;
    maxwell->densitized = json_is_true(densitized);
    return ok;
}

static bool read_common(const json_t *object, sample_query *query, problem_report *problem)
{
    const char *lapses[PUNC_LAPSE_COUNT + 1] = {NULL};
    for (int i = 0; i < PUNC_LAPSE_COUNT; i++) {
        lapses[i] = punc_lapse_name((punc_lapse)i);
    }
    punc_sampling *sampling = &query->sampling;
    punc_sampling_init(sampling);
    int format = query->format, lapse = sampling->lapse;
    const bool ok = input_choice(object, "format", sample_format_names, &format, problem) &&
                    input_choice(object, "lapse", lapses, &lapse, problem) &&
                    input_number(object, "lapse_exponent", &sampling->lapse_exponent, problem) &&
                    input_number(object, "epsilon", &sampling->epsilon, problem) &&
                    input_number(object, "tiny", &sampling->tiny, problem) &&
                    input_number(object, "throat", &query->throat, problem) &&
                    read_maxwell(object, &query->maxwell, problem);
    query->format = (sample_format)format;
    sampling->lapse = (punc_lapse)lapse;
    return ok && read_fields(json_object_get(object, "fields"), query, problem);
}

static bool finish(sample_query *query, json_t *object, bool ok)
{
    json_decref(object);
    if (ok) {
        query->sampling.expected_points = query->point_count ? query->point_count : 1;
    } else {
        sample_query_release(query);
    }
    return ok;
}

/* ---- Grids ---- */

static bool allocate_boxes(sample_query *query, size_t count, problem_report *problem)
{
    query->boxes = calloc(count, sizeof *query->boxes);
    query->box_count = count;
    return query->boxes || problem_out_of_memory(problem);
}

static bool count_grid_points(sample_query *query, const sample_limits *limits,
                              problem_report *problem)
{
    double points = 0; /* may pass what an integer holds */
    for (size_t i = 0; i < query->box_count; i++) {
        const size_t *shape = query->boxes[i].shape;
        points += (double)shape[0] * (double)shape[1] * (double)shape[2];
    }
    const double values = points * query->field_count, bytes = values * sizeof(double);
    if (sample_format_is_text(query->format) && values > (double)limits->json_values) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "shape",
                       "this grid has %.0f values, and JSON or a table takes at most %" PRIu64
                       "; ask for the format npy, hdf5 or vti, or for fewer points or fields",
                       values, limits->json_values);
    }
    if (bytes > (double)limits->binary_bytes) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "shape",
                       "this grid takes %.4g GiB, and the limit is %.4g GiB; ask for it in parts, "
                       "or sample the solution file with the library",
                       bytes / 0x1p30, (double)limits->binary_bytes / 0x1p30);
    }
    query->point_count = (uint64_t)points;
    return true;
}

bool sample_query_grid(const sample_input *input, sample_query *query, problem_report *problem)
{
    *query = (sample_query){.format = SAMPLE_JSON};
    json_t *object = json_object();
    const bool ok = add_parameters(object, input, grid_parameters, problem) &&
                    read_common(object, query, problem) &&
                    (query->format != SAMPLE_VTHB ||
                     PROBLEM_IN_FIELD(problem, "format",
                                      "vthb holds a hierarchy; for one grid, ask for vti")) &&
                    allocate_boxes(query, 1, problem) &&
                    grid_read_box(object, query->boxes, problem) &&
                    count_grid_points(query, &input->limits, problem);
    return finish(query, object, ok);
}

/* It goes into paths, a tar header and XML as it is. */
bool sample_query_set_name(sample_query *query, const char *name, size_t length,
                           problem_report *problem)
{
    const bool fits = length > 0 && length < sizeof query->name;
    snprintf(query->name, sizeof query->name, "%.*s", fits ? (int)length : 0, name);
    utf8_sanitize(query->name);
    return (fits && *name != '.' && !strpbrk(query->name, "/\\:?&<>\"")) ||
           PROBLEM_IN_FIELD(problem, "name",
                            "give the files a name of 1 to %zu bytes, with no leading dot and none "
                            "of / \\ : ? & < > \"",
                            sizeof query->name - 1);
}

/* VTK would draw ghost cells on top of their neighbours, so its format leaves them out. */
static bool read_hierarchy(const json_t *object, const punc_solution *solution, sample_query *query,
                           problem_report *problem)
{
    if (json_object_get(object, "boxes") || json_object_get(object, "levels")) {
        return PROBLEM_IN_FIELD(problem, "hierarchy", "give one of boxes, levels and hierarchy");
    }
    if (query->format != SAMPLE_HDF5 && query->format != SAMPLE_VTHB) {
        return PROBLEM_IN_FIELD(problem, "format", "a hierarchy comes as hdf5 or vthb");
    }
    hierarchy_plan plan;
    bool ok = hierarchy_read(json_object_get(object, "hierarchy"), solution, query->throat, &plan,
                             problem);
    plan.keep_ghosts = query->format == SAMPLE_HDF5;
    ok = ok && grid_hierarchy_build(&plan, query->boxes, &query->box_count, problem);
    if (!ok && strcmp(problem->field, "throat") != 0) {
        problem_nest(problem, "hierarchy");
    }
    query->is_hierarchy = true;
    query->ghost_zones = plan.keep_ghosts ? plan.ghost_zones : 0;
    return ok;
}

static bool read_boxes(const json_t *object, const sample_input *input, sample_query *query,
                       problem_report *problem)
{
    const char *name = "hierarchy";
    if (!input_string(object, "name", &name, problem) ||
        !sample_query_set_name(query, name, strlen(name), problem)) {
        return false;
    }
    if (json_object_get(object, "hierarchy")) {
        return read_hierarchy(object, input->solution, query, problem);
    }
    return (query->format == SAMPLE_HDF5 ||
            PROBLEM_IN_FIELD(problem, "format",
                             "only hdf5 holds several boxes; ask for that, or for a hierarchy")) &&
           grid_read_boxes(object, query->boxes, &query->box_count, problem);
}

bool sample_query_boxes(const sample_input *input, sample_query *query, problem_report *problem)
{
    static const char *const keys[] = {"boxes", "levels", "hierarchy", "name", NULL};
    *query = (sample_query){.format = SAMPLE_HDF5};
    json_t *object = input_load(input->body, input->body_size, problem);
    const bool ok = object && check_members(object, keys, problem) &&
                    add_parameters(object, input, sample_parameters, problem) &&
                    read_common(object, query, problem) &&
                    allocate_boxes(query, GRID_MAX_BOXES, problem) &&
                    read_boxes(object, input, query, problem) &&
                    count_grid_points(query, &input->limits, problem);
    return finish(query, object, ok);
}

/* ---- Points ---- */

static bool count_points(sample_query *query, size_t count, bool as_text,
                         const sample_limits *limits, problem_report *problem)
{
    query->point_count = count;
    const uint64_t limit = as_text ? limits->json_points : limits->binary_points;
    return count <= limit ||
           PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "points",
                   "there are %zu, and the limit is %" PRIu64 "; send them in parts%s", count,
                   limit, as_text ? ", or use npy both ways" : "");
}

static bool read_json_points(const json_t *list, const sample_limits *limits, sample_query *query,
                             problem_report *problem)
{
    if (!json_is_array(list)) {
        return PROBLEM_IN_FIELD(problem, "points", "give a list such as [[1, 0, 0], [0, 2, 0]]");
    }
    const size_t count = json_array_size(list);
    if (!count_points(query, count, true, limits, problem)) {
        return false;
    }
    query->owned_points = calloc(3 * count + 1, sizeof(double));
    if (!query->owned_points) {
        return problem_out_of_memory(problem);
    }
    for (size_t i = 0; i < count; i++) {
        if (!input_triple(json_array_get(list, i), NULL, query->owned_points + 3 * i, problem)) {
            return problem_in_element(problem, "points", i);
        }
    }
    query->points = npy_view_doubles(query->owned_points, count);
    return true;
}

static bool read_options(json_t *object, const sample_input *input, sample_query *query,
                         problem_report *problem)
{
    return add_parameters(object, input, sample_parameters, problem) &&
           read_common(object, query, problem) &&
           (query->format == SAMPLE_NPY || sample_format_is_text(query->format) ||
            PROBLEM_IN_FIELD(problem, "format",
                             "a list of points comes as json or npy, or as csv, tsv or txt"));
}

static bool read_npy_query(const sample_input *input, sample_query *query, problem_report *problem)
{
    query->format = SAMPLE_NPY;
    json_t *object = json_object();
    const bool ok = read_options(object, input, query, problem) &&
                    npy_parse_points(input->body, input->body_size, &query->points, problem) &&
                    count_points(query, query->points.count, sample_format_is_text(query->format),
                                 &input->limits, problem);
    return finish(query, object, ok);
}

static bool read_json_query(const char *text, const sample_input *input, sample_query *query,
                            problem_report *problem)
{
    static const char *const keys[] = {"points", NULL};
    json_t *object = input_parse(text, problem);
    const bool ok =
        object && check_members(object, keys, problem) &&
        read_options(object, input, query, problem) &&
        read_json_points(json_object_get(object, "points"), &input->limits, query, problem);
    return finish(query, object, ok);
}

static bool read_table_query(char *text, const sample_input *input, sample_query *query,
                             problem_report *problem)
{
    point_table table;
    const bool ok = point_table_read(text, input->limits.json_points, &table, problem);
    query->owned_points = table.coordinates;
    query->points = npy_view_doubles(table.coordinates, table.count);
    query->point_count = table.count;
    query->format = table.delimiter == ' '    ? SAMPLE_TXT
                    : table.delimiter == '\t' ? SAMPLE_TSV
                                              : SAMPLE_CSV;
    json_t *object = json_object();
    return finish(query, object, ok && read_options(object, input, query, problem));
}

/* Also JSON with a mistake before it, which its own reader explains best. */
static bool is_json(const char *text)
{
    const char first = text[strspn(text, " \t\n")];
    return first == '{' || first == '[' || strstr(text, "\"points\":");
}

bool sample_query_points(const sample_input *input, sample_query *query, problem_report *problem)
{
    *query = (sample_query){.format = SAMPLE_JSON};
    if (npy_recognize(input->body, input->body_size)) {
        return read_npy_query(input, query, problem);
    }
    if (input->body_size / JSON_BYTES_PER_POINT > input->limits.json_points ||
        input->body_size > MAX_TEXT_BYTES) {
        return PROBLEM(problem, PROBLEM_TOO_LARGE, 0, "points",
                       "this is too much JSON or other text for the limits of %" PRIu64
                       " points and 1 GiB; send it in parts, or use npy",
                       input->limits.json_points);
    }
    char *text = text_decode(input->body, input->body_size, NULL, problem);
    const bool ok = text && (is_json(text) ? read_json_query(text, input, query, problem)
                                           : read_table_query(text, input, query, problem));
    free(text);
    return ok;
}

#include "formats/grids/sample_query.h"

#include "formats/text/text.h"

#include <stdlib.h>

const char *const sample_format_names[] = {"json", "npy", "hdf5", "vti", "csv",
                                           "tsv",  "txt", "vthb", NULL};

const char *sample_format_media_type(sample_format format)
{
    static const char *const types[] = {"application/json",   "application/x-npy",
                                        "application/x-hdf5", "application/x-vtk-image-data",
                                        "text/csv",           "text/tab-separated-values",
                                        "text/plain",         "application/x-tar"};
    return types[format];
}

const char *sample_format_extension(sample_format format)
{
    return format == SAMPLE_HDF5   ? "h5"
           : format == SAMPLE_VTHB ? "tar"
                                   : sample_format_names[format];
}

static bool has_group(const sample_query *query, const char *group)
{
    punc_field members[PUNC_FIELD_COUNT];
    const int count = punc_fields_by_name(group, members);
    int found = 0;
    for (int i = 0; i < count; i++) {
        for (int f = 0; f < query->field_count; f++) {
            found += query->fields[f] == members[i];
        }
    }
    return found == count;
}

#define INCOMPLETE_STATE                                                                           \
    "this data is not conformally flat in these coordinates, so bssn alone is not its whole "      \
    "state; add the group conformal for gt, trK and Gt"
#define UNSUITED_LAPSE                                                                             \
    "a widened hole evolves most accurately from the lapse psi^n, which stays low at its horizon"

const char *sample_query_warning(const sample_query *query, const punc_solution *solution)
{
    static const char *const warnings[2][2] = {
        {NULL, UNSUITED_LAPSE}, {INCOMPLETE_STATE, INCOMPLETE_STATE "; also, " UNSUITED_LAPSE}};
    const bool flat =
        punc_solution_summary(solution)->request.kind == PUNC_PUNCTURES && query->throat == 0;
    const bool incomplete = !flat && has_group(query, "bssn") && !has_group(query, "conformal");
    const punc_lapse lapse = query->sampling.lapse;
    const bool unsuited = query->throat != 0 && has_group(query, "alp") &&
                          lapse != PUNC_LAPSE_DEFAULT && lapse != PUNC_LAPSE_PSI_N;
    return warnings[incomplete][unsuited];
}

const char *const sample_index_names[] = {"upper", "lower", NULL};

static void print_option(option_style style, const char *name, const char *value, bool is_word,
                         FILE *stream)
{
    const char *quote = is_word ? style.quote : "";
    fprintf(stream, "%s%s%s%s%s%s%s", style.before, name, style.between, quote, value, quote,
            style.after);
}

void sample_query_print_options(const sample_query *query, option_style style, FILE *stream)
{
    const punc_maxwell *maxwell = &query->maxwell;
    if (query->throat != 0) {
        print_option(style, "throat", text_of_number(query->throat).text, false, stream);
    }
    if (maxwell->units != PUNC_GAUSSIAN) {
        print_option(style, "maxwell_units", punc_maxwell_units_name(maxwell->units), true, stream);
    }
    if (maxwell->lower_index) {
        print_option(style, "maxwell_index", sample_index_names[1], true, stream);
    }
    if (maxwell->densitized) {
        print_option(style, "maxwell_densitized", "true", false, stream);
    }
}

void sample_query_release(sample_query *query)
{
    free(query->boxes);
    free(query->owned_points);
    *query = (sample_query){0};
}

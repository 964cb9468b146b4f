#include "formats/requests/request_input.h"

#include "formats/documents/warnings.h"
#include "formats/json/json_input.h"
#include "formats/json/json_path.h"
#include "formats/parameter_files/cactus_request.h"
#include "formats/parameter_files/code_request.h"
#include "formats/parameter_files/recognize.h"
#include "formats/requests/json_request.h"
#include "formats/requests/sweep_columns.h"
#include "formats/text/text_decode.h"

#include <stdlib.h>
#include <string.h>

#define KINDS                                                                                      \
    "a JSON object, or a parameter file of Cactus, AthenaK, GR-Athena++, TwoPuncturesC, "          \
    "GRChombo, GRTeclyn, GRTresna or Dendro-GR"

static bool read_json_text(const char *text, submission *parsed, problem_report *problem)
{
    json_t *value = input_parse(text, problem);
    if (!value) {
        return false;
    }
    const bool ok = request_read_json(value, parsed, problem);
    if (!ok) {
        problem_relocate(problem, path_line(text, problem->field), problem->field);
    }
    json_decref(value);
    return ok;
}

static bool read_text(const char *text, submission *parsed, problem_report *problem)
{
    const char *start = text + strspn(text, " \t\n");
    if (!*start) {
        return PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL,
                       "the request is empty; give a JSON object or a parameter file");
    }
    if (strncmp(start, "--", 2) == 0 && strstr(start, "form-data")) {
        return PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL,
                       "the request is a multipart form; send the file itself, with curl's "
                       "--data-binary @FILE in place of -F");
    }
    if (sweep_recognize(text)) {
        return PROBLEM_IN_FIELD(problem, "jobs",
                                "this is a table of several requests; send it as a batch, to "
                                "/v1/batches, or to sweep() in Python");
    }
    dialect code = CACTUS;
    if (recognize_code(text, &code)) {
        return code == CACTUS ? request_read_cactus(text, parsed, problem)
                              : request_read_code(text, code, parsed, problem);
    }
    const char *unread = recognize_unread(text);
    if (unread) {
        return PROBLEM_IN_FIELD(problem, NULL, "this looks like %s; that is not read. Give " KINDS,
                                unread);
    }
    if (*start != '{' && *start != '[' &&
        (strstr(text, "::") || strcasestr(text, "ActiveThorns"))) {
        return request_read_cactus(text, parsed, problem);
    }
    if (strchr(text, '{') || *start == '[') {
        return read_json_text(text, parsed, problem);
    }
    const size_t length = strcspn(start, "\n");
    return PROBLEM(problem, PROBLEM_MALFORMED, 0, NULL,
                   "the request starts with \"%.*s\" and is not " KINDS
                   "; to send a file with curl, use --data-binary @FILE",
                   length < 40 ? (int)length : 40, start);
}

static bool warn(submission *parsed, const char *warning, problem_report *problem)
{
    return json_array_append_new(parsed->warnings, json_string(warning)) == 0 ||
           problem_out_of_memory(problem);
}

/* Only the label can be changed by a wrong guess: all else that counts is ASCII. */
bool submission_warn_of_code_page(submission *parsed, problem_report *problem)
{
    const char *at = parsed->label;
    while (*at && (unsigned char)*at < 0x80) {
        at++;
    }
    return !*at || warn(parsed,
                        "the text is not UTF-8, so the label was read as Windows-1252; if "
                        "it looks wrong, save the file as UTF-8",
                        problem);
}

static bool warn_of_physics(submission *parsed, problem_report *problem)
{
    json_t *warnings = warnings_of_request(&parsed->request);
    const bool ok = json_array_extend(parsed->warnings, warnings) == 0;
    json_decref(warnings);
    return ok || problem_out_of_memory(problem);
}

static bool read_bytes(const void *bytes, size_t size, submission *parsed, problem_report *problem)
{
    bool guessed = false;
    char *text = text_decode(bytes, size, &guessed, problem);
    const bool ok = text && read_text(text, parsed, problem) &&
                    (!guessed || submission_warn_of_code_page(parsed, problem));
    free(text);
    return ok;
}

static bool begin(submission *parsed, problem_report *problem)
{
    *parsed = (submission){.warnings = json_array()};
    punc_sampling_init(&parsed->sampling);
    return parsed->warnings || problem_out_of_memory(problem);
}

static bool finish(submission *parsed, bool ok, problem_report *problem)
{
    ok = ok && warn_of_physics(parsed, problem);
    if (ok) {
        punc_request_normalize(&parsed->request);
    } else {
        submission_release(parsed);
    }
    return ok;
}

bool submission_parse(const void *bytes, size_t size, submission *parsed, problem_report *problem)
{
    return finish(parsed, begin(parsed, problem) && read_bytes(bytes, size, parsed, problem),
                  problem);
}

bool submission_from_json(const json_t *value, submission *parsed, problem_report *problem)
{
    if (json_is_string(value)) {
        return submission_parse(json_string_value(value), json_string_length(value), parsed,
                                problem);
    }
    return finish(parsed, begin(parsed, problem) && request_read_json(value, parsed, problem),
                  problem);
}

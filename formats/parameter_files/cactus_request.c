#include "formats/parameter_files/cactus_request.h"

#include "formats/parameter_files/cactus_value.h"
#include "formats/parameter_files/run_request.h"
#include "formats/text/text.h"

#include <stdlib.h>
#include <string.h>

typedef struct cactus_run {
    run_settings settings;
    cactus_evaluator evaluator;
    const cactus_statement *first, *initial_data, *initial_lapse;
} cactus_run;

static setting_origin origin_of(const cactus_statement *statement)
{
    setting_origin origin = {.line = statement->line};
    snprintf(origin.name.text, sizeof origin.name.text, "%s", cactus_title_of(statement).text);
    return origin;
}

static bool refuse_unknown(const cactus_statement *statement, problem_report *problem)
{
    const parameter_name nearest = meaning_nearest(CACTUS, statement->name);
    return CACTUS_REFUSE(problem, statement,
                         "this parameter is not known here, and it may change the physics; %s%s%s",
                         *nearest.text ? "did you mean " : "remove it if it does not", nearest.text,
                         *nearest.text ? "?" : "");
}

static bool read_parameter(cactus_run *run, const cactus_statement *statement)
{
    problem_report *problem = run->settings.problem;
    parameter_match match = meaning_of(CACTUS, statement->name);
    if (!match.meaning) {
        return refuse_unknown(statement, problem);
    }
    if (settings_pass_over(&run->settings, &match)) {
        return true;
    }
    cactus_setting setting;
    if (!cactus_evaluate(&run->evaluator, statement, &setting, problem)) {
        return false;
    }
    if (!match.meaning->note && setting.of_array != (match.meaning->treatment == VECTOR)) {
        return CACTUS_REFUSE(problem, statement, "%s",
                             setting.of_array ? "this takes one value, without an index"
                                              : "this is a vector; set [0], [1] and [2], or a "
                                                "list [x, y, z]");
    }
    const setting_origin origin = origin_of(statement);
    match.element = setting.first;
    return settings_apply(&run->settings, &match, &origin, setting.values, setting.count);
}

static bool is_either(const char *word, const char *one, const char *other)
{
    return strcasecmp(word, one) == 0 || strcasecmp(word, other) == 0;
}

/* What a relative of TwoPunctures, named as a thorn or as initial data, has besides black holes. */
static const char *matter_of(const char *name)
{
    return strcasestr(name, "_BBHSF")       ? "a scalar field"
           : strcasestr(name, "_KerrProca") ? "a Proca field"
                                            : NULL;
}

/* A misspelled thorn would pass for another one, and its setting would be lost. A relative has the
 * same parameters and solves other equations. */
static bool check_other_thorn(const cactus_statement *statement, problem_report *problem)
{
    static const char *const thorns[] = {"TwoPunctures", "TwoPuncturesX", "TwoChargedPunctures",
                                         NULL};
    const char *matter = matter_of(statement->thorn);
    if (matter) {
        return CACTUS_REFUSE(problem, statement,
                             "this thorn solves for black holes with %s, which is not done here",
                             matter);
    }
    const meaning *known = meaning_of(CACTUS, statement->name).meaning;
    if (!known || known->treatment == NO_EFFECT) {
        return true;
    }
    const char *nearest = text_nearest(statement->thorn, thorns);
    if (nearest && strlen(statement->thorn) <= strlen(nearest) + 1) {
        return CACTUS_REFUSE(problem, statement, "this thorn is not known here; did you mean %s?",
                             nearest);
    }
    return !(nearest || (strcasestr(statement->thorn, "Punctures") &&
                         strncasecmp(statement->name, "par_", 4) == 0)) ||
           CACTUS_REFUSE(problem, statement,
                         "this relative of TwoPunctures is not known here, and it may solve other "
                         "equations; if it does not, rename it to TwoPunctures");
}

/* Keeps one of ADMBase's choices. */
static bool keep_keyword(cactus_run *run, const cactus_statement *statement,
                         const cactus_statement **kept)
{
    const cactus_statement *earlier = *kept ? *kept : statement;
    const cactus_keyword before = cactus_keyword_of(&run->evaluator, earlier);
    *kept = statement;
    return strcasecmp(before.text, cactus_keyword_of(&run->evaluator, statement).text) == 0 ||
           CACTUS_REFUSE(run->settings.problem, statement,
                         "line %d set this to \"%s\"; keep the one that you mean", earlier->line,
                         before.text);
}

static bool read_statement(cactus_run *run, const cactus_statement *statement)
{
    if (is_either(statement->thorn, "ADMBase", "ADMBaseX")) {
        if (strcasecmp(statement->name, "initial_data") == 0) {
            return keep_keyword(run, statement, &run->initial_data);
        }
        if (strcasecmp(statement->name, "initial_lapse") == 0) {
            return keep_keyword(run, statement, &run->initial_lapse);
        }
    }
    if (!is_either(statement->thorn, "TwoPunctures", "TwoPuncturesX") &&
        strcasecmp(statement->thorn, "TwoChargedPunctures") != 0) {
        return check_other_thorn(statement, run->settings.problem);
    }
    run->first = run->first ? run->first : statement;
    if (strcasecmp(statement->thorn, run->first->thorn) != 0) {
        return CACTUS_REFUSE(run->settings.problem, statement,
                             "line %d sets a parameter of %s; keep those of one thorn",
                             run->first->line, run->first->thorn);
    }
    return read_parameter(run, statement);
}

static bool check_initial_data(cactus_run *run)
{
    const cactus_statement *statement = run->initial_data;
    if (!statement) {
        return run->first ||
               PROBLEM_IN_FIELD(run->settings.problem, NULL,
                                "this file sets no parameter of TwoPunctures, TwoPuncturesX or "
                                "TwoChargedPunctures. If curl sent it, use --data-binary @FILE: "
                                "-d joins the lines");
    }
    const cactus_keyword kind = cactus_keyword_of(&run->evaluator, statement);
    const char *matter = matter_of(kind.text);
    return is_either(kind.text, "twopunctures", "twochargedpunctures") ||
           CACTUS_REFUSE(run->settings.problem, statement,
                         "this run starts from \"%s\"%s%s; only twopunctures and "
                         "twochargedpunctures are solved",
                         kind.text, matter ? ", which has " : "", matter ? matter : "");
}

static bool read_lapse(cactus_run *run)
{
    const cactus_keyword keyword = cactus_keyword_of(&run->evaluator, run->initial_lapse);
    const char *variant = strchr(keyword.text, '-');
    char name[2 * sizeof keyword.text];
    const bool charged = strncasecmp(keyword.text, "twochargedpunctures", 19) == 0 && variant;
    snprintf(name, sizeof name, "%s%s", charged ? "twopunctures" : "",
             charged ? variant : keyword.text);
    const setting_origin origin = origin_of(run->initial_lapse);
    return settings_choose_lapse(&run->settings, &origin, name);
}

bool request_read_cactus(const char *text, submission *parsed, problem_report *problem)
{
    cactus_file file;
    bool ok = cactus_file_parse(text, &file, problem);
    cactus_run run = {.evaluator = {&file, calloc(file.count + 1, sizeof(cactus_setting)), 0}};
    settings_begin(&run.settings, CACTUS, parsed->warnings, problem);
    ok = ok && (run.evaluator.known || problem_out_of_memory(problem));
    for (size_t i = 0; ok && i < file.count; i++) {
        ok = read_statement(&run, &file.statements[i]);
    }
    ok = ok && check_initial_data(&run) && (!run.initial_lapse || read_lapse(&run)) &&
         request_of_settings(&run.settings, parsed);
    free(run.evaluator.known);
    cactus_file_release(&file);
    return ok;
}

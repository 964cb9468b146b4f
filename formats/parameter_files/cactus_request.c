#include "formats/parameter_files/cactus_request.h"

#include "formats/parameter_files/cactus_value.h"
#include "formats/parameter_files/run_request.h"
#include "formats/text/text.h"

#include <stdlib.h>
#include <string.h>

static const char *const thorns[] = {"TwoPunctures", "TwoPuncturesX", "TwoChargedPunctures",
                                     "Punctured",    "PuncturedX",    NULL};

typedef struct cactus_run {
    run_settings settings;
    cactus_evaluator evaluator;
    const cactus_statement *first, *initial_data, *initial_lapse, *model;
} cactus_run;

static setting_origin origin_of(const cactus_statement *statement)
{
    setting_origin origin = {.line = statement->line};
    snprintf(origin.name.text, sizeof origin.name.text, "%s", cactus_title_of(statement).text);
    return origin;
}

static bool refuse_unknown(dialect code, const cactus_statement *statement, problem_report *problem)
{
    const parameter_name nearest = meaning_nearest(code, statement->name);
    return CACTUS_REFUSE(problem, statement,
                         "this parameter is not known here, and it may change the physics; %s%s%s",
                         *nearest.text ? "did you mean " : "remove it if it does not", nearest.text,
                         *nearest.text ? "?" : "");
}

static bool is_either(const char *word, const char *one, const char *other)
{
    return strcasecmp(word, one) == 0 || strcasecmp(word, other) == 0;
}

/* Keeps a statement whose value is a word, which may be repeated but not changed. */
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

static bool read_word(cactus_run *run, const cactus_statement *statement, slot quantity)
{
    if (quantity == MODEL) {
        return keep_keyword(run, statement, &run->model);
    }
    return statement->value[strspn(statement->value, "\"" CACTUS_BLANKS)] == '\0' ||
           CACTUS_REFUSE(run->settings.problem, statement,
                         "the thorn takes its holes from the file that this names; give that file, "
                         "or remove this line");
}

static bool read_parameter(cactus_run *run, const cactus_statement *statement)
{
    problem_report *problem = run->settings.problem;
    parameter_match match = meaning_of(run->settings.code, statement->name);
    const setting_origin origin = origin_of(statement);
    if (!match.meaning) {
        return refuse_unknown(run->settings.code, statement, problem);
    }
    if (settings_pass_over(&run->settings, &match, &origin)) {
        return true;
    }
    if (match.meaning->treatment == WORD) {
        return read_word(run, statement, match.slot);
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
    match.element = setting.first;
    return settings_apply(&run->settings, &match, &origin, setting.values, setting.count);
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
    const char *matter = matter_of(statement->thorn);
    if (matter) {
        return CACTUS_REFUSE(problem, statement,
                             "this thorn solves for black holes with %s, which is not done here",
                             matter);
    }
    const meaning *known = meaning_of(CACTUS, statement->name).meaning;
    known = known ? known : meaning_of(OWN_THORN, statement->name).meaning;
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

static bool is_read(const char *thorn)
{
    const char *const *known = thorns;
    while (*known && strcasecmp(thorn, *known) != 0) {
        known++;
    }
    return *known != NULL;
}

/* Our thorns have TwoPunctures' names, but each has parameters that the other lacks. */
static dialect dialect_of(const cactus_file *file)
{
    for (size_t i = 0; i < file->count; i++) {
        const char *thorn = file->statements[i].thorn;
        if (is_read(thorn)) {
            return is_either(thorn, "Punctured", "PuncturedX") ? OWN_THORN : CACTUS;
        }
    }
    return CACTUS;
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
    if (!is_read(statement->thorn)) {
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
                                "this file sets no parameter of TwoPunctures, TwoPuncturesX, "
                                "TwoChargedPunctures, Punctured or PuncturedX. If curl sent it, "
                                "use --data-binary @FILE: "
                                "-d joins the lines");
    }
    const cactus_keyword kind = cactus_keyword_of(&run->evaluator, statement);
    const char *matter = matter_of(kind.text);
    if (strcasecmp(kind.text, "punctured") == 0) {
        return run->settings.code == OWN_THORN ||
               CACTUS_REFUSE(run->settings.problem, statement,
                             "this run starts from the thorn Punctured or PuncturedX, and sets no "
                             "parameter of it; write Punctured::par_b and the rest");
    }
    return is_either(kind.text, "twopunctures", "twochargedpunctures") ||
           CACTUS_REFUSE(run->settings.problem, statement,
                         "this run starts from \"%s\"%s%s; only punctured, twopunctures and "
                         "twochargedpunctures are solved",
                         kind.text, matter ? ", which has " : "", matter ? matter : "");
}

static bool read_lapse(cactus_run *run)
{
    const cactus_keyword keyword = cactus_keyword_of(&run->evaluator, run->initial_lapse);
    const char *variant = strchr(keyword.text, '-');
    char name[2 * sizeof keyword.text];
    const bool renamed = variant && (strncasecmp(keyword.text, "twochargedpunctures", 19) == 0 ||
                                     strncasecmp(keyword.text, "punctured", 9) == 0);
    snprintf(name, sizeof name, "%s%s", renamed ? "twopunctures" : "",
             renamed ? variant : keyword.text);
    const setting_origin origin = origin_of(run->initial_lapse);
    return settings_choose_lapse(&run->settings, &origin, name);
}

static bool read_model(cactus_run *run)
{
    const cactus_keyword model = cactus_keyword_of(&run->evaluator, run->model);
    const bool curved = strcasecmp(model.text, "kerr_newman") == 0;
    run->settings.values[MODEL][0] = curved ? PUNC_KERR_NEWMAN_PUNCTURES : PUNC_PUNCTURES;
    return curved || strcasecmp(model.text, "conformally_flat") == 0 ||
           CACTUS_REFUSE(run->settings.problem, run->model,
                         "this takes \"conformally_flat\" or \"kerr_newman\", not \"%s\"",
                         model.text);
}

bool request_read_cactus(const char *text, submission *parsed, problem_report *problem)
{
    cactus_file file;
    bool ok = cactus_file_parse(text, &file, problem);
    cactus_run run = {.evaluator = {&file, calloc(file.count + 1, sizeof(cactus_setting)), 0}};
    settings_begin(&run.settings, ok ? dialect_of(&file) : CACTUS, parsed->warnings, problem);
    ok = ok && (run.evaluator.known || problem_out_of_memory(problem));
    for (size_t i = 0; ok && i < file.count; i++) {
        ok = read_statement(&run, &file.statements[i]);
    }
    ok = ok && check_initial_data(&run) && (!run.initial_lapse || read_lapse(&run)) &&
         (!run.model || read_model(&run)) && request_of_settings(&run.settings, parsed);
    free(run.evaluator.known);
    cactus_file_release(&file);
    return ok;
}

/* These codes pass over a name that they do not know, and read a broken number as far as it goes.
 * Where a code would so read a line otherwise than its writer seems to mean it, either reading
 * could give the wrong holes, and the line is refused. */
#include "formats/parameter_files/code_request.h"

#include "formats/parameter_files/assignments.h"
#include "formats/parameter_files/code_rules.h"
#include "formats/parameter_files/run_request.h"
#include "formats/text/text.h"

#include <ctype.h>
#include <string.h>

enum { MAX_UNKNOWN = 200 }; /* each costs a search for the nearest name */

typedef struct code_run {
    run_settings settings;
    const char *name; /* of the code */
    int unknown_count;
    char unknown[200];
} code_run;

static setting_origin origin_of(const assignment *entry)
{
    setting_origin origin = {.line = entry->line};
    memcpy(origin.name.text, entry->name, sizeof entry->name);
    return origin;
}

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

static bool is_in_scope(dialect code, const assignment *entry)
{
    return (code != ATHENA && code != ATHENA_SINGLE) || strcasecmp(entry->block, "problem") == 0;
}

static bool visit_all(const char *text, dialect code, assignment_fn *visit, void *context,
                      problem_report *problem)
{
    const bool tree = code == DENDRO || code == DENDRO_APPROXIMATE;
    return (tree ? assignments_in_tree : assignments_in_lines)(text, visit, context, problem);
}

/* ---- Which kind of data ---- */

typedef struct kind_survey {
    dialect code;
    bool sets[DIALECT_COUNT]; /* a mass or a place, by that dialect's names */
    assignment selector;      /* pgen_name or BSSN_ID_TYPE */
    problem_report *problem;
} kind_survey;

static bool survey_entry(void *context, const assignment *entry)
{
    kind_survey *survey = context;
    if (!is_in_scope(survey->code, entry)) {
        return true;
    }
    for (dialect kind = survey->code; kind <= survey->code + 1; kind++) {
        const meaning *known = meaning_of(kind, entry->name).meaning;
        survey->sets[kind] |= known && (known->treatment == OTHER_DATA ||
                                        (known->treatment <= VECTOR && known->slot < GRID_CENTER));
    }
    if (strcasecmp(entry->name, survey->code == ATHENA ? "pgen_name" : "BSSN_ID_TYPE") != 0) {
        return true;
    }
    const assignment earlier = survey->selector;
    survey->selector = *entry;
    return !earlier.line || strcmp(earlier.value, entry->value) == 0 ||
           PROBLEM(survey->problem, PROBLEM_INVALID, entry->line, entry->name,
                   "line %d set this to %s; keep the one that you mean", earlier.line,
                   earlier.value);
}

static bool choose_for_athena(const kind_survey *survey, dialect *code)
{
    const assignment *generator = &survey->selector;
    const bool two = strcasestr(generator->value, "two_puncture") != NULL;
    const bool one = strcasestr(generator->value, "one_puncture") != NULL;
    const bool *sets = survey->sets;
    if (generator->line && !one && !two && !strcasestr(generator->value, "boosted_puncture")) {
        return PROBLEM(survey->problem, PROBLEM_INVALID, generator->line, generator->name,
                       "this Athena input is for the problem \"%.60s\"; only z4c_two_puncture and "
                       "z4c_one_puncture are solved",
                       generator->value);
    }
    /* A generator that is compiled in ignores pgen_name, so the parameters count for more. */
    *code = (sets[ATHENA] != sets[ATHENA_SINGLE] ? sets[ATHENA] : two) ? ATHENA : ATHENA_SINGLE;
    return one || two || sets[ATHENA] != sets[ATHENA_SINGLE] ||
           PROBLEM_IN_FIELD(survey->problem, NULL,
                            "this is an Athena input, but its <problem> block %s; give par_b and "
                            "the rest for two holes, or punc_ADM_mass for one",
                            sets[ATHENA] ? "has both kinds of punctures" : "sets no punctures");
}

static bool choose_kind(const char *text, dialect *code, problem_report *problem)
{
    kind_survey survey = {.code = *code, .problem = problem};
    if (*code == TWOPUNCTURES_C || *code == TRESNA) {
        return true;
    }
    if (!visit_all(text, *code, survey_entry, &survey, problem)) {
        return false;
    }
    if (*code == ATHENA) {
        return choose_for_athena(&survey, code);
    }
    if (*code == CHOMBO || *code == TECLYN) {
        *code += !survey.sets[*code];
        return survey.sets[*code] ||
               PROBLEM_IN_FIELD(problem, NULL,
                                "this looks like an input of GRChombo or GRTeclyn, but it sets no "
                                "binary: it has neither %s and the rest nor %s",
                                meaning_name_of(survey.code, POSITION, 0).text,
                                meaning_name_of(survey.code + 1, BARE_MASS, 0).text);
    }
    const char *type = survey.selector.value;
    *code = strcmp(type, "1") == 0 ? DENDRO_APPROXIMATE : DENDRO;
    return !survey.selector.line || *code == DENDRO_APPROXIMATE || strcmp(type, "0") == 0 ||
           PROBLEM(problem, PROBLEM_INVALID, survey.selector.line, survey.selector.name,
                   "Dendro-GR's type %.20s is not puncture data (2 is Kerr-Schild, 3 noise, 4 a "
                   "test, 5 flat space and 6 Kerr); only 0 and 1 are solved",
                   type);
}

/* ---- Values ---- */

static bool read_switch(code_run *run, const setting_origin *origin, const char *word,
                        double *value)
{
    const bool letters = run->settings.code == CHOMBO || run->settings.code == TECLYN;
    const bool on = strcasecmp(word, "true") == 0 || (letters && strcasecmp(word, "t") == 0);
    const bool off = strcasecmp(word, "false") == 0 || (letters && strcasecmp(word, "f") == 0);
    *value = on;
    return off || (on && run->settings.code != TWOPUNCTURES_C) ||
           SETTING_REFUSE(&run->settings, origin, "%s does not read \"%.30s\" as on; write 1 or 0",
                          run->name, word);
}

static bool read_value(code_run *run, const parameter_match *match, const assignment *entry)
{
    const setting_origin origin = origin_of(entry);
    const treatment kind = match->meaning->treatment;
    const size_t length = strlen(entry->value);
    const bool quoted = length >= 2 && *entry->value == '"' && entry->value[length - 1] == '"';
    char word[sizeof entry->value];
    snprintf(word, sizeof word, "%.*s", (int)length - 2 * quoted, entry->value + quoted);
    if (kind == LAPSE_NAME) {
        return settings_choose_lapse(&run->settings, &origin, word);
    }
    double values[4] = {0};
    const int wanted = kind == VECTOR ? 3 : 1, count = assignment_numbers(word, values);
    const bool may_be_word =
        kind == SWITCH || (kind == UNSUPPORTED && run->settings.code != TRESNA);
    if (count < 0 && may_be_word) {
        if (!read_switch(run, &origin, word, values)) {
            return false;
        }
    } else if (count != wanted && kind != OTHER_DATA) {
        return SETTING_REFUSE(&run->settings, &origin,
                              "expected %s such as -0.5, in ASCII and with a decimal point, but "
                              "found \"%.60s\"",
                              wanted == 3 ? "three numbers parted by spaces," : "one finite number",
                              word);
    }
    return settings_apply(&run->settings, match, &origin, values, wanted);
}

/* ---- Names ---- */

/* Whether the name lies among the holes' parameters, where an unknown one may matter. */
static bool concerns_holes(dialect code, const char *name)
{
    switch (code) {
    case CHOMBO:
    case CHOMBO_APPROXIMATE:
        return starts_with(name, "TP_");
    case TECLYN:
    case TECLYN_APPROXIMATE:
    case TRESNA:
        return starts_with(name, "two_punc") || starts_with(name, "TP_") ||
               (starts_with(name, "bh") && isdigit((unsigned char)name[2]));
    case DENDRO:
    case DENDRO_APPROXIMATE:
        return starts_with(name, "TPID_") ||
               (starts_with(name, "BSSN_BH") && name[7] && strchr(".", name[8]));
    default:
        return true;
    }
}

static bool note_unknown(code_run *run, const assignment *entry)
{
    const setting_origin origin = origin_of(entry);
    const dialect code = run->settings.code;
    if (!concerns_holes(code, entry->name) || strstr(entry->name, ASSIGNMENT_NOTE)) {
        return true;
    }
    const parameter_name nearest = meaning_nearest(code, entry->name);
    text_list_add(run->unknown, sizeof run->unknown, entry->name);
    if (++run->unknown_count > MAX_UNKNOWN) {
        return SETTING_REFUSE(&run->settings, &origin, "more than %d parameters are not known here",
                              MAX_UNKNOWN);
    }
    return !*nearest.text ||
           SETTING_REFUSE(&run->settings, &origin, "%s has no such parameter; did you mean %s?",
                          run->name, nearest.text);
}

static bool read_entry(void *context, const assignment *entry)
{
    code_run *run = context;
    run_settings *settings = &run->settings;
    if (!is_in_scope(settings->code, entry)) {
        return true;
    }
    const setting_origin origin = origin_of(entry);
    const parameter_match match = meaning_of(settings->code, entry->name);
    const bool second_equals = entry->value[strcspn(entry->value, "=\"'[")] == '=';
    if (second_equals || (entry->bare && match.meaning && *entry->name != '[')) {
        return PROBLEM(settings->problem, PROBLEM_MALFORMED, entry->line, entry->name,
                       "write one name = value on each line. If curl sent this, use --data-binary "
                       "@FILE: -d joins the lines");
    }
    if (!match.meaning) {
        return note_unknown(run, entry);
    }
    if (settings_pass_over(settings, &match, &origin)) {
        return true;
    }
    if (!match.meaning->note && !match.exact) {
        return SETTING_REFUSE(settings, &origin,
                              "%s would pass over this line; write %s, in that letter case",
                              run->name, meaning_nearest(settings->code, entry->name).text);
    }
    if (!match.meaning->note && entry->padded && settings->code == TWOPUNCTURES_C) {
        return SETTING_REFUSE(settings, &origin,
                              "TwoPuncturesC would pass over this line; write it with no space "
                              "before the name or the =. An Athena input needs its <problem> line");
    }
    return read_value(run, &match, entry);
}

bool request_read_code(const char *text, dialect code, submission *parsed, problem_report *problem)
{
    if (!choose_kind(text, &code, problem)) {
        return false;
    }
    code_run run = {.name = dialect_traits_of(code)->name};
    settings_begin(&run.settings, code, parsed->warnings, problem);
    return visit_all(text, code, read_entry, &run, problem) &&
           code_apply_rules(&run.settings, text) &&
           (!*run.unknown ||
            settings_warn(&run.settings, NULL,
                          "%s: passed over, as the public %s has no such parameter", run.unknown,
                          run.name)) &&
           request_of_settings(&run.settings, parsed);
}

#include "formats/parameter_files/run_settings.h"

#include "formats/text/text.h"
#include "formats/text/utf8.h"

#include <stdarg.h>
#include <string.h>

void settings_begin(run_settings *settings, dialect code, json_t *warnings, problem_report *problem)
{
    *settings = (run_settings){.code = code, .warnings = warnings, .problem = problem};
    memcpy(settings->values, dialect_traits_of(code)->defaults, sizeof settings->values);
}

bool settings_warn(run_settings *settings, const setting_origin *origin, const char *format, ...)
{
    char text[512] = "";
    if (origin) {
        snprintf(text, sizeof text, "line %d: %s: ", origin->line, origin->name.text);
    }
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, sizeof text - used, format, arguments);
    va_end(arguments);
    utf8_sanitize(text);
    return json_array_append_new(settings->warnings, json_string(text)) == 0 ||
           problem_out_of_memory(settings->problem);
}

const setting_origin *settings_origin(const run_settings *settings, slot quantity)
{
    for (int i = 0; i < 3; i++) {
        if (settings->set_by[quantity][i].line) {
            return &settings->set_by[quantity][i];
        }
    }
    return NULL;
}

bool settings_blame(const run_settings *settings, slot culprit)
{
    const setting_origin *origin = settings_origin(settings, culprit);
    const parameter_name name = origin ? origin->name : meaning_name_of(settings->code, culprit, 0);
    problem_relocate(settings->problem, origin ? origin->line : 0, name.text);
    return false;
}

bool settings_refuse(const run_settings *settings, slot culprit, const char *explanation)
{
    problem_set(settings->problem, PROBLEM_INVALID, 0, NULL, "%s", explanation);
    return settings_blame(settings, culprit);
}

bool settings_pass_over(run_settings *settings, const parameter_match *match,
                        const setting_origin *origin)
{
    const treatment kind = match->meaning->treatment;
    if (kind == TUNES_SOLVER) {
        text_list_add(settings->tuning, sizeof settings->tuning, match->pattern);
    }
    if (kind == MENTIONED && !settings_origin(settings, match->slot)) {
        settings->set_by[match->slot][0] = *origin;
    }
    return kind == TUNES_SOLVER || kind == NO_EFFECT || kind == MENTIONED;
}

static bool store(run_settings *settings, const setting_origin *origin, slot quantity, int element,
                  double value)
{
    double *kept = &settings->values[quantity][element];
    setting_origin *earlier = &settings->set_by[quantity][element];
    if (earlier->line && *kept != value) {
        return SETTING_REFUSE(
            settings, origin, "line %d set this to %s; keep the one that you mean", earlier->line,
            quantity == LAPSE ? punc_lapse_name((punc_lapse)*kept) : text_of_number(*kept).text);
    }
    *kept = value;
    *earlier = *origin;
    return true;
}

static bool store_lapse_number(run_settings *settings, const setting_origin *origin, double number)
{
    static const punc_lapse lapses[] = {PUNC_LAPSE_ANTISYMMETRIC, PUNC_LAPSE_AVERAGED,
                                        PUNC_LAPSE_PSI_N, PUNC_LAPSE_BROWNSVILLE};
    for (int i = 0; i < 4; i++) {
        if (number == i) {
            return store(settings, origin, LAPSE, 0, lapses[i]);
        }
    }
    return SETTING_REFUSE(settings, origin,
                          "this takes 0 (antisymmetric), 1 (averaged), 2 (psi^n) or 3 "
                          "(Brownsville)");
}

bool settings_choose_lapse(run_settings *settings, const setting_origin *origin, const char *name)
{
    for (int i = PUNC_LAPSE_DEFAULT + 1; i < PUNC_LAPSE_COUNT; i++) {
        if (strcasecmp(name, punc_lapse_name((punc_lapse)i)) == 0) {
            return store(settings, origin, LAPSE, 0, i);
        }
    }
    return store(settings, origin, LAPSE, 0, PUNC_LAPSE_DEFAULT) &&
           (!text_list_add(settings->not_applied, sizeof settings->not_applied, "the lapse") ||
            settings_warn(settings, origin,
                          "there is no lapse \"%.60s\" here; choose one when you sample the fields",
                          name));
}

bool settings_apply(run_settings *settings, const parameter_match *match,
                    const setting_origin *origin, const double *values, int count)
{
    const meaning *row = match->meaning;
    bool zero = true;
    for (int i = 0; i < count; i++) {
        zero &= values[i] == 0;
    }
    switch (row->treatment) {
    case OTHER_DATA:
        return SETTING_REFUSE(settings, origin, "%s", row->note);
    case UNSUPPORTED:
        return zero ||
               SETTING_REFUSE(settings, origin, "%s; remove it to solve without", row->note);
    case NOT_APPLIED:
        return zero ||
               !text_list_add(settings->not_applied, sizeof settings->not_applied,
                              match->pattern) ||
               settings_warn(settings, origin, "this is not applied: %s", row->note);
    case LAPSE_NUMBER:
        return store_lapse_number(settings, origin, *values);
    case SCALAR_OF_BOTH:
        return store(settings, origin, match->slot, 0, *values) &&
               store(settings, origin, match->slot + 1, 0, *values);
    case SWITCH:
        if (!zero && *values != 1) {
            return SETTING_REFUSE(settings, origin, "this takes %s",
                                  dialect_is_cactus(settings->code) ? "yes or no" : "1 or 0");
        }
        break;
    default:
        break;
    }
    bool ok = true;
    for (int i = 0; ok && i < count; i++) {
        ok = store(settings, origin, match->slot, match->element + i, values[i]);
    }
    return ok;
}

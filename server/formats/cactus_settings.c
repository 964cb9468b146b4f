#include "formats/cactus_settings.h"

#include "formats/text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

typedef enum treatment {
    SCALAR,
    VECTOR,
    SWITCH,
    TUNES_SOLVER, /* ignored, with a warning */
    NO_EFFECT,    /* on the data */
    NOT_APPLIED,  /* a warning, unless it is 0 */
    UNSUPPORTED   /* refused, unless it is 0 */
} treatment;

typedef struct thorn_parameter {
    const char *name; /* a final * matches anything */
    treatment treatment;
    slot slot;
    const char *note;
} thorn_parameter;

static const thorn_parameter parameters[] = {
    {"par_b", SCALAR, HALF_SEPARATION, NULL},
    {"par_m_plus", SCALAR, BARE_MASS, NULL},
    {"par_m_minus", SCALAR, BARE_MASS_MINUS, NULL},
    {"target_M_plus", SCALAR, TARGET_MASS, NULL},
    {"target_M_minus", SCALAR, TARGET_MASS_MINUS, NULL},
    {"par_q_plus", SCALAR, CHARGE, NULL},
    {"par_q_minus", SCALAR, CHARGE_MINUS, NULL},
    {"par_P_plus", VECTOR, MOMENTUM, NULL},
    {"par_P_minus", VECTOR, MOMENTUM_MINUS, NULL},
    {"par_S_plus", VECTOR, SPIN, NULL},
    {"par_S_minus", VECTOR, SPIN_MINUS, NULL},
    {"center_offset", VECTOR, OFFSET, NULL},
    {"move_origin_x", SCALAR, MOVE_ORIGIN, NULL},
    {"give_bare_mass", SWITCH, GIVE_BARE_MASS, NULL},
    {"swap_xz", SWITCH, SWAP_XZ, NULL},
    {"initial_lapse_psi_exponent", SCALAR, LAPSE_EXPONENT, NULL},
    {"TP_epsilon", SCALAR, EPSILON, NULL},
    {"TCP_epsilon", SCALAR, EPSILON, NULL},
    {"epsilon", SCALAR, EPSILON, NULL},
    {"TP_Tiny", SCALAR, TINY, NULL},
    {"TCP_Tiny", SCALAR, TINY, NULL},
    {"npoints_*", .treatment = TUNES_SOLVER},
    {"Newton_*", .treatment = TUNES_SOLVER},
    {"adm_tol", .treatment = TUNES_SOLVER},
    {"grid_setup_method", .treatment = TUNES_SOLVER},
    {"use_external_initial_guess", .treatment = TUNES_SOLVER},
    {"verbose", .treatment = NO_EFFECT},
    {"keep_u_around", .treatment = NO_EFFECT},
    {"do_residuum_debug_output", .treatment = NO_EFFECT},
    {"do_initial_debug_output", .treatment = NO_EFFECT},
    {"schedule_in_ADMBase*", .treatment = NO_EFFECT},
    {"rescale_sources", .treatment = NO_EFFECT},
    {"TP_Extend_Radius", NOT_APPLIED, .note = "epsilon and tiny are the ways to smooth"},
    {"TCP_Extend_Radius", NOT_APPLIED, .note = "epsilon and tiny are the ways to smooth"},
    {"multiply_old_lapse", NOT_APPLIED, .note = "there is no earlier lapse here"},
    {"use_sources", UNSUPPORTED, .note = "this asks for matter, and only black holes are solved"},
    {"solve_momentum_constraint", UNSUPPORTED,
     .note = "this asks for matter's momentum, and only black holes are solved"},
    {"alpha_duality*", UNSUPPORTED,
     .note = "a duality rotation is not read from this file; a JSON request takes magnetic_charge"},
};

enum { PARAMETER_COUNT = sizeof parameters / sizeof *parameters };
_Static_assert(PARAMETER_COUNT <= 64, "each has a bit in thorn_settings.reported");

bool settings_warn(thorn_settings *settings, const cactus_statement *statement, const char *format,
                   ...)
{
    char text[512] = "";
    if (statement) {
        snprintf(text, sizeof text, "line %d: %s: ", statement->line,
                 cactus_title_of(statement).text);
    }
    const size_t used = strlen(text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text + used, sizeof text - used, format, arguments);
    va_end(arguments);
    text_sanitize(text);
    return json_array_append_new(settings->warnings, json_string(text)) == 0 ||
           problem_out_of_memory(settings->problem);
}

bool settings_blame(const thorn_settings *settings, slot culprit)
{
    for (int i = 0; i < 3; i++) {
        const cactus_statement *statement = settings->set_by[culprit][i];
        if (statement) {
            problem_relocate(settings->problem, statement->line, cactus_title_of(statement).text);
            return false;
        }
    }
    const thorn_parameter *parameter = parameters;
    while (parameter->slot != culprit) {
        parameter++;
    }
    problem_relocate(settings->problem, 0, parameter->name);
    return false;
}

static const thorn_parameter *find_parameter(const char *given)
{
    for (size_t i = 0; i < PARAMETER_COUNT; i++) {
        const char *name = parameters[i].name;
        const size_t fixed = strcspn(name, "*");
        if (strncasecmp(given, name, name[fixed] ? fixed : fixed + 1) == 0) {
            return &parameters[i];
        }
    }
    return NULL;
}

static bool refuse_unknown(const cactus_statement *statement, problem_report *problem)
{
    const char *names[PARAMETER_COUNT + 1] = {NULL};
    for (size_t i = 0; i < PARAMETER_COUNT; i++) {
        names[i] = parameters[i].name;
    }
    const char *nearest = text_nearest(statement->name, names);
    return CACTUS_REFUSE(problem, statement,
                         "this parameter is not known here, and it may change the physics; %s%s%s",
                         nearest ? "did you mean " : "remove it if it does not",
                         nearest ? nearest : "", nearest ? "?" : "");
}

static bool store(thorn_settings *settings, const cactus_statement *statement,
                  const thorn_parameter *parameter, const cactus_setting *setting)
{
    problem_report *problem = settings->problem;
    if (setting->of_array != (parameter->treatment == VECTOR)) {
        return CACTUS_REFUSE(problem, statement, "%s",
                             setting->of_array ? "this takes one value, without an index"
                                               : "this is a vector; set [0], [1] and [2], or a "
                                                 "list [x, y, z]");
    }
    if (parameter->treatment == SWITCH && setting->values[0] != 0 && setting->values[0] != 1) {
        return CACTUS_REFUSE(problem, statement, "this takes yes or no");
    }
    for (int i = 0; i < setting->count; i++) {
        double *value = &settings->values[parameter->slot][setting->first + i];
        const cactus_statement **set_by = &settings->set_by[parameter->slot][setting->first + i];
        if (*set_by && *value != setting->values[i]) {
            return CACTUS_REFUSE(problem, statement,
                                 "line %d set this to %s; keep the one that you mean",
                                 (*set_by)->line, text_of_number(*value).text);
        }
        *value = setting->values[i];
        *set_by = statement;
    }
    return true;
}

static bool read_parameter(thorn_settings *settings, const cactus_statement *statement)
{
    const thorn_parameter *parameter = find_parameter(statement->name);
    if (!parameter) {
        return refuse_unknown(statement, settings->problem);
    }
    const unsigned long long bit = 1ULL << (parameter - parameters);
    const bool seen = settings->reported & bit;
    if (parameter->treatment == TUNES_SOLVER && !seen) {
        const size_t used = strlen(settings->tuning);
        snprintf(settings->tuning + used, sizeof settings->tuning - used, "%s%s", used ? ", " : "",
                 parameter->name);
        settings->reported |= bit;
    }
    if (parameter->treatment == TUNES_SOLVER || parameter->treatment == NO_EFFECT) {
        return true;
    }
    cactus_setting setting;
    if (!cactus_evaluate(&settings->evaluator, statement, &setting, settings->problem)) {
        return false;
    }
    if (!parameter->note) {
        return store(settings, statement, parameter, &setting);
    }
    if (seen || (setting.values[0] == 0 && setting.values[1] == 0 && setting.values[2] == 0)) {
        return true;
    }
    settings->reported |= bit;
    return parameter->treatment == NOT_APPLIED
               ? settings_warn(settings, statement, "this is not applied: %s", parameter->note)
               : CACTUS_REFUSE(settings->problem, statement, "%s; remove it to solve without",
                               parameter->note);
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
    const thorn_parameter *parameter = find_parameter(statement->name);
    if (!parameter || parameter->treatment == NO_EFFECT) {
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
static bool keep_keyword(thorn_settings *settings, const cactus_statement *statement,
                         const cactus_statement **kept)
{
    const cactus_statement *earlier = *kept ? *kept : statement;
    const cactus_keyword before = cactus_keyword_of(&settings->evaluator, earlier);
    *kept = statement;
    return strcasecmp(before.text, cactus_keyword_of(&settings->evaluator, statement).text) == 0 ||
           CACTUS_REFUSE(settings->problem, statement,
                         "line %d set this to \"%s\"; keep the one that you mean", earlier->line,
                         before.text);
}

static bool read_statement(thorn_settings *settings, const cactus_statement *statement)
{
    if (is_either(statement->thorn, "ADMBase", "ADMBaseX")) {
        if (strcasecmp(statement->name, "initial_data") == 0) {
            return keep_keyword(settings, statement, &settings->initial_data);
        }
        if (strcasecmp(statement->name, "initial_lapse") == 0) {
            return keep_keyword(settings, statement, &settings->initial_lapse);
        }
    }
    if (!is_either(statement->thorn, "TwoPunctures", "TwoPuncturesX") &&
        strcasecmp(statement->thorn, "TwoChargedPunctures") != 0) {
        return check_other_thorn(statement, settings->problem);
    }
    settings->first = settings->first ? settings->first : statement;
    if (strcasecmp(statement->thorn, settings->first->thorn) != 0) {
        return CACTUS_REFUSE(settings->problem, statement,
                             "line %d sets a parameter of %s; keep those of one thorn",
                             settings->first->line, settings->first->thorn);
    }
    return read_parameter(settings, statement);
}

static bool check_initial_data(thorn_settings *settings)
{
    const cactus_statement *statement = settings->initial_data;
    if (!statement) {
        return settings->first ||
               PROBLEM_IN_FIELD(settings->problem, NULL,
                                "this file sets no parameter of TwoPunctures, TwoPuncturesX or "
                                "TwoChargedPunctures. If curl sent it, use --data-binary @FILE: "
                                "-d joins the lines");
    }
    const cactus_keyword kind = cactus_keyword_of(&settings->evaluator, statement);
    const char *matter = matter_of(kind.text);
    return is_either(kind.text, "twopunctures", "twochargedpunctures") ||
           CACTUS_REFUSE(settings->problem, statement,
                         "this run starts from \"%s\"%s%s; only twopunctures and "
                         "twochargedpunctures are solved",
                         kind.text, matter ? ", which has " : "", matter ? matter : "");
}

bool settings_read(thorn_settings *settings, const char *text, json_t *warnings,
                   problem_report *problem)
{
    *settings = (thorn_settings){
        .warnings = warnings,
        .problem = problem,
        .values = {[HALF_SEPARATION] = {1},
                   [BARE_MASS] = {1},
                   [BARE_MASS_MINUS] = {1},
                   [TARGET_MASS] = {0.5},
                   [TARGET_MASS_MINUS] = {0.5},
                   [GIVE_BARE_MASS] = {1},
                   [LAPSE_EXPONENT] = {-2}},
    };
    cactus_file *file = &settings->file;
    if (!cactus_file_parse(text, file, problem)) {
        return false;
    }
    settings->evaluator =
        (cactus_evaluator){file, calloc(file->count + 1, sizeof(cactus_setting)), 0};
    bool ok = settings->evaluator.known || problem_out_of_memory(problem);
    for (size_t i = 0; ok && i < file->count; i++) {
        ok = read_statement(settings, &file->statements[i]);
    }
    return ok && check_initial_data(settings);
}

void settings_release(thorn_settings *settings)
{
    free(settings->evaluator.known);
    cactus_file_release(&settings->file);
}

#include "formats/cactus_request.h"

#include "formats/cactus_value.h"
#include "formats/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The quantities that the thorns' parameters set. A minus hole's follows its plus hole's. */
/* clang-format off */
typedef enum slot {
    HALF_SEPARATION, BARE_MASS, BARE_MASS_MINUS, TARGET_MASS, TARGET_MASS_MINUS,
    CHARGE, CHARGE_MINUS, MOMENTUM, MOMENTUM_MINUS, SPIN, SPIN_MINUS,
    OFFSET, MOVE_ORIGIN, GIVE_BARE_MASS, SWAP_XZ, LAPSE_EXPONENT, EPSILON, TINY,
    SLOT_COUNT
} slot;
/* clang-format on */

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

typedef struct thorn_settings {
    cactus_evaluator evaluator;
    submission *parsed;
    problem_report *problem;
    const cactus_statement *first, *initial_data, *initial_lapse;
    double values[SLOT_COUNT][3];
    const cactus_statement *set_by[SLOT_COUNT][3];
    bool seen[PARAMETER_COUNT];
    char tuning[200]; /* the names of those that tune the other solver */
} thorn_settings;

/* `statement` may be NULL. */
__attribute__((format(printf, 3, 4))) static bool
warn(thorn_settings *settings, const cactus_statement *statement, const char *format, ...)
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
    return json_array_append_new(settings->parsed->warnings, json_string(text)) == 0 ||
           problem_out_of_memory(settings->problem);
}

/* ---- From statements to slots ---- */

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
    bool *seen = &settings->seen[parameter - parameters];
    if (parameter->treatment == TUNES_SOLVER && !*seen) {
        const size_t used = strlen(settings->tuning);
        snprintf(settings->tuning + used, sizeof settings->tuning - used, "%s%s", used ? ", " : "",
                 parameter->name);
        *seen = true;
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
    if (*seen || (setting.values[0] == 0 && setting.values[1] == 0 && setting.values[2] == 0)) {
        return true;
    }
    *seen = true;
    return parameter->treatment == NOT_APPLIED
               ? warn(settings, statement, "this is not applied: %s", parameter->note)
               : CACTUS_REFUSE(settings->problem, statement, "%s; remove it to solve without",
                               parameter->note);
}

static bool is_either(const char *word, const char *one, const char *other)
{
    return strcasecmp(word, one) == 0 || strcasecmp(word, other) == 0;
}

/* A misspelled thorn would pass for another one, and its setting would be lost. */
static bool check_other_thorn(const cactus_statement *statement, problem_report *problem)
{
    static const char *const thorns[] = {"TwoPunctures", "TwoPuncturesX", "TwoChargedPunctures",
                                         NULL};
    const thorn_parameter *parameter = find_parameter(statement->name);
    const char *nearest = parameter && parameter->treatment != NO_EFFECT
                              ? text_nearest(statement->thorn, thorns)
                              : NULL;
    return !nearest || CACTUS_REFUSE(problem, statement,
                                     "this thorn is not known here; did you mean %s?", nearest);
}

static bool read_statement(thorn_settings *settings, const cactus_statement *statement)
{
    if (is_either(statement->thorn, "ADMBase", "ADMBaseX")) {
        if (strcasecmp(statement->name, "initial_data") == 0) {
            settings->initial_data = statement;
        } else if (strcasecmp(statement->name, "initial_lapse") == 0) {
            settings->initial_lapse = statement;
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
    return is_either(kind.text, "twopunctures", "twochargedpunctures") ||
           CACTUS_REFUSE(settings->problem, statement,
                         "this run starts from \"%s\"; only twopunctures and twochargedpunctures "
                         "are solved",
                         kind.text);
}

/* ---- From slots to the request ---- */

/* Points the report at the line that set a slot, or names the parameter that kept its default. */
static bool blame(const thorn_settings *settings, slot culprit)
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

static bool refuse(const thorn_settings *settings, slot culprit, const char *explanation)
{
    problem_set(settings->problem, PROBLEM_INVALID, 0, NULL, "%s", explanation);
    return blame(settings, culprit);
}

static slot mass_slot(const thorn_settings *settings)
{
    return settings->values[GIVE_BARE_MASS][0] != 0 ? BARE_MASS : TARGET_MASS;
}

/* `side` is 0 for the plus hole and 1 for the minus hole. Returns false if nothing is there. */
static bool make_hole(const thorn_settings *settings, int side, punc_hole *hole)
{
    const double(*values)[3] = settings->values;
    const bool swap = values[SWAP_XZ][0] != 0;
    const double on_axis[3] = {(side ? -1 : 1) * values[HALF_SEPARATION][0], 0, 0};
    *hole = (punc_hole){
        .mass_kind = mass_slot(settings) == BARE_MASS ? PUNC_BARE_MASS : PUNC_TARGET_MASS,
        .mass = values[mass_slot(settings) + side][0],
        .charge = values[CHARGE + side][0],
    };
    bool present = hole->mass != 0 || hole->charge != 0;
    for (int i = 0; i < 3; i++) {
        const int from = swap ? 2 - i : i;
        hole->position[i] = on_axis[from] + values[OFFSET][i];
        hole->momentum[i] = values[MOMENTUM + side][from];
        hole->spin[i] =
            (swap ? -1 : 1) * values[SPIN + side][from]; /* a mirror flips an axial vector */
        present |= hole->momentum[i] != 0 || hole->spin[i] != 0;
    }
    hole->position[0] -= values[MOVE_ORIGIN][0];
    return present;
}

/* The library names a field such as "punctures[1].charge"; the user wrote par_q_minus. */
static bool blame_field(const thorn_settings *settings, const int sides[2])
{
    const char *field = settings->problem->field;
    const int side = sides[strstr(field, "[1].") != NULL];
    return blame(settings, strstr(field, "mass")       ? mass_slot(settings) + side
                           : strstr(field, "charge")   ? (slot)(CHARGE + side)
                           : strstr(field, "momentum") ? (slot)(MOMENTUM + side)
                           : strstr(field, "spin")     ? (slot)(SPIN + side)
                                                       : HALF_SEPARATION);
}

static bool make_request(const thorn_settings *settings, punc_request *request)
{
    if (settings->values[HALF_SEPARATION][0] <= 0) {
        return refuse(settings, HALF_SEPARATION, "this is half the separation; make it positive");
    }
    if (settings->values[SWAP_XZ][0] != 0 && settings->values[MOVE_ORIGIN][0] != 0) {
        return refuse(settings, MOVE_ORIGIN, "with swap_xz its axis is unclear; use center_offset");
    }
    int sides[2] = {0};
    for (int side = 0; side < 2; side++) {
        if (make_hole(settings, side, &request->holes[request->hole_count])) {
            sides[request->hole_count++] = side;
        }
    }
    if (request->hole_count == 0) {
        return refuse(settings, mass_slot(settings), "both masses are 0; make one positive");
    }
    punc_error error;
    return problem_check(punc_request_check(request, &error), &error, settings->problem) ||
           blame_field(settings, sides);
}

static bool read_lapse(thorn_settings *settings, punc_lapse *lapse)
{
    const cactus_keyword keyword = cactus_keyword_of(&settings->evaluator, settings->initial_lapse);
    const char *variant = strchr(keyword.text, '-');
    char name[2 * sizeof keyword.text];
    const bool charged = strncasecmp(keyword.text, "twochargedpunctures", 19) == 0 && variant;
    snprintf(name, sizeof name, "%s%s", charged ? "twopunctures" : "",
             charged ? variant : keyword.text);
    for (int i = 0; i < PUNC_LAPSE_COUNT; i++) {
        if (strcasecmp(name, punc_lapse_name((punc_lapse)i)) == 0) {
            *lapse = (punc_lapse)i;
            return true;
        }
    }
    return warn(settings, settings->initial_lapse,
                "there is no lapse \"%s\" here; choose one when you sample the fields",
                keyword.text);
}

static bool make_sampling(thorn_settings *settings, punc_sampling *sampling)
{
    sampling->lapse_exponent = settings->values[LAPSE_EXPONENT][0];
    sampling->epsilon = settings->values[EPSILON][0];
    sampling->tiny = settings->values[TINY][0];
    if (sampling->epsilon < 0 || sampling->tiny < 0) {
        return refuse(settings, sampling->epsilon < 0 ? EPSILON : TINY,
                      "this is a length; make it 0 or more");
    }
    return !settings->initial_lapse || read_lapse(settings, &sampling->lapse);
}

static bool warn_of_masses(thorn_settings *settings)
{
    const cactus_statement *target = settings->set_by[TARGET_MASS][0];
    target = target ? target : settings->set_by[TARGET_MASS_MINUS][0];
    if (mass_slot(settings) == BARE_MASS) {
        return !target || warn(settings, target,
                               "the target masses are ignored, because give_bare_mass is on; set "
                               "it to no if you meant them");
    }
    const punc_hole *holes = settings->parsed->request.holes;
    const double term =
        holes[0].charge * holes[1].charge / (4 * settings->values[HALF_SEPARATION][0]);
    return term == 0 ||
           warn(settings, target,
                "the targets are met by the true puncture masses. TwoChargedPunctures appears to "
                "leave the term -q+ q-/2d out of its formula, so its holes would each be %s by "
                "%.3g, which is %.2g%% of the smaller mass",
                term > 0 ? "lighter" : "heavier", fabs(term),
                100 * fabs(term) / fmin(holes[0].mass, holes[1].mass));
}

static bool warn_of_tuning(thorn_settings *settings)
{
    punc_request request = settings->parsed->request;
    punc_request_normalize(&request);
    return !*settings->tuning ||
           warn(settings, NULL,
                "%s: ignored, as settings of another solver; the resolution is chosen to meet a "
                "tolerance of %g",
                settings->tuning, request.tolerance);
}

bool request_read_cactus(const char *text, submission *parsed, problem_report *problem)
{
    cactus_file file;
    thorn_settings settings = {
        .evaluator = {.file = &file},
        .parsed = parsed,
        .problem = problem,
        .values = {[HALF_SEPARATION] = {1},
                   [BARE_MASS] = {1},
                   [BARE_MASS_MINUS] = {1},
                   [TARGET_MASS] = {0.5},
                   [TARGET_MASS_MINUS] = {0.5},
                   [GIVE_BARE_MASS] = {1},
                   [LAPSE_EXPONENT] = {-2}},
    };
    bool ok = cactus_file_parse(text, &file, problem);
    settings.evaluator.known = calloc(file.count + 1, sizeof *settings.evaluator.known);
    ok = ok && (settings.evaluator.known || problem_out_of_memory(problem));
    for (size_t i = 0; ok && i < file.count; i++) {
        ok = read_statement(&settings, &file.statements[i]);
    }
    ok = ok && check_initial_data(&settings) && make_request(&settings, &parsed->request) &&
         warn_of_masses(&settings) && make_sampling(&settings, &parsed->sampling) &&
         warn_of_tuning(&settings);
    parsed->has_sampling = true;
    free(settings.evaluator.known);
    cactus_file_release(&file);
    return ok;
}

#include "keys.h"

#include "TwoPunctures.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef enum key_kind {
    REAL,
    WHOLE,
    FOLDER, /* for files that are never written */
    PATH,
    DEBUG,   /* a switch that is passed over with a warning */
    REFUSED, /* a switch that must stay off */
    RESULT,  /* can only be read */
} key_kind;

typedef struct key_rule {
    const char *name;
    key_kind kind;
    double initial;
    const char *reason;
} key_rule;

#define REAL_KEY(name, initial)                                                                    \
    {                                                                                              \
        name, REAL, initial, NULL                                                                  \
    }
#define WHOLE_KEY(name, initial)                                                                   \
    {                                                                                              \
        name, WHOLE, initial, NULL                                                                 \
    }
#define RESULT_KEY(name)                                                                           \
    {                                                                                              \
        name, RESULT, 0, NULL                                                                      \
    }
#define VECTOR_KEY(name) REAL_KEY(name "1", 0), REAL_KEY(name "2", 0), REAL_KEY(name "3", 0)
#define NO_COEFFICIENTS                                                                            \
    "this library does not have TwoPunctures' grid, so it cannot write that file"

static const key_rule rules[] = {
    REAL_KEY("par_b", 1),
    REAL_KEY("par_m_plus", 1),
    REAL_KEY("par_m_minus", 0),
    REAL_KEY("target_M_plus", 0.5),
    REAL_KEY("target_M_minus", 0.5),
    VECTOR_KEY("par_P_plus"),
    VECTOR_KEY("par_P_minus"),
    VECTOR_KEY("par_S_plus"),
    VECTOR_KEY("par_S_minus"),
    VECTOR_KEY("center_offset"),
    WHOLE_KEY("give_bare_mass", 1),
    WHOLE_KEY("swap_xz", 0),
    REAL_KEY("Newton_tol", 1e-10),
    REAL_KEY("adm_tol", 1e-10),
    REAL_KEY("TP_epsilon", 0),
    REAL_KEY("TP_Tiny", 0),
    REAL_KEY("TP_Extend_Radius", 0),
    WHOLE_KEY("initial_lapse", psin),
    REAL_KEY("initial_lapse_psi_exponent", -2),
    WHOLE_KEY("multiply_old_lapse", 0),
    WHOLE_KEY("conformal_state", FACTOR0),
    WHOLE_KEY("verbose", 0),
    /* Ours alone */
    {"solution_file", PATH, 0, NULL},
    REAL_KEY("throat", 0),
    /* These steer the way to the solution, and the library finds its own. */
    WHOLE_KEY("npoints_A", 30),
    WHOLE_KEY("npoints_B", 30),
    WHOLE_KEY("npoints_phi", 16),
    WHOLE_KEY("Newton_maxit", 5),
    WHOLE_KEY("grid_setup_method", taylor_expansion),
    WHOLE_KEY("use_external_initial_guess", 0),
    {"outputdir", FOLDER, 0, NULL},
    {"do_residuum_debug_output", DEBUG, 0, NULL},
    {"do_initial_debug_output", DEBUG, 0, NULL},
    {"do_solution_file_output", REFUSED, 0, NO_COEFFICIENTS},
    {"do_bam_file_output", REFUSED, 0, NO_COEFFICIENTS},
    {"solve_momentum_constraint", REFUSED, 0, "the data meets that constraint already"},
    RESULT_KEY("mp_adm"),
    RESULT_KEY("mm_adm"),
    RESULT_KEY("E"),
    RESULT_KEY("J1"),
    RESULT_KEY("J2"),
    RESULT_KEY("J3"),
};

enum { KEY_COUNT = sizeof rules / sizeof *rules };

static struct {
    bool given[KEY_COUNT];
    double values[KEY_COUNT];
    char solution_file[TWOPUNCTURES_PATH_SIZE];
    unsigned long revision;
} keys;

void twopunctures_warn(const char *line)
{
    fprintf(stderr, "TwoPunctures (punctured): warning: %s\n", line);
}

void twopunctures_stop(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("TwoPunctures (punctured): ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    fflush(NULL);
    _Exit(EXIT_FAILURE); /* exit would run destructors under threads that still fill blocks */
}

static int find(const char *key)
{
    for (int k = 0; k < KEY_COUNT; k++) {
        if (strcmp(key, rules[k].name) == 0) {
            return k;
        }
    }
    return -1;
}

static int index_of(const char *key)
{
    const int k = find(key);
    if (k < 0) {
        twopunctures_stop("%s: there is no such key", key);
    }
    return k;
}

bool twopunctures_has_key(const char *key)
{
    return find(key) >= 0;
}

unsigned long twopunctures_revision(void)
{
    return keys.revision;
}

void twopunctures_record(const char *key, double value)
{
    const int k = index_of(key);
    keys.given[k] = true;
    keys.values[k] = value;
}

void twopunctures_reset_keys(void)
{
    memset(keys.given, 0, sizeof keys.given);
    keys.solution_file[0] = '\0';
}

/* A key has its default until it is set, so nothing is left to do. */
void TwoPunctures_params_set_default(void)
{
}

double params_get_real(const char *key)
{
    const int k = index_of(key);
    return keys.given[k] ? keys.values[k] : rules[k].initial;
}

int params_get_int(const char *key)
{
    const key_kind kind = rules[index_of(key)].kind;
    if (kind == REAL || kind == RESULT) {
        twopunctures_stop("%s: is a real number; use params_get_real", key);
    }
    return (int)params_get_real(key);
}

void TwoPunctures_params_set_Real(const char *key, double value)
{
    const int k = index_of(key);
    if (rules[k].kind == RESULT) {
        twopunctures_stop("%s: is a result, and cannot be set", key);
    }
    if (rules[k].kind == PATH) {
        twopunctures_stop("%s: is a path; use TwoPunctures_params_set_String", key);
    }
    if (!isfinite(value)) {
        twopunctures_stop("%s: is not finite", key);
    }
    if (rules[k].kind != REAL && (value != trunc(value) || fabs(value) > INT_MAX)) {
        twopunctures_stop("%s: %g is not an integer", key, value);
    }
    keys.revision += value != params_get_real(key);
    twopunctures_record(key, value);
}

void TwoPunctures_params_set_Int(const char *key, int value)
{
    TwoPunctures_params_set_Real(key, value);
}

void TwoPunctures_params_set_Boolean(const char *key, bool value)
{
    TwoPunctures_params_set_Real(key, value);
}

static double number_in(const char *name, const char *text)
{
    char *end = NULL;
    const double number = strtod(text, &end);
    if (end == text || *end) {
        twopunctures_stop("%s: \"%s\" is not a number", name, text);
    }
    return number;
}

static void set_solution_file(const char *path)
{
    if (strlen(path) >= sizeof keys.solution_file) {
        twopunctures_stop("solution_file: the path is too long");
    }
    keys.revision += strcmp(path, keys.solution_file) != 0;
    snprintf(keys.solution_file, sizeof keys.solution_file, "%s", path);
}

void TwoPunctures_params_set_String(const char *key, const char *value)
{
    const key_kind kind = rules[index_of(key)].kind;
    if (kind == PATH) {
        set_solution_file(value);
    } else if (kind != FOLDER) {
        TwoPunctures_params_set_Real(key, number_in(key, value));
    }
}

static void check_switches(void)
{
    for (int k = 0; k < KEY_COUNT; k++) {
        const bool on = params_get_real(rules[k].name) != 0;
        if (on && rules[k].kind == REFUSED) {
            twopunctures_stop("%s: %s; set it to 0", rules[k].name, rules[k].reason);
        }
        if (on && rules[k].kind == DEBUG) {
            char line[128];
            snprintf(line, sizeof line, "%s: no such output is written", rules[k].name);
            twopunctures_warn(line);
        }
    }
}

static void read_vector(const char *name, double vector[3])
{
    for (int i = 0; i < 3; i++) {
        char key[32];
        snprintf(key, sizeof key, "%s%d", name, i + 1);
        vector[i] = params_get_real(key);
    }
}

static punc_lapse read_lapse(void)
{
    static const punc_lapse lapses[] = {[antisymmetric] = PUNC_LAPSE_ANTISYMMETRIC,
                                        [averaged] = PUNC_LAPSE_AVERAGED,
                                        [psin] = PUNC_LAPSE_PSI_N,
                                        [brownsville] = PUNC_LAPSE_BROWNSVILLE};
    const int lapse = params_get_int("initial_lapse");
    if (lapse < antisymmetric || lapse > brownsville) {
        twopunctures_stop("initial_lapse: %d is unknown; choose 0 (antisymmetric), 1 (averaged), "
                          "2 (psi^n) or 3 (brownsville)",
                          lapse);
    }
    return lapses[lapse];
}

/* Open MPI sets a variable on the launching node alone, unless it is told to pass it on. No process
 * can see what the others have, so the first on each node that has it warns. */
static void warn_if_it_may_split(const char *name)
{
    const char *all = getenv("OMPI_COMM_WORLD_SIZE");
    const char *here = getenv("OMPI_COMM_WORLD_LOCAL_SIZE");
    const char *rank = getenv("OMPI_COMM_WORLD_LOCAL_RANK");
    if (all && here && rank && strcmp(all, here) != 0 && strcmp(rank, "0") == 0) {
        char line[256];
        snprintf(line, sizeof line,
                 "%s reaches other nodes only with mpirun -x %s, and a process that lacks it fills "
                 "in other data; " TWOPUNCTURES_OWN_FILE " needs no such care",
                 name, name);
        twopunctures_warn(line);
    }
}

/* NULL if it is unset or empty. */
static const char *variable(const char *name)
{
    const char *text = getenv(name);
    return text && *text ? text : NULL;
}

/* A variable may stand in for one of our own keys, but not contradict it. */
static void check_variable(const char *name, const char *key, bool key_is_set, bool agrees)
{
    if (!key_is_set) {
        warn_if_it_may_split(name);
    } else if (!agrees) {
        twopunctures_stop("%s: %s says otherwise; keep one of the two", key, name);
    }
}

static const char *read_solution_file(void)
{
    const char *text = variable(PUNCTURED_DATA_VARIABLE);
    if (!text) {
        return *keys.solution_file ? keys.solution_file : NULL;
    }
    check_variable(PUNCTURED_DATA_VARIABLE, "solution_file", *keys.solution_file,
                   strcmp(text, keys.solution_file) == 0);
    return text;
}

static double read_throat(void)
{
    const char *text = variable("PUNCTURED_THROAT");
    if (!text) {
        return params_get_real("throat");
    }
    const double throat = number_in("PUNCTURED_THROAT", text);
    check_variable("PUNCTURED_THROAT", "throat", keys.given[index_of("throat")],
                   throat == params_get_real("throat"));
    return throat;
}

twopunctures_settings twopunctures_read_keys(void)
{
    check_switches();
    twopunctures_settings settings = {.verbose = params_get_int("verbose")};
    punctured_binary *binary = &settings.binary;
    *binary = (punctured_binary){
        .give_bare_mass = params_get_int("give_bare_mass"),
        .swap_xz = params_get_int("swap_xz"),
        .b = params_get_real("par_b"),
        .bare_mass = {params_get_real("par_m_plus"), params_get_real("par_m_minus")},
        .target_mass = {params_get_real("target_M_plus"), params_get_real("target_M_minus")},
        .newton_tolerance = params_get_real("Newton_tol"),
        .mass_tolerance = params_get_real("adm_tol"),
    };
    read_vector("center_offset", binary->center_offset);
    read_vector("par_P_plus", binary->momentum[0]);
    read_vector("par_P_minus", binary->momentum[1]);
    read_vector("par_S_plus", binary->spin[0]);
    read_vector("par_S_minus", binary->spin[1]);

    punctured_options *options = &settings.options;
    punc_sampling_init(&options->sampling);
    options->sampling.lapse = read_lapse();
    options->sampling.lapse_exponent = params_get_real("initial_lapse_psi_exponent");
    options->sampling.epsilon = params_get_real("TP_epsilon");
    options->sampling.tiny = params_get_real("TP_Tiny");
    options->throat = read_throat();
    settings.solution_file = read_solution_file();
    settings.named_by = *keys.solution_file ? "solution_file" : PUNCTURED_DATA_VARIABLE;
    options->extend_radius = params_get_real("TP_Extend_Radius");
    options->multiply_old_lapse = params_get_int("multiply_old_lapse");
    options->conformal_state = params_get_int("conformal_state");
    return settings;
}

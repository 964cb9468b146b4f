/* What the parameters of other codes mean. Nearly all of those codes wrap TwoPunctures, under names
 * and defaults of their own, so one table serves them all. */
#ifndef FORMATS_PARAMETER_FILES_MEANINGS_H
#define FORMATS_PARAMETER_FILES_MEANINGS_H

#include <stdbool.h>

/* A code, and which of its kinds of initial data a file asks for. A code's second kind follows its
 * first. */
typedef enum dialect {
    CACTUS,
    OWN_THORN, /* Punctured and PuncturedX */
    TWOPUNCTURES_C,
    ATHENA,        /* AthenaK and GR-Athena++ */
    ATHENA_SINGLE, /* one hole at rest */
    CHOMBO,        /* GRChombo, GRFolres, and GRTeclyn before its names had scopes */
    CHOMBO_APPROXIMATE,
    TECLYN,
    TECLYN_APPROXIMATE,
    TRESNA,
    DENDRO,
    DENDRO_APPROXIMATE,
    DIALECT_COUNT
} dialect;

/* The quantities that parameters set. A minus hole's follows its plus hole's. */
/* clang-format off */
typedef enum slot {
    HALF_SEPARATION, BARE_MASS, BARE_MASS_MINUS, TARGET_MASS, TARGET_MASS_MINUS,
    CHARGE, CHARGE_MINUS, DUALITY, DUALITY_MINUS, MOMENTUM, MOMENTUM_MINUS,
    SPIN, SPIN_MINUS, POLAR_SPIN, POLAR_SPIN_MINUS, /* size, theta and phi */
    POSITION, POSITION_MINUS, ANCHOR, ANCHOR_MINUS, /* the point that a position counts from */
    GRID_CENTER, OFFSET, MOVE_ORIGIN, GIVE_BARE_MASS, FIND_BARE_MASS, SWAP_XZ,
    LAPSE, LAPSE_IS_W, LAPSE_EXPONENT, EPSILON, TINY,
    MODEL, TOLERANCE, NEWTON_TOLERANCE, MASS_TOLERANCE, SOLUTION_FILE,
    SCALAR_AMPLITUDE, SCALAR_SETTING, PERIODIC, DISTANT_PSI, INCLUDED_FILE,
    SLOT_COUNT
} slot;
/* clang-format on */

typedef enum treatment {
    SCALAR,
    SCALAR_OF_BOTH, /* holes */
    VECTOR,
    SWITCH,
    LAPSE_NAME,
    LAPSE_NUMBER, /* 0 to 3: antisymmetric, averaged, psi^n, Brownsville */
    WORD,         /* the code's own reader gives it a meaning */
    MENTIONED,    /* only its line is kept */
    TUNES_SOLVER, /* ignored, with a warning */
    NO_EFFECT,    /* on the data */
    NOT_APPLIED,  /* a warning, unless it is 0 */
    UNSUPPORTED,  /* refused, unless it is 0 */
    OTHER_DATA    /* refused whatever its value */
} treatment;

#define SCALAR_FIELD "this run has a scalar field, and only black holes are solved"

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): the order is that of a table's row */
typedef struct meaning {
    unsigned dialects; /* a bit for each */
    /* The second is the minus hole's. A # stands for an axis from 1 to 3, a @ for one from X to Z,
     * and a final * for anything. */
    const char *names[2];
    treatment treatment;
    slot slot;
    int element;
    const char *note;
} meaning;

typedef struct parameter_match {
    const meaning *meaning; /* NULL if the name is not known */
    slot slot;
    int element;
    bool exact; /* in its letter case too */
    const char *pattern;
} parameter_match;

parameter_match meaning_of(dialect code, const char *name);

typedef struct parameter_name {
    char text[100];
} parameter_name;

/* The known name that `name` most likely misspells, or "". */
parameter_name meaning_nearest(dialect code, const char *name);

/* The parameter that sets an element of a slot, or "". */
parameter_name meaning_name_of(dialect code, slot quantity, int element);

typedef struct dialect_traits {
    const char *name;
    bool gives_positions; /* and not a separation about a centre */
    double defaults[SLOT_COUNT][3];
} dialect_traits;

const dialect_traits *dialect_traits_of(dialect code);

static inline bool dialect_is_cactus(dialect code)
{
    return code == CACTUS || code == OWN_THORN;
}

#endif

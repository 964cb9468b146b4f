/* The settings of TwoPunctures, TwoPuncturesX or TwoChargedPunctures in a parameter file. A setting
 * that would change the data is kept, warned about or refused by name and line; none is dropped
 * silently. */
#ifndef FORMATS_CACTUS_SETTINGS_H
#define FORMATS_CACTUS_SETTINGS_H

#include "formats/cactus_value.h"

#include <jansson.h>

/* The quantities that the thorns' parameters set. A minus hole's follows its plus hole's. */
/* clang-format off */
typedef enum slot {
    HALF_SEPARATION, BARE_MASS, BARE_MASS_MINUS, TARGET_MASS, TARGET_MASS_MINUS,
    CHARGE, CHARGE_MINUS, MOMENTUM, MOMENTUM_MINUS, SPIN, SPIN_MINUS,
    OFFSET, MOVE_ORIGIN, GIVE_BARE_MASS, SWAP_XZ, LAPSE_EXPONENT, EPSILON, TINY,
    SLOT_COUNT
} slot;
/* clang-format on */

typedef struct thorn_settings {
    cactus_file file;
    cactus_evaluator evaluator;
    json_t *warnings;
    problem_report *problem;
    const cactus_statement *first, *initial_data, *initial_lapse;
    double values[SLOT_COUNT][3]; /* with the thorns' defaults filled in */
    const cactus_statement *set_by[SLOT_COUNT][3];
    unsigned long long reported; /* a bit for each known parameter */
    char tuning[200];            /* the names of those that tune the other solver */
} thorn_settings;

/* Takes decoded text, and adds to the array of warnings. Release the settings even after a failure.
 */
bool settings_read(thorn_settings *settings, const char *text, json_t *warnings,
                   problem_report *problem);
void settings_release(thorn_settings *settings);

/* `statement` may be NULL. False if memory runs out. */
bool settings_warn(thorn_settings *settings, const cactus_statement *statement, const char *format,
                   ...) __attribute__((format(printf, 3, 4)));

/* Points the report at the line that set a slot, or names the parameter that kept its default.
 * Returns false. */
bool settings_blame(const thorn_settings *settings, slot culprit);

#endif

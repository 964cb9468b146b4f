#include "formats/documents/request_words.h"

const char *const request_mass_keys[] = {"bare_mass", "target_mass", "target_horizon_mass", NULL};
const char *const request_models[] = {"bowen_york", "kerr_newman", NULL};
const char *const request_solvers[] = {"automatic", "many_holes", NULL};
const char *const request_orbit_methods[] = {"post_newtonian", "effective_potential", NULL};

const char *request_spin_key(const punc_hole *hole)
{
    return hole->spin_is_dimensionless ? "dimensionless_spin" : "spin";
}

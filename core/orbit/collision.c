#include "orbit/collision.h"

#include "base/vector.h"
#include "orbit/placing.h"

#include <string.h>

double punc_free_energy(const punc_hole holes[2], double momentum)
{
    return hypot(holes[0].mass, momentum) + hypot(holes[1].mass, momentum);
}

/* With k the kinetic energy and e_n the holes' energies before it is added, solves
 * sqrt(e_1^2 + p^2) + sqrt(e_2^2 + p^2) = e_1 + e_2 + k. */
double punc_added_momentum(const punc_hole holes[2], double tangential, double kinetic)
{
    const double first = hypot(holes[0].mass, tangential);
    const double second = hypot(holes[1].mass, tangential);
    const double sum = first + second + kinetic;
    return sqrt(kinetic / sum * (1 + (first + second) / sum)) * sqrt(kinetic + 2 * first) *
           sqrt(kinetic + 2 * second) / 2;
}

punc_status punc_junk_energy(const punc_request *request, const punc_monitor *monitor, double *junk,
                             punc_error *error)
{
    *junk = 0;
    for (int n = 0; n < request->hole_count && request->kind == PUNC_PUNCTURES; n++) {
        const punc_hole *hole = &request->holes[n];
        punc_request alone = {.hole_count = 1, .holes = {*hole}, .tolerance = request->tolerance};
        memset(alone.holes[0].position, 0, sizeof hole->position);
        punc_request_normalize(&alone);
        double mass = 0;
        const punc_status status = punc_adm_mass_of(&alone, monitor, &mass, error);
        if (status) {
            return status;
        }
        *junk += mass - hypot(hole->mass, punc_norm(hole->momentum));
    }
    return PUNC_OK;
}

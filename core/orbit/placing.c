#include "orbit/placing.h"

#include "kinds/kind.h"

#include <math.h>

void punc_place_pair(punc_request *request, double separation, punc_orbit_momenta momenta)
{
    const double total = punc_total_mass(request);
    for (int n = 0; n < 2; n++) {
        punc_hole *hole = &request->holes[n];
        const double side = n ? -1 : 1;
        hole->position[0] = side * separation * request->holes[1 - n].mass / total;
        hole->momentum[0] = -side * momenta.inward;
        hole->momentum[1] = side * momenta.tangential;
    }
    request->orbit_method = PUNC_NO_ORBIT;
    punc_request_normalize(request);
}

punc_status punc_adm_mass_of(const punc_request *request, const punc_monitor *monitor, double *mass,
                             punc_error *error)
{
    const punc_problem problem = punc_problem_of(request);
    punc_adm adm;
    const punc_status status = punc_solve_for_adm(request->kind, &problem, monitor, &adm, error);
    *mass = adm.mass * problem.unit;
    return status;
}

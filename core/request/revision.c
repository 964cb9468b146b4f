/* A solution's id names its request and the solver's revision. Each request keeps the revision in
 * which its result last changed, so that a change to some requests leaves the others' ids alone.
 *
 *   1  the first release
 *   2  orbits take charge to first order; new forms of orbit and new kinds of data
 *   3  flat hierarchies at a fixed resolution, whose charts cluster nodes at a distant hole too;
 *      tolerances that earlier solvers refuse
 *   4  orbits take charge to second order; collisions and triples
 *
 * A result has not changed if it stays within the request's tolerance.
 */
#include "control/problem.h"
#include "request/orbit_form.h"
#include "spectral/atlas.h"

#define LOOSEST_EARLY_TOLERANCE 1e-4

static bool has_charge(const punc_hole *hole)
{
    return hole->charge != 0 || hole->magnetic_charge != 0;
}

static bool is_fixed_hierarchy(const punc_request *normal)
{
    if (normal->kind != PUNC_PUNCTURES || normal->tolerance > 0 || normal->hole_count < 3 ||
        normal->hole_count > PUNC_MAX_HOLES || normal->orbit_method != PUNC_NO_ORBIT) {
        return false;
    }
    const punc_problem problem = punc_problem_of(normal);
    const punc_atlas atlas = punc_atlas_for(&problem.system, problem.solver);
    return punc_atlas_is_hierarchical(&atlas);
}

int punc_request_revision(const punc_request *request)
{
    punc_request normal = *request;
    punc_request_normalize(&normal);
    const bool charged_orbit = normal.orbit_method != PUNC_NO_ORBIT &&
                               (has_charge(&normal.holes[0]) || has_charge(&normal.holes[1]));
    if ((charged_orbit && punc_uses_series(&normal)) || punc_orbit_format(&normal) > 2) {
        return 4;
    }
    if (is_fixed_hierarchy(&normal) || normal.tolerance > LOOSEST_EARLY_TOLERANCE) {
        return 3;
    }
    const bool is_new =
        normal.orbit_method == PUNC_DETAILED_ORBIT || normal.kind > PUNC_KERR_NEWMAN;
    return charged_orbit || is_new ? 2 : 1;
}

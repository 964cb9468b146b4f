#include "control/problem.h"

#include <math.h>
#include <string.h>

punc_body punc_body_scaled(const punc_body *body, double factor)
{
    punc_body scaled = {.mass = body->mass * factor,
                        .charge = body->charge * factor,
                        .magnetic_charge = body->magnetic_charge * factor};
    for (int i = 0; i < 3; i++) {
        scaled.position[i] = body->position[i] * factor;
        scaled.momentum[i] = body->momentum[i] * factor;
        scaled.spin[i] = body->spin[i] * factor * factor;
    }
    return scaled;
}

punc_problem punc_problem_of(const punc_request *request)
{
    punc_problem problem = {.system.count = request->hole_count,
                            .solver = request->solver,
                            .tolerance = request->tolerance};
    memcpy(problem.resolution, request->resolution, sizeof problem.resolution);
    double total = 0;
    for (int n = 0; n < request->hole_count; n++) {
        total += request->holes[n].mass;
    }
    /* A power of two, so that converting to it and back is exact. */
    problem.unit = ldexp(1, ilogb(total * M_SQRT2));
    for (int n = 0; n < request->hole_count; n++) {
        const punc_hole *hole = &request->holes[n];
        punc_body body = {hole->mass, hole->charge, hole->magnetic_charge, {0}, {0}, {0}};
        for (int i = 0; i < 3; i++) {
            body.position[i] = hole->position[i];
            body.momentum[i] = hole->momentum[i];
            body.spin[i] =
                hole->spin[i] * (hole->spin_is_dimensionless ? hole->mass * hole->mass : 1);
        }
        problem.system.bodies[n] = punc_body_scaled(&body, 1 / problem.unit);
        problem.mass_kinds[n] = hole->mass_kind;
    }
    return problem;
}

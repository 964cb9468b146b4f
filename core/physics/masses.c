#include "physics/masses.h"

#include "base/vector.h"
#include "physics/background.h"

static double mass_product(const punc_body *a, const punc_body *b)
{
    return a->mass * b->mass;
}

static double inner_mass(const punc_system *system, int n, double u,
                         double (*attraction)(const punc_body *, const punc_body *))
{
    const punc_body *own = &system->bodies[n];
    double mass = own->mass * (1 + u);
    for (int k = 0; k < system->count; k++) {
        const punc_body *other = &system->bodies[k];
        if (k != n) {
            mass += attraction(own, other) / (2 * punc_distance(own->position, other->position));
        }
    }
    return mass;
}

double punc_puncture_mass(const punc_system *system, int n, double u)
{
    return inner_mass(system, n, u, punc_attraction);
}

double punc_puncture_mass_without_charge_term(const punc_system *system, int n, double u)
{
    return inner_mass(system, n, u, mass_product);
}

/* The field of a pair carries angular momentum from its electric charge to its magnetic one. */
static void add_field_angular_momentum(const punc_body *a, const punc_body *b, double sum[3])
{
    double axis[3];
    punc_subtract(b->position, a->position, axis);
    const double size = punc_mismatch(a, b, PUNC_ELECTRIC, PUNC_MAGNETIC) / punc_norm(axis);
    for (int i = 0; i < 3; i++) {
        sum[i] += size * axis[i];
    }
}

punc_adm punc_adm_quantities(const punc_system *system, double source_integral)
{
    punc_adm adm = {.mass = source_integral / (2 * M_PI)};
    for (int n = 0; n < system->count; n++) {
        const punc_body *body = &system->bodies[n];
        double orbital[3];
        punc_cross(body->position, body->momentum, orbital);
        adm.mass += body->mass;
        adm.charge += body->charge;
        adm.magnetic_charge += body->magnetic_charge;
        for (int i = 0; i < 3; i++) {
            adm.momentum[i] += body->momentum[i];
            adm.angular_momentum[i] += orbital[i] + body->spin[i];
        }
        for (int k = n + 1; k < system->count; k++) {
            add_field_angular_momentum(body, &system->bodies[k], adm.angular_momentum);
        }
    }
    return adm;
}

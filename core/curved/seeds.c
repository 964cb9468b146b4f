#include "curved/seeds.h"

#include "base/vector.h"
#include "curved/kernels.h"

enum { MAX_SCALE_STEPS = 200 };

double punc_extremal_mass(const punc_body *body)
{
    const double half = (pow(body->charge, 2) + pow(body->magnetic_charge, 2)) / 2;
    return sqrt(half + hypot(half, punc_norm(body->spin)));
}

bool punc_seed_complete(punc_seed_hole *hole)
{
    const punc_body *body = &hole->body;
    const double shrink = 1 / (hole->scale * hole->scale);
    const double energy = hypot(body->mass, shrink * punc_norm(body->momentum));
    hole->mass = shrink * body->mass;
    hole->charge = shrink * hypot(body->charge, body->magnetic_charge);
    hole->lorentz = energy / body->mass;
    for (int i = 0; i < 3; i++) {
        hole->spin[i] = shrink * body->spin[i] / body->mass;
        hole->velocity[i] = shrink * body->momentum[i] / energy;
    }
    const double taken = hypot(punc_norm(hole->spin), hole->charge);
    hole->throat = sqrt((hole->mass - taken) * (hole->mass + taken)) / 2;
    return hole->mass > 0 && hole->throat > 0 && isfinite(hole->throat + energy);
}

/* Sets the swirl of hole n, and returns what the others add to the conformal factor there. */
static double feel_others(punc_seeds *seeds, int n)
{
    punc_seed_hole *hole = &seeds->holes[n];
    double sum = 0;
    memset(hole->swirl, 0, sizeof hole->swirl);
    for (int k = 0; k < seeds->count; k++) {
        const punc_seed_hole *other = &seeds->holes[k];
        if (k != n) {
            double offset[3];
            punc_subtract(hole->body.position, other->body.position, offset);
            const punc_influence felt = punc_kernels()->influence(other, offset);
            sum += felt.psi - other->scale;
            for (int i = 0; i < 3; i++) {
                hole->swirl[i] += hole->body.charge * felt.magnetic[i] -
                                  hole->body.magnetic_charge * felt.electric[i];
            }
        }
    }
    return sum;
}

bool punc_seeds_of(const punc_system *system, punc_seeds *seeds)
{
    bool valid = true;
    seeds->count = system->count;
    for (int n = 0; n < system->count; n++) {
        seeds->holes[n] = (punc_seed_hole){.body = system->bodies[n], .scale = 1};
        valid = punc_seed_complete(&seeds->holes[n]) && valid;
    }
    for (int step = 0; valid && step < MAX_SCALE_STEPS; step++) {
        double change = 0;
        for (int n = 0; valid && n < system->count; n++) {
            punc_seed_hole *hole = &seeds->holes[n];
            const double scale = 1 + feel_others(seeds, n);
            change = fmax(change, fabs(scale / hole->scale - 1));
            hole->scale = scale;
            valid = punc_seed_complete(hole);
        }
        if (change < 1e-14) {
            return valid;
        }
    }
    return false;
}

punc_adm punc_seeds_adm(const punc_seeds *seeds)
{
    punc_adm adm = {0};
    for (int n = 0; n < seeds->count; n++) {
        const punc_seed_hole *hole = &seeds->holes[n];
        const punc_body *body = &hole->body;
        const double gamma = hole->lorentz;
        /* A boost leaves the spin along the velocity, and multiplies the rest by gamma. */
        const double along = gamma * gamma / (gamma + 1) * punc_dot(hole->velocity, body->spin);
        double orbital[3];
        punc_cross(body->position, body->momentum, orbital);
        adm.mass += gamma * body->mass / hole->scale;
        adm.charge += body->charge;
        adm.magnetic_charge += body->magnetic_charge;
        for (int i = 0; i < 3; i++) {
            adm.momentum[i] += body->momentum[i];
            adm.angular_momentum[i] +=
                orbital[i] + gamma * body->spin[i] - along * hole->velocity[i];
        }
    }
    return adm;
}

#include "horizon/measures.h"

#include "base/error.h"
#include "horizon/spin.h"

#include <stdlib.h>

static void integrate(const punc_surface *surface, const punc_element *elements,
                      punc_horizon *horizon)
{
    double moment[3] = {0};
    for (int p = 0; p < surface->mesh->count; p++) {
        const punc_element *element = &elements[p];
        horizon->area += element->area;
        horizon->charge += element->area * element->electric / (4 * M_PI);
        horizon->magnetic_charge += element->area * element->magnetic / (4 * M_PI);
        horizon->mean_coordinate_radius +=
            surface->mesh->nodes[p].solid_angle * punc_norm(element->offset) / (4 * M_PI);
        double torque[3];
        punc_cross(element->offset, element->traction, torque);
        for (int i = 0; i < 3; i++) {
            horizon->coordinate_spin[i] += element->area * torque[i] / (8 * M_PI);
            moment[i] += element->area * element->offset[i];
        }
    }
    for (int i = 0; i < 3; i++) {
        horizon->center[i] = surface->center[i];
        horizon->centroid[i] = surface->center[i] + moment[i] / horizon->area;
    }
}

/* The mass of the Kerr-Newman hole with the same area, charges and spin. */
static void derive_masses(punc_horizon *horizon)
{
    const double square = horizon->area / (4 * M_PI);
    const double charges =
        horizon->charge * horizon->charge + horizon->magnetic_charge * horizon->magnetic_charge;
    horizon->areal_radius = sqrt(square);
    horizon->irreducible_mass = horizon->areal_radius / 2;
    horizon->mass = hypot(square + charges, 2 * horizon->spin) / (2 * horizon->areal_radius);
    horizon->dimensionless_spin = horizon->spin / (horizon->mass * horizon->mass);
}

punc_status punc_measure_surface(const punc_surface *surface, double goal,
                                 const punc_monitor *monitor, punc_horizon *horizon,
                                 punc_error *error)
{
    punc_element *elements = calloc((size_t)surface->mesh->count, sizeof *elements);
    if (!elements) {
        return punc_out_of_memory(error);
    }
    for (int p = 0; p < surface->mesh->count; p++) {
        punc_element_at(surface, p, &elements[p]);
    }
    *horizon = (punc_horizon){0};
    integrate(surface, elements, horizon);
    const punc_status status = punc_measure_spin(surface->mesh, elements, goal, monitor, horizon,
                                                 &horizon->estimated_error, error);
    derive_masses(horizon);
    free(elements);
    return status;
}

double punc_measures_difference(const punc_horizon *a, const punc_horizon *b)
{
    const double square = a->mass * a->mass;
    const double changes[] = {
        (a->area - b->area) / a->area,
        (a->mass - b->mass) / a->mass,
        hypot(a->charge - b->charge, a->magnetic_charge - b->magnetic_charge) / a->mass,
        (a->spin - b->spin) / square,
        (a->spin_gravitational - b->spin_gravitational) / square,
        punc_distance(a->coordinate_spin, b->coordinate_spin) / square,
        (a->mean_coordinate_radius - b->mean_coordinate_radius) / a->mean_coordinate_radius,
    };
    double largest = 0;
    for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
        largest = isfinite(changes[i]) ? fmax(largest, fabs(changes[i])) : INFINITY;
    }
    return largest;
}

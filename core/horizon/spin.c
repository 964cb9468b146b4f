/* The rotations are xi = grad z x s, for the three potentials z with the least shear: the lowest
 * eigenfunctions of the integral of |trace-free grad grad z|^2 against that of |grad z|^2. Each is
 * scaled as on a Kerr horizon, where the integral of (z - mean z)^2 is A^3 / (48 pi^2). About each,
 *
 *     8 pi J_gravitational = integral of K_ij xi^i s^j
 *     4 pi J_electromagnetic = integral of grad z . ((E - e / 2) grad beta - (B - b / 2) grad
 * alpha)
 *
 * E and B are the normal fields, e and b what is left of them without their means, and
 * -Laplacian alpha = e and -Laplacian beta = b on the surface. The vector potential along it is
 * grad beta x s, so with axial symmetry and no magnetic charge this is the integral of (xi . A) E.
 * Being antisymmetric in the two fields, it is unchanged by a duality rotation.
 */
#include "horizon/spin.h"

#include "base/error.h"
#include "horizon/eigen.h"

#include <stdbool.h>
#include <stdlib.h>

#define LOOSEST_GOAL 1e-3

enum { ROTATIONS = 3, ALPHA = ROTATIONS, BETA, POTENTIALS };

typedef struct workspace {
    punc_mesh *mesh;
    const punc_element *elements;
    const punc_monitor *monitor;
    double area;
    double mean_field[2]; /* electric and magnetic */
    punc_term *terms;     /* two of the shear, then two of the gradient */
    punc_inverse *inverse;
    double *potentials;
    double (*flow)[2]; /* at each node, what grad z multiplies in the electromagnetic integral */
} workspace;

static punc_form form_of(const workspace *work, int first, int rank)
{
    return (punc_form){work->mesh, rank, PUNC_JET_SIZE, work->terms + first * work->mesh->count};
}

/* The shear is taken in units of the areal radius, so that the two forms are of one size. */
static void fill_terms(workspace *work)
{
    const int count = work->mesh->count;
    const double radius = sqrt(work->area / (4 * M_PI));
    for (int p = 0; p < count; p++) {
        const punc_element *element = &work->elements[p];
        const double root = sqrt(element->area);
        for (int k = 0; k < 4; k++) {
            punc_term *term = &work->terms[k * count + p];
            for (int part = 0; part < PUNC_JET_SIZE; part++) {
                term->test[part] = term->trial[part] =
                    root *
                    (k < 2 ? radius * element->shear[k][part] : element->gradient[k - 2][part]);
            }
        }
    }
}

static double *potential(const workspace *work, int index)
{
    return work->potentials + index * work->mesh->size;
}

/* The gradient of the function whose jets the mesh holds. */
static void gradient_at(const workspace *work, int node, double gradient[2])
{
    const double *jets = work->mesh->jets + node;
    const int count = work->mesh->count;
    for (int a = 0; a < 2; a++) {
        const double *weights = work->elements[node].gradient[a];
        gradient[a] =
            weights[PUNC_D1] * jets[PUNC_D1 * count] + weights[PUNC_D2] * jets[PUNC_D2 * count];
    }
}

static punc_status find_rotations(workspace *work, double goal, double *reached, punc_error *error)
{
    punc_mesh *mesh = work->mesh;
    for (int k = 0; k < ROTATIONS; k++) {
        for (int p = 0; p < mesh->count; p++) {
            mesh->jets[p] = mesh->nodes[p].normal[k];
        }
        punc_mesh_fit(mesh, potential(work, k));
        potential(work, k)[0] = 0;
    }
    const punc_form shear = form_of(work, 0, 2);
    const punc_form gradient = form_of(work, 2, 2);
    const punc_form both = form_of(work, 0, 4);
    punc_inverse_prepare(work->inverse, &both);
    return punc_lowest_three(&shear, &gradient, work->inverse, goal, work->monitor,
                             work->potentials, reached, error);
}

static double normal_field(const workspace *work, int node, bool magnetic)
{
    return magnetic ? work->elements[node].magnetic : work->elements[node].electric;
}

/* Fills work->flow, and returns the error that the two Poisson equations were left with. */
static double find_flow(workspace *work, double goal)
{
    punc_mesh *mesh = work->mesh;
    const punc_form laplacian = form_of(work, 2, 2);
    punc_inverse_prepare(work->inverse, &laplacian);
    double reached = 0;
    for (int kind = 0; kind < 2; kind++) {
        double *solution = potential(work, ALPHA + kind);
        for (int p = 0; p < mesh->count; p++) {
            mesh->jets[p] =
                work->elements[p].area * (normal_field(work, p, kind) - work->mean_field[kind]);
        }
        punc_mesh_gather(mesh, mesh->jets, 1, solution);
        reached = fmax(reached, punc_inverse_solve(work->inverse, solution, goal));
        punc_mesh_synthesize(mesh, solution, PUNC_JET_SIZE, mesh->jets);
        for (int p = 0; p < mesh->count; p++) {
            const double other = (normal_field(work, p, !kind) + work->mean_field[!kind]) / 2;
            double gradient[2];
            gradient_at(work, p, gradient);
            for (int a = 0; a < 2; a++) {
                work->flow[p][a] += (kind ? other : -other) * gradient[a];
            }
        }
    }
    return reached;
}

static void integrate(const workspace *work, int rotation, double *gravitational, double *total)
{
    punc_mesh *mesh = work->mesh;
    punc_mesh_synthesize(mesh, potential(work, rotation), PUNC_JET_SIZE, mesh->jets);
    double mean = 0;
    for (int p = 0; p < mesh->count; p++) {
        mean += work->elements[p].area * mesh->jets[p] / work->area;
    }
    double variance = 0;
    double drag = 0;
    double field = 0;
    for (int p = 0; p < mesh->count; p++) {
        const punc_element *element = &work->elements[p];
        double slope[2];
        gradient_at(work, p, slope);
        variance += element->area * (mesh->jets[p] - mean) * (mesh->jets[p] - mean);
        drag += element->area * (slope[1] * element->drag[0] - slope[0] * element->drag[1]);
        field += element->area * (slope[0] * work->flow[p][0] + slope[1] * work->flow[p][1]);
    }
    const double scale = work->area * sqrt(work->area / (48 * variance)) / (8 * M_PI * M_PI);
    *gravitational = scale * drag;
    *total = scale * (drag + 2 * field);
}

/* About the largest J / M^2 that these fields could give, about any rotation. An error in the
 * potentials matters only in proportion. */
static double leverage(const workspace *work)
{
    const double radius = sqrt(work->area / (4 * M_PI));
    double sum = 0;
    for (int p = 0; p < work->mesh->count; p++) {
        const punc_element *element = &work->elements[p];
        const double density = hypot(element->drag[0], element->drag[1]) +
                               2 * radius * fabs(element->electric * element->magnetic);
        sum += element->area * density * density;
    }
    return 2 * radius * sqrt(sum / work->area);
}

static punc_status measure(workspace *work, double goal, punc_horizon *horizon, double *reached,
                           punc_error *error)
{
    const double weight = leverage(work);
    *reached = 0;
    if (weight == 0) {
        return PUNC_OK;
    }
    goal = fmin(goal / weight, LOOSEST_GOAL);
    fill_terms(work);
    const punc_status status = find_rotations(work, goal, reached, error);
    if (status) {
        return status;
    }
    bool magnetized = false;
    for (int p = 0; p < work->mesh->count; p++) {
        magnetized |= work->elements[p].magnetic != 0;
    }
    if (magnetized) {
        *reached += find_flow(work, goal);
    }
    *reached *= weight;
    double gravitational[ROTATIONS];
    double total[ROTATIONS];
    for (int k = 0; k < ROTATIONS; k++) {
        integrate(work, k, &gravitational[k], &total[k]);
    }
    horizon->spin = punc_norm(total);
    horizon->spin_gravitational = punc_norm(gravitational);
    horizon->spin_electromagnetic = horizon->spin - horizon->spin_gravitational;
    return PUNC_OK;
}

punc_status punc_measure_spin(punc_mesh *mesh, const punc_element *elements, double goal,
                              const punc_monitor *monitor, punc_horizon *horizon, double *reached,
                              punc_error *error)
{
    workspace work = {
        .mesh = mesh,
        .elements = elements,
        .monitor = monitor,
        .area = horizon->area,
        .mean_field = {4 * M_PI * horizon->charge / horizon->area,
                       4 * M_PI * horizon->magnetic_charge / horizon->area},
        .terms = calloc(4 * (size_t)mesh->count, sizeof(punc_term)),
        .inverse = punc_inverse_create(mesh),
        .potentials = calloc(POTENTIALS * (size_t)mesh->size, sizeof(double)),
        .flow = calloc((size_t)mesh->count, sizeof *work.flow),
    };
    const punc_status status = work.terms && work.inverse && work.potentials && work.flow
                                   ? measure(&work, goal, horizon, reached, error)
                                   : punc_out_of_memory(error);
    free(work.terms);
    punc_inverse_free(work.inverse);
    free(work.potentials);
    free(work.flow);
    return status;
}

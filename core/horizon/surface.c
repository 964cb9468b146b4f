/* The surface is the level set 0 of f = ln r - ln h. With rho = ln h, and in the frame (n, e_a),
 *
 *     v = r grad f = n - rho_a e_a
 *     H = r^2 grad grad f = -n n + rho_a (n e_a + e_a n) + (delta_ab - rho_ab) e_a e_b
 *     r |v| Theta = q^ij (H_ij - r Gamma^k_ij v_k - r |v| K_ij)
 *
 * where |v| is taken with the metric and q^ij projects on the surface. This is solved times the
 * cube root of det gamma. It then has no scale, its leading part is minus the unit sphere's
 * Laplacian of rho, and for spheres about one hole it rises steadily with the radius.
 */
#include "horizon/surface.h"

#include "base/batch.h"
#include "base/tensor.h"

#include <stdlib.h>

#define DIFFERENCE_STEP 1e-5 /* large enough to see the slope of a nearly cylindrical throat */
#define STEP_ACCURACY 1e-4

punc_surface *punc_surface_create(const punc_slice *slice, const double center[3],
                                  const punc_shape *shape, const punc_basis *basis)
{
    punc_surface *surface = calloc(1, sizeof *surface);
    punc_mesh *mesh = punc_mesh_create(basis, &shape->frame);
    if (!surface || !mesh) {
        free(surface);
        punc_mesh_free(mesh);
        return NULL;
    }
    const size_t count = (size_t)mesh->count;
    *surface = (punc_surface){
        .slice = slice,
        .center = {center[0], center[1], center[2]},
        .shape = {shape->frame, *basis, calloc((size_t)mesh->size, sizeof(double))},
        .mesh = mesh,
        .inverse = punc_inverse_create(mesh),
        .step = calloc((size_t)mesh->size, sizeof(double)),
        .jets = calloc(PUNC_JET_SIZE * count, sizeof(double)),
        .points = calloc(count, sizeof(punc_slice_point)),
        .expansion = calloc(count, sizeof(double)),
        .offsets = calloc(3 * count, sizeof(double)),
        .moved = calloc(count, sizeof(punc_slice_point)),
        .jacobian = calloc(count, sizeof(punc_term)),
    };
    if (!surface->shape.coefficients || !surface->inverse || !surface->step || !surface->jets ||
        !surface->points || !surface->expansion || !surface->offsets || !surface->moved ||
        !surface->jacobian) {
        punc_surface_free(surface);
        return NULL;
    }
    punc_mesh_resample(mesh, shape, surface->shape.coefficients);
    return surface;
}

void punc_surface_free(punc_surface *surface)
{
    if (surface) {
        free(surface->shape.coefficients);
        punc_inverse_free(surface->inverse);
        punc_mesh_free(surface->mesh);
        free(surface->step);
        free(surface->jets);
        free(surface->points);
        free(surface->expansion);
        free(surface->offsets);
        free(surface->moved);
        free(surface->jacobian);
        free(surface);
    }
}

/* The scaled expansion. If `slopes` is not NULL, it gets the derivatives with respect to the
 * second derivatives of rho. */
static double expansion(const punc_node *node, const punc_slice_point *point,
                        const punc_geometry *geometry, const double rho[PUNC_JET_SIZE],
                        double *slopes)
{
    const double *n = node->normal;
    const double *e1 = node->tangents[0];
    const double *e2 = node->tangents[1];
    double tilt[3];
    double v[3];
    for (int i = 0; i < 3; i++) {
        tilt[i] = rho[PUNC_D1] * e1[i] + rho[PUNC_D2] * e2[i];
        v[i] = n[i] - tilt[i];
    }
    double raised[3];
    punc_tensor_apply(geometry->inverse, v, raised);
    const double square = punc_dot(raised, v);
    const double scale = cbrt(geometry->volume * geometry->volume);
    double q[6];
    for (int s = 0; s < 6; s++) {
        q[s] =
            scale * (geometry->inverse[s] - raised[punc_row(s)] * raised[punc_column(s)] / square);
    }
    double fields = sqrt(square) * punc_tensor_contract(q, point->curvature);
    for (int k = 0; k < 3; k++) {
        fields += v[k] * punc_tensor_contract(q, geometry->christoffel[k]);
    }
    const double q11 = punc_tensor_product(q, e1, e1);
    const double q12 = punc_tensor_product(q, e1, e2);
    const double q22 = punc_tensor_product(q, e2, e2);
    if (slopes) {
        slopes[PUNC_D11] = -q11;
        slopes[PUNC_D12] = -2 * q12;
        slopes[PUNC_D22] = -q22;
    }
    return 2 * punc_tensor_product(q, n, tilt) - punc_tensor_product(q, n, n) +
           q11 * (1 - rho[PUNC_D11]) - 2 * q12 * rho[PUNC_D12] + q22 * (1 - rho[PUNC_D22]) -
           exp(rho[PUNC_VALUE]) * fields;
}

typedef struct evaluation {
    const punc_surface *surface;
    punc_slice_point *points;
    atomic_bool failed;
} evaluation;

static void evaluate_batch(void *context, size_t index, int seat)
{
    (void)seat;
    evaluation *job = context;
    const punc_surface *surface = job->surface;
    const size_t first = index * PUNC_BATCH;
    if (surface->slice->evaluate(surface->slice, surface->center,
                                 punc_batch_size(surface->mesh->count, first),
                                 surface->offsets + 3 * first, job->points + first, NULL)) {
        job->failed = true;
    }
}

/* The fields on the sampled surface, with ln h raised by `lift`. */
static punc_status evaluate(punc_surface *surface, double lift, punc_slice_point *points,
                            punc_error *error)
{
    const punc_mesh *mesh = surface->mesh;
    for (int p = 0; p < mesh->count; p++) {
        const double radius = exp(surface->jets[p] + lift);
        for (int i = 0; i < 3; i++) {
            surface->offsets[3 * p + i] = radius * mesh->nodes[p].normal[i];
        }
    }
    if (punc_team_seats(surface->team) > 1) {
        evaluation job = {surface, points, false};
        punc_team_run(surface->team, (mesh->count + PUNC_BATCH - 1) / PUNC_BATCH, evaluate_batch,
                      &job);
        if (!job.failed) {
            return PUNC_OK;
        }
    }
    /* If the team failed, this finds out why. */
    return surface->slice->evaluate(surface->slice, surface->center, (size_t)mesh->count,
                                    surface->offsets, points, error);
}

punc_status punc_surface_sample(punc_surface *surface, punc_error *error)
{
    punc_mesh *mesh = surface->mesh;
    punc_mesh_synthesize(mesh, surface->shape.coefficients, PUNC_JET_SIZE, surface->jets);
    const punc_status status = evaluate(surface, 0, surface->points, error);
    for (int p = 0; !status && p < mesh->count; p++) {
        const punc_slice_point *point = &surface->points[p];
        const punc_geometry geometry = punc_geometry_of(point->metric, point->metric_gradient);
        double rho[PUNC_JET_SIZE];
        punc_mesh_jet(mesh, surface->jets, p, rho);
        surface->expansion[p] = expansion(&mesh->nodes[p], point, &geometry, rho, NULL);
    }
    return status;
}

punc_status punc_surface_linearize(punc_surface *surface, punc_error *error)
{
    const punc_mesh *mesh = surface->mesh;
    const punc_status status = evaluate(surface, DIFFERENCE_STEP, surface->moved, error);
    for (int p = 0; !status && p < mesh->count; p++) {
        punc_term *term = &surface->jacobian[p];
        term->test[PUNC_VALUE] = mesh->nodes[p].solid_angle;
        static const int varied[] = {PUNC_D1, PUNC_D2, PUNC_VALUE};
        for (int k = 0; k < 3; k++) {
            const int part = varied[k];
            const punc_slice_point *point =
                part == PUNC_VALUE ? &surface->moved[p] : &surface->points[p];
            const punc_geometry geometry = punc_geometry_of(point->metric, point->metric_gradient);
            double rho[PUNC_JET_SIZE];
            punc_mesh_jet(mesh, surface->jets, p, rho);
            rho[part] += DIFFERENCE_STEP;
            const double changed = expansion(&mesh->nodes[p], point, &geometry, rho, term->trial);
            term->trial[part] = (changed - surface->expansion[p]) / DIFFERENCE_STEP;
        }
    }
    return status;
}

/* Solves for surface->step, with the change in the expansion given in mesh->jets, and finds the
 * range of its values. An equation that could not be solved gives NaN. */
static void respond(punc_surface *surface, double *lowest, double *highest)
{
    punc_mesh *mesh = surface->mesh;
    for (int p = 0; p < mesh->count; p++) {
        mesh->jets[p] *= mesh->nodes[p].solid_angle;
    }
    punc_mesh_gather(mesh, mesh->jets, 1, surface->step);
    *lowest = *highest = NAN;
    if (punc_inverse_solve(surface->inverse, surface->step, STEP_ACCURACY) < 0.1) {
        punc_mesh_synthesize(mesh, surface->step, 1, mesh->jets);
        for (int p = 0; p < mesh->count; p++) {
            *lowest = fmin(*lowest, mesh->jets[p]);
            *highest = fmax(*highest, mesh->jets[p]);
        }
    }
}

double punc_surface_compliance(punc_surface *surface, double stiffness)
{
    punc_mesh *mesh = surface->mesh;
    for (int p = 0; p < mesh->count; p++) {
        surface->jacobian[p].trial[PUNC_VALUE] += stiffness;
        mesh->jets[p] = 1;
    }
    const punc_form form = {.mesh = mesh, .rank = 1, .test_parts = 1, .terms = surface->jacobian};
    punc_inverse_prepare(surface->inverse, &form);
    double lowest;
    double highest;
    respond(surface, &lowest, &highest);
    return lowest > 0 ? highest : 0;
}

double punc_surface_newton_step(punc_surface *surface)
{
    for (int p = 0; p < surface->mesh->count; p++) {
        surface->mesh->jets[p] = -surface->expansion[p];
    }
    double lowest;
    double highest;
    respond(surface, &lowest, &highest);
    return fmax(highest, -lowest);
}

/* The surface is X = h n. With rho = ln h and D the derivative on the unit sphere,
 *
 *     t_a = D_a X = h (rho_a n + e_a)
 *     D_a D_b X = h ((rho_ab + rho_a rho_b - delta_ab) n + rho_a e_b + rho_b e_a)
 *
 * and the surface's own Hessian of z is D_a D_b z - grad z . (D_a D_b X + Gamma(t_a, t_b)).
 */
#include "horizon/element.h"

#include "base/tensor.h"

static const int first_parts[2] = {PUNC_D1, PUNC_D2};
static const int second_parts[2][2] = {{PUNC_D11, PUNC_D12}, {PUNC_D12, PUNC_D22}};

typedef struct embedding {
    double tangents[2][3]; /* t_a */
    double dyad[2][2];     /* the unit tangent A is dyad[A][a] t_a */
    double units[2][3];
} embedding;

/* Returns the proper area for each unit of solid angle. */
static double embed(const punc_node *node, const double rho[PUNC_JET_SIZE], const double metric[6],
                    embedding *e)
{
    const double h = exp(rho[PUNC_VALUE]);
    for (int a = 0; a < 2; a++) {
        for (int i = 0; i < 3; i++) {
            e->tangents[a][i] = h * (rho[first_parts[a]] * node->normal[i] + node->tangents[a][i]);
        }
    }
    const double q11 = punc_tensor_product(metric, e->tangents[0], e->tangents[0]);
    const double q12 = punc_tensor_product(metric, e->tangents[0], e->tangents[1]);
    const double q22 = punc_tensor_product(metric, e->tangents[1], e->tangents[1]);
    const double density = sqrt(q11 * q22 - q12 * q12);
    e->dyad[0][0] = 1 / sqrt(q11);
    e->dyad[0][1] = 0;
    e->dyad[1][0] = -q12 * e->dyad[0][0] / density;
    e->dyad[1][1] = q11 * e->dyad[0][0] / density;
    for (int a = 0; a < 2; a++) {
        for (int i = 0; i < 3; i++) {
            e->units[a][i] = e->dyad[a][0] * e->tangents[0][i] + e->dyad[a][1] * e->tangents[1][i];
        }
    }
    return density;
}

static void fill_shear(const punc_node *node, const double rho[PUNC_JET_SIZE],
                       const double metric[6], const punc_geometry *geometry, const embedding *e,
                       punc_element *element)
{
    const double h = exp(rho[PUNC_VALUE]);
    for (int ab = 0; ab < 4; ab++) {
        const int a = ab / 2;
        const int b = ab % 2;
        const double rho_a = rho[first_parts[a]];
        const double rho_b = rho[first_parts[b]];
        double bend[3];
        for (int i = 0; i < 3; i++) {
            bend[i] = h * ((rho[second_parts[a][b]] + rho_a * rho_b - (a == b)) * node->normal[i] +
                           rho_a * node->tangents[b][i] + rho_b * node->tangents[a][i]) +
                      punc_tensor_product(geometry->christoffel[i], e->tangents[a], e->tangents[b]);
        }
        const double along[2] = {punc_tensor_product(metric, bend, e->units[0]),
                                 punc_tensor_product(metric, bend, e->units[1])};
        const double weights[2] = {
            M_SQRT1_2 * (e->dyad[0][a] * e->dyad[0][b] - e->dyad[1][a] * e->dyad[1][b]),
            M_SQRT2 * e->dyad[0][a] * e->dyad[1][b]};
        for (int k = 0; k < 2; k++) {
            element->shear[k][second_parts[a][b]] += weights[k];
            for (int c = 0; c < 2; c++) {
                element->shear[k][first_parts[c]] -=
                    weights[k] * (along[0] * e->dyad[0][c] + along[1] * e->dyad[1][c]);
            }
        }
    }
}

void punc_element_at(const punc_surface *surface, int node, punc_element *element)
{
    const punc_node *direction = &surface->mesh->nodes[node];
    const punc_slice_point *point = &surface->points[node];
    const punc_geometry geometry = punc_geometry_of(point->metric, point->metric_gradient);
    double rho[PUNC_JET_SIZE];
    punc_mesh_jet(surface->mesh, surface->jets, node, rho);
    embedding e;
    *element =
        (punc_element){.area = direction->solid_angle * embed(direction, rho, point->metric, &e)};

    double lowered[3];
    double normal[3];
    punc_cross(e.units[0], e.units[1], lowered);
    for (int i = 0; i < 3; i++) {
        lowered[i] *= geometry.volume;
        element->offset[i] = exp(rho[PUNC_VALUE]) * direction->normal[i];
    }
    punc_tensor_apply(geometry.inverse, lowered, normal);
    punc_tensor_apply(point->curvature, normal, element->traction);
    element->electric = punc_dot(point->electric, lowered);
    element->magnetic = punc_dot(point->magnetic, lowered);
    for (int a = 0; a < 2; a++) {
        element->drag[a] = punc_dot(element->traction, e.units[a]);
        element->gradient[a][PUNC_D1] = e.dyad[a][0];
        element->gradient[a][PUNC_D2] = e.dyad[a][1];
    }
    fill_shear(direction, rho, point->metric, &geometry, &e, element);
}

#include "flat/hamiltonian.h"

#include "numerics/matrix.h"

#include <math.h>
#include <string.h>

/* The numerator of the first term of (4), with its derivatives by u and by grad(u). */
typedef struct charge_term {
    punc_batch value;
    punc_batch by_value;
    punc_vectors by_gradient;
} charge_term;

bool punc_system_is_charged(const punc_system *system)
{
    return punc_system_has(system, PUNC_ELECTRIC) || punc_system_has(system, PUNC_MAGNETIC);
}

/* Adds D . (2 grad(phi) - D), where D = phi grad(u) - u grad(phi) + C. */
PUNC_VECTORIZED static void add_charge(const punc_background *background, punc_strength kind,
                                       const punc_correction *u, charge_term *term)
{
    punc_batch phi;
    punc_vectors slope;
    punc_vectors twist;
    punc_potential(background, kind, phi, &slope);
    punc_twist(background, kind, PUNC_MASS, &twist);
    for (int i = 0; i < 3; i++) {
        const double *value = u->value;
        const double *gradient = u->gradient[i];
        PUNC_EACH (p) {
            const double d = phi[p] * gradient[p] - value[p] * slope.x[i][p] + twist.x[i][p];
            const double by_d = 2 * (slope.x[i][p] - d);
            term->value[p] += d * (2 * slope.x[i][p] - d);
            term->by_value[p] -= by_d * slope.x[i][p];
            term->by_gradient.x[i][p] += by_d * phi[p];
        }
    }
}

static void sum_charges(const punc_background *background, const punc_correction *u,
                        charge_term *term)
{
    const bool electric = punc_system_has(background->system, PUNC_ELECTRIC);
    const bool magnetic = punc_system_has(background->system, PUNC_MAGNETIC);
    memset(term, 0, sizeof *term);
    if (electric) {
        add_charge(background, PUNC_ELECTRIC, u, term);
    }
    if (magnetic) {
        add_charge(background, PUNC_MAGNETIC, u, term);
    }
    if (electric && magnetic) {
        punc_vectors twist;
        punc_twist(background, PUNC_ELECTRIC, PUNC_MAGNETIC, &twist);
        for (int i = 0; i < 3; i++) {
            PUNC_EACH (p) {
                term->value[p] += twist.x[i][p] * twist.x[i][p];
            }
        }
    }
}

PUNC_VECTORIZED static bool assemble(const punc_background *background, const double *u,
                                     const charge_term *charge, const double *a_squared,
                                     punc_source source)
{
    punc_batch weight; /* 1 / (kappa psi^2) */
    punc_batch invalid;
    PUNC_EACH (p) {
        const double kappa = 1 + u[p] + background->eta[p];
        const double square = punc_conformal_square(background, p, u[p]);
        weight[p] = 1 / (kappa * square);
        const double over_kappa = weight[p] * square;
        const double over_square = weight[p] * kappa;
        const double from_charge = charge->value[p] * weight[p];
        const double from_curvature = a_squared[p] / 8 * weight[p] * over_square * over_square;
        const double log_slope = kappa * over_square; /* d ln(psi) / du */
        source.value[p] = from_charge + from_curvature;
        source.by_value[p] = charge->by_value[p] * weight[p] -
                             from_charge * (over_kappa + 2 * log_slope) -
                             from_curvature * (over_kappa + 6 * log_slope);
        source.sensitivity[p] = punc_max(log_slope, 1 / punc_max(1 + u[p], 1));
        invalid[p] = punc_min(kappa, square) > 0 ? 0 : 1;
    }
    for (int i = 0; i < 3 && source.by_gradient[i]; i++) {
        PUNC_EACH (p) {
            source.by_gradient[i][p] = charge->by_gradient.x[i][p] * weight[p];
        }
    }
    return punc_absolute_sum(PUNC_BATCH, invalid) == 0;
}

/* The same without charge, where psi = kappa. */
PUNC_VECTORIZED static bool assemble_neutral(const punc_background *background, const double *u,
                                             const double *a_squared, punc_source source)
{
    punc_batch invalid;
    PUNC_EACH (p) {
        const double kappa = 1 + u[p] + background->eta[p];
        const double above_one = punc_max(1 + u[p], 1);
        const double both = 1 / (kappa * above_one); /* one division serves two */
        const double inverse = both * above_one;
        const double cube = inverse * inverse * inverse;
        source.value[p] = a_squared[p] / 8 * cube * cube * inverse;
        source.by_value[p] = -7 * source.value[p] * inverse;
        source.sensitivity[p] = punc_max(inverse, both * kappa);
        invalid[p] = kappa > 0 ? 0 : 1;
    }
    return punc_absolute_sum(PUNC_BATCH, invalid) == 0;
}

PUNC_VECTORIZED static void square_of(punc_batch a[6], double *square)
{
    PUNC_EACH (p) {
        square[p] = a[0][p] * a[0][p] + a[3][p] * a[3][p] + a[5][p] * a[5][p] +
                    2 * (a[1][p] * a[1][p] + a[2][p] * a[2][p] + a[4][p] * a[4][p]);
    }
}

void punc_curvature_square(const punc_background *background, double *square)
{
    punc_batch curvature[6];
    punc_conformal_curvature(background, curvature);
    square_of(curvature, square);
}

bool punc_hamiltonian_source(const punc_background *background, const double *curvature_square,
                             const punc_correction *u, const punc_source *source)
{
    if (!punc_system_is_charged(background->system)) {
        return assemble_neutral(background, u->value, curvature_square, *source);
    }
    charge_term charge;
    sum_charges(background, u, &charge);
    return assemble(background, u->value, &charge, curvature_square, *source);
}

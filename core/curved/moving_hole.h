/* An exact slice of a moving Kerr-Newman hole. Enter at punc_moving_hole.
 *
 * The stationary slice is that of exact/kerr_newman.c, in coordinates X with R = |X| and n = X / R.
 * With the vector a = J / M and the rotation W = a x X, it is
 *
 *     gamma_ij = f delta_ij + h W_i W_j       f = Sigma / R^2,  h = (1 + sigma) / R^4
 *     alpha = (1 - R_H^2 / R^2) / sqrt(g)     g = f + h W.W
 *     beta = -omega W                         omega = sigma / (R^2 g)
 *     K_ij = k_i W_j + k_j W_i                k = -g grad(omega) / (2 alpha)
 *
 * The moving slice is t = -Gamma s(x) at X = x + c s v, (1). Every gradient below is along x.
 * What is small far away or beside the puncture is formed without cancellation.
 */
#ifndef PUNC_CURVED_MOVING_HOLE_H
#define PUNC_CURVED_MOVING_HOLE_H

#include "curved/free_data.h"

/* The map (1). */
typedef struct boost {
    double c;            /* Gamma^2 / (Gamma + 1) */
    punc_lanes v[3];     /* the velocity */
    punc_dual at[3];     /* X */
    punc_dual tilt[3];   /* grad s, whose own gradient is the Hessian */
    punc_lanes ds[3];    /* its values alone */
    punc_lanes lag[3];   /* v - grad s */
    punc_lanes jacobian; /* det(dX / dx) */
} boost;

/* The stationary hole at X. */
typedef struct place {
    punc_lanes a[3], n[3], w[3];
    punc_lanes inverse_r; /* 1 / R */
    punc_lanes d;         /* R - R_H^2 / R, the root of Delta */
    punc_dual r;          /* Boyer-Lindquist's */
    punc_dual polar;      /* a.n */
    punc_dual inverse_sum, sigma, f_less_one, f, inverse_f, h_over_f, g, alpha;
    punc_lanes inverse_root_g;
    punc_dual pulled_w[3]; /* W as a covector in x */
} place;

PUNC_LANEWISE void fill_boost(const punc_seed_hole *hole, const punc_lanes x[3], boost *b)
{
    b->c = hole->lorentz * hole->lorentz / (hole->lorentz + 1);
    PUNC_FOR(i, 3)
    {
        b->v[i] = punc_spread(hole->velocity[i]);
    }
    const punc_lanes distance = punc_root(punc_lanes_dot(x, x));
    const punc_lanes both = 1 / (distance * (distance + hole->mass / 2));
    const punc_lanes inverse = distance * both;
    const punc_lanes y = distance * inverse;
    const punc_lanes z = hole->mass / 2 * inverse; /* 1 - y */
    const punc_lanes fade = y * y * (3 - 2 * y);
    const punc_lanes rate = 6 * z * z * inverse * inverse; /* grad F = rate x */
    const punc_lanes ahead = punc_lanes_dot(b->v, x);
    PUNC_FOR(i, 3)
    {
        b->tilt[i].value = b->ds[i] = fade * b->v[i] + rate * ahead * x[i];
        b->lag[i] = z * z * (3 - 2 * z) * b->v[i] - rate * ahead * x[i];
    }
    PUNC_FOR(s, 6)
    {
        const int i = punc_row(s);
        const int j = punc_column(s);
        b->tilt[i].slope[j] = b->tilt[j].slope[i] =
            rate *
            (b->v[i] * x[j] + b->v[j] * x[i] + ahead * (punc_delta(s) - 4 * both * x[i] * x[j]));
    }
    PUNC_FOR(i, 3)
    {
        b->at[i].value = x[i] + b->c * fade * ahead * b->v[i];
        PUNC_FOR(k, 3)
        {
            b->at[i].slope[k] = b->c * b->v[i] * b->ds[k] + (i == k ? 1.0 : 0.0);
        }
    }
    b->jacobian = 1 + b->c * punc_lanes_dot(b->v, b->ds);
}

/* Turns a covector's components in X into those in x. */
PUNC_LANEWISE void pull_back(const boost *b, punc_lanes covector[3])
{
    const punc_lanes along = b->c * punc_lanes_dot(b->v, covector);
    PUNC_FOR(i, 3)
    {
        covector[i] += along * b->ds[i];
    }
}

/* Likewise for a vector density. */
PUNC_LANEWISE void pull_back_density(const boost *b, punc_lanes density[3])
{
    const punc_lanes along = b->c * punc_lanes_dot(b->ds, density);
    PUNC_FOR(i, 3)
    {
        density[i] = b->jacobian * density[i] - along * b->v[i];
    }
}

PUNC_LANEWISE punc_dual project(const double along[3], const punc_dual vector[3])
{
    const punc_dual first = punc_dual_affine(along[0], vector[0], 0);
    return punc_dual_add(punc_dual_add(first, along[1], vector[1]), along[2], vector[2]);
}

PUNC_LANEWISE punc_dual square_of(const punc_dual v[3])
{
    punc_dual square = {{0}, {{0}}};
    PUNC_FOR(i, 3)
    {
        square = punc_dual_add(square, 1, punc_dual_square(v[i]));
    }
    return square;
}

PUNC_LANEWISE void locate(const punc_seed_hole *hole, const boost *b, place *p)
{
    const double *a = hole->spin;
    const double throat2 = hole->throat * hole->throat;
    const punc_dual square = square_of(b->at);
    const punc_lanes root = punc_root(square.value);
    p->inverse_r = 1 / root;
    const punc_dual radius = punc_dual_chain(square, root, p->inverse_r / 2);
    const punc_dual inverse = punc_dual_chain(radius, p->inverse_r, -p->inverse_r * p->inverse_r);
    const punc_dual inverse2 = punc_dual_square(inverse);
    const punc_dual beyond = punc_dual_affine(throat2, inverse, hole->mass); /* r - R */
    p->r = punc_dual_add(radius, 1, beyond);
    p->d = (root - hole->throat) * (1 + hole->throat * p->inverse_r);
    p->polar = punc_dual_times(project(a, b->at), inverse);
    const punc_dual polar2 = punc_dual_square(p->polar);
    p->inverse_sum = punc_dual_inverse(punc_dual_add(polar2, 1, punc_dual_square(p->r)));
    p->sigma = punc_dual_times(punc_dual_affine(2 * hole->mass, p->r, -hole->charge * hole->charge),
                               p->inverse_sum);
    p->f_less_one = punc_dual_times(
        punc_dual_add_product(polar2, beyond, punc_dual_add(radius, 1, p->r)), inverse2);
    p->f = punc_dual_affine(1, p->f_less_one, 1);
    const punc_lanes inverse_f = square.value * p->inverse_sum.value;
    p->inverse_f = punc_dual_chain(p->f, inverse_f, -inverse_f * inverse_f);
    p->h_over_f = punc_dual_times(punc_dual_affine(1, p->sigma, 1),
                                  punc_dual_times(inverse2, p->inverse_sum));
    punc_dual w[3];
    PUNC_FOR(i, 3)
    {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        w[i] = punc_dual_add(punc_dual_affine(a[j], b->at[k], 0), -a[k], b->at[j]);
        p->a[i] = punc_spread(a[i]);
        p->n[i] = b->at[i].value * p->inverse_r;
        p->w[i] = w[i].value;
    }
    const punc_dual along = punc_dual_affine(b->c, project(hole->velocity, w), 0);
    PUNC_FOR(i, 3)
    {
        p->pulled_w[i] = punc_dual_add_product(w[i], along, b->tilt[i]);
    }
    p->g = punc_dual_add_product(p->f, p->f, punc_dual_times(p->h_over_f, square_of(w)));
    const punc_lanes fall = p->inverse_root_g = 1 / punc_root(p->g.value);
    p->alpha = punc_dual_times(punc_dual_affine(-throat2, inverse2, 1),
                               punc_dual_chain(p->g, fall, -0.5 * fall * fall * fall));
}

/* (2), as gamma_ij / f = delta_ij + s_i p_j + s_j p_i + (h / f) W_i W_j. */
PUNC_LANEWISE void fill_metric(const punc_seed_hole *hole, const boost *b, const place *p,
                               punc_free_data *data)
{
    const double gamma = hole->lorentz;
    const punc_dual redshift = punc_dual_affine(
        gamma * gamma / 2, punc_dual_times(punc_dual_add(p->f_less_one, 1, p->sigma), p->inverse_f),
        0);
    const punc_dual drag = punc_dual_affine(gamma, punc_dual_times(p->sigma, p->inverse_sum), 0);
    punc_dual partner[3];
    punc_dual weighted_w[3];
    punc_dual strain[6];
    PUNC_FOR(i, 3)
    {
        partner[i] = punc_dual_chain(b->tilt[i], b->c * b->lag[i], punc_spread(-b->c));
        partner[i] = punc_dual_add_product(partner[i], redshift, b->tilt[i]);
        partner[i] = punc_dual_add_product(partner[i], drag, p->pulled_w[i]);
        weighted_w[i] = punc_dual_times(p->h_over_f, p->pulled_w[i]);
    }
    PUNC_FOR(s, 6)
    {
        const int i = punc_row(s);
        const int j = punc_column(s);
        strain[s] = punc_dual_times(weighted_w[i], p->pulled_w[j]);
        strain[s] = punc_dual_add_product(strain[s], b->tilt[i], partner[j]);
        strain[s] = punc_dual_add_product(strain[s], b->tilt[j], partner[i]);
    }
    const punc_dual fourth =
        punc_dual_times(p->f, punc_dual_inverse(punc_unimodular(strain, &data->metric)));
    const punc_lanes psi = hole->scale * punc_root(punc_root(fourth.value));
    data->psi = punc_dual_chain(fourth, psi, psi / (4 * fourth.value));
}

/* k of the stationary K_ij, in X. The factor that grad(omega) shares with alpha is cancelled. */
PUNC_LANEWISE void stationary_curvature(const punc_seed_hole *hole, const place *p,
                                        punc_lanes omega, punc_lanes k[3])
{
    const double a2 = punc_dot(hole->spin, hole->spin);
    const punc_lanes r = p->r.value;
    const punc_lanes polar = p->polar.value;
    const punc_lanes by_r = 4 * r * (r * r + a2) - 2 * (r - hole->mass) * (a2 - polar * polar);
    const punc_lanes factor =
        -0.5 * p->g.value * p->inverse_root_g * p->inverse_sum.value * p->inverse_r * p->inverse_r;
    const punc_lanes radial = factor * (2 * hole->mass - omega * by_r);
    const punc_lanes northward = factor * -2 * omega * p->d * polar;
    PUNC_FOR(i, 3)
    {
        k[i] = radial * p->n[i] + northward * (p->a[i] - polar * p->n[i]);
    }
}

/* The gradient of the slice's time T, with its index raised by the stationary metric. */
typedef struct slant {
    punc_lanes t[3];        /* in X */
    punc_lanes in_x[3];     /* for derivatives along it */
    punc_lanes turned[3];   /* t x a, in X */
    punc_lanes along_w;     /* t.W */
    punc_lanes square;      /* t.grad T */
    punc_lanes omega;       /* of the shift */
    punc_lanes lapse_ratio; /* N = 1 + beta.grad T */
} slant;

PUNC_LANEWISE void fill_slant(const punc_seed_hole *hole, const boost *b, const place *p, slant *s)
{
    const punc_lanes inverse_jacobian = 1 / b->jacobian;
    const punc_lanes inverse_g = p->inverse_root_g * p->inverse_root_g;
    punc_lanes gradient[3]; /* of T, in X */
    PUNC_FOR(i, 3)
    {
        gradient[i] = -hole->lorentz * inverse_jacobian * b->ds[i];
    }
    const punc_lanes around = punc_lanes_dot(p->w, gradient);
    PUNC_FOR(i, 3)
    {
        s->t[i] =
            p->inverse_f.value * gradient[i] - p->h_over_f.value * inverse_g * around * p->w[i];
    }
    const punc_lanes along = b->c * inverse_jacobian * punc_lanes_dot(b->ds, s->t);
    PUNC_FOR(i, 3)
    {
        s->in_x[i] = s->t[i] - along * b->v[i];
    }
    punc_lanes_cross(s->t, p->a, s->turned);
    s->along_w = around * inverse_g;
    s->square = punc_lanes_dot(s->t, gradient);
    s->omega = p->sigma.value * p->inverse_r * p->inverse_r * inverse_g;
    s->lapse_ratio = 1 - s->omega * around;
}

/* The bracket of (3). Each of its terms is a multiple of delta_ij or of the Hessian of s, or else
 * the symmetric product of a covector with grad s, with W or with grad f. */
PUNC_LANEWISE void sum_curvature(const punc_seed_hole *hole, const boost *b, const place *p,
                                 const slant *s, punc_lanes sum[6])
{
    const double gamma = hole->lorentz;
    const punc_lanes alpha = p->alpha.value;
    const punc_lanes alpha2 = alpha * alpha;
    const punc_lanes w2 = punc_lanes_dot(p->w, p->w);
    const punc_dual h = punc_dual_times(p->f, p->h_over_f);
    const punc_lanes g_rate = punc_lanes_dot(s->in_x, p->g.slope) / 2;
    const punc_lanes flat = -0.5 * alpha * punc_lanes_dot(s->in_x, p->f.slope);
    const punc_lanes h_rate = punc_lanes_dot(s->in_x, h.slope);
    punc_lanes k[3];
    punc_lanes t[3] = {s->t[0], s->t[1], s->t[2]};
    punc_lanes turned[3] = {s->turned[0], s->turned[1], s->turned[2]};
    stationary_curvature(hole, p, s->omega, k);
    const punc_lanes k_t = punc_lanes_dot(k, t);
    const punc_lanes u =
        alpha * s->omega * s->omega * (p->g.value * punc_lanes_dot(p->w, turned) - g_rate * w2) +
        alpha2 * (punc_lanes_dot(s->in_x, p->alpha.slope) + 2 * s->omega * w2 * k_t);
    pull_back(b, k);
    pull_back(b, t);
    pull_back(b, turned);
    const double stretch = b->c * b->c * punc_dot(hole->velocity, hole->velocity) / 2;
    punc_lanes with_s[3];
    punc_lanes with_w[3];
    PUNC_FOR(i, 3)
    {
        const punc_lanes w = p->pulled_w[i].value;
        const punc_lanes v =
            (alpha2 * s->along_w - s->lapse_ratio * s->omega * w2) * k[i] - alpha2 * k_t * w -
            alpha * s->omega *
                (s->along_w / 2 * p->g.slope[i] - g_rate * w + p->g.value * turned[i]) -
            s->lapse_ratio * p->alpha.slope[i];
        with_s[i] =
            gamma * (gamma / 2 * u * b->ds[i] - v) + flat * (b->c * b->v[i] + stretch * b->ds[i]);
        with_w[i] = s->lapse_ratio * k[i] +
                    alpha * (s->along_w / 2 * h.slope[i] + h.value * turned[i] - h_rate / 4 * w);
        t[i] *= alpha / 2;
    }
    const punc_lanes bend = alpha * gamma / b->jacobian;
    PUNC_FOR(pair, 6)
    {
        const int i = punc_row(pair);
        const int j = punc_column(pair);
        sum[pair] = flat * punc_delta(pair) + bend * b->tilt[i].slope[j] + b->ds[i] * with_s[j] +
                    b->ds[j] * with_s[i] + p->pulled_w[i].value * with_w[j] +
                    p->pulled_w[j].value * with_w[i] + p->f.slope[i] * t[j] + p->f.slope[j] * t[i];
    }
}

PUNC_LANEWISE void fill_curvature(const punc_seed_hole *hole, const boost *b, const place *p,
                                  punc_free_data *data)
{
    slant s;
    punc_lanes sum[6];
    punc_lanes inverse[6];
    fill_slant(hole, b, p, &s);
    sum_curvature(hole, b, p, &s, sum);
    const punc_lanes scaled = hole->scale * data->psi.value;
    const punc_lanes factor =
        scaled * scaled /
        punc_root(s.lapse_ratio * s.lapse_ratio - p->alpha.value * p->alpha.value * s.square);
    punc_with_flat_part(data->metric.inverse_excess, inverse);
    data->trace = factor * punc_lanes_contract(inverse, sum);
    PUNC_FOR(pair, 6)
    {
        data->shear[pair] = factor * sum[pair] - data->trace * (1.0 / 3) *
                                                     (data->metric.excess[pair] + punc_delta(pair));
    }
}

/* (4) for a unit electric charge, then turned by the hole's duality angle. */
PUNC_LANEWISE void fill_electromagnetic(const punc_seed_hole *hole, const boost *b, const place *p,
                                        punc_free_data *data)
{
    const double q = hole->body.charge;
    const double g = hole->body.magnetic_charge;
    const punc_lanes r = p->r.value;
    const punc_lanes polar = p->polar.value;
    const punc_lanes scale = p->inverse_sum.value * p->inverse_r;
    const punc_lanes even = scale * scale * (r * r - polar * polar);
    const punc_lanes odd = scale * scale * 2 * r * polar;
    const punc_dual coulomb = punc_dual_times(p->r, p->inverse_sum);    /* -A_t */
    const punc_dual dipole = punc_dual_times(p->polar, p->inverse_sum); /* C_t */
    punc_lanes field[2][3];
    punc_lanes induced[2][3];
    PUNC_FOR(i, 3)
    {
        const punc_lanes radial = (r * r + punc_dot(hole->spin, hole->spin)) * p->n[i];
        const punc_lanes northward = p->d * (p->a[i] - polar * p->n[i]);
        field[0][i] = even * radial + odd * northward;
        field[1][i] = odd * radial - even * northward;
    }
    pull_back_density(b, field[0]);
    pull_back_density(b, field[1]);
    punc_lanes_cross(dipole.slope, b->ds, induced[0]);
    punc_lanes_cross(coulomb.slope, b->ds, induced[1]);
    PUNC_FOR(i, 3)
    {
        const punc_lanes electric = field[0][i] - hole->lorentz * induced[0][i];
        const punc_lanes magnetic = field[1][i] + hole->lorentz * induced[1][i];
        data->electric[i] = q * electric - g * magnetic;
        data->magnetic[i] = q * magnetic + g * electric;
        data->potential[i] =
            q * coulomb.value *
            (p->pulled_w[i].value * p->inverse_r * p->inverse_r + hole->lorentz * b->ds[i]);
    }
}

/* (1) to (4) at a non-zero offset from the puncture. */
PUNC_TARGET static void punc_moving_hole(const punc_seed_hole *restrict hole,
                                         const punc_lanes offset[3], punc_free_data *restrict data)
{
    boost b;
    place p;
    fill_boost(hole, offset, &b);
    locate(hole, &b, &p);
    fill_metric(hole, &b, &p, data);
    fill_curvature(hole, &b, &p, data);
    data->lapse = p.alpha.value;
    if (hole->charge > 0) {
        fill_electromagnetic(hole, &b, &p, data);
    } else {
        PUNC_FOR(i, 3)
        {
            data->electric[i] = data->magnetic[i] = data->potential[i] = punc_spread(0);
        }
    }
}

#endif

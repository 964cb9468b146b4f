/* The Hamiltonian and momentum constraints (8), less each hole's own. */
#ifndef PUNC_CURVED_EQUATIONS_H
#define PUNC_CURVED_EQUATIONS_H

#include "curved/superposition.h"

/* What does not depend on the unknowns. Row 0 is the Hamiltonian constraint. */
typedef struct punc_terms {
    punc_dual psi;
    punc_conformal_metric metric;
    punc_lanes connection[3]; /* Z */
    punc_lanes bend;          /* Lambda */
    punc_lanes shear[6];
    punc_lanes trace;
    punc_lanes field_square; /* of the electric and magnetic densities */
    punc_lanes flux[PUNC_UNKNOWNS][3];
    punc_lanes volume[PUNC_UNKNOWNS];
    punc_lanes position[3];
    punc_lanes weight; /* of the quadrature */
} punc_terms;

_Static_assert(sizeof(punc_terms) * (PUNC_BATCH / PUNC_LANES) == sizeof(punc_term_batch),
               "a batch holds its nodes' terms");

/* Lambda of (8), from the three matrices m[k] = gamma^-1 d_k gamma. */
PUNC_LANEWISE punc_lanes bend_of(const punc_conformal_metric *metric, const punc_lanes inverse[6])
{
    punc_lanes m[3][3][3];
    punc_lanes sum[6] = {{0}};
    PUNC_FOR(k, 3)
    {
        punc_lanes_multiply(inverse, metric->slope[k], m[k]);
    }
    PUNC_FOR(s, 6)
    {
        const int i = punc_row(s);
        const int j = punc_column(s);
        PUNC_FOR(n, 9)
        {
            const int k = n / 3;
            const int l = n % 3;
            sum[s] += m[k][l][i] * m[l][k][j] - 0.5 * m[i][k][l] * m[j][l][k];
        }
    }
    return 0.5 * punc_lanes_contract(inverse, sum);
}

/* The volume terms of (8) for a whole conformal factor and shear, but without E x B. */
PUNC_LANEWISE void fill_volume(const punc_terms *terms, punc_dual psi, const punc_lanes shear[6],
                               punc_lanes volume[restrict PUNC_UNKNOWNS])
{
    punc_lanes inverse[6];
    punc_lanes raised[6];
    punc_with_flat_part(terms->metric.inverse_excess, inverse);
    punc_lanes_raise_both(inverse, shear, raised);
    const punc_lanes w = 1 / psi.value;
    const punc_lanes w2 = w * w;
    const punc_lanes kinetic =
        punc_lanes_contract(raised, shear) / 8 - terms->trace * terms->trace * (1.0 / 12);
    volume[0] = (punc_lanes_dot(terms->connection, psi.slope) - terms->bend * psi.value) / 8 +
                (kinetic * w2 * w2 + terms->field_square / 4) * w2 * w;
    PUNC_FOR(i, 3)
    {
        volume[1 + i] = 4 * terms->trace * w * psi.slope[i] -
                        punc_lanes_contract(raised, terms->metric.slope[i]) / 2;
    }
}

/* The members of the terms that belong to one slice, or to the sum. */
PUNC_LANEWISE void describe(const punc_free_data *restrict data, punc_terms *restrict terms)
{
    punc_lanes whole[6];
    punc_lanes inverse[6];
    punc_lanes lowered[2][3];
    terms->psi = data->psi;
    terms->metric = data->metric;
    terms->trace = data->trace;
    memcpy(terms->shear, data->shear, sizeof terms->shear);
    punc_with_flat_part(data->metric.excess, whole);
    punc_with_flat_part(data->metric.inverse_excess, inverse);
    punc_connection(&data->metric, terms->connection);
    terms->bend = bend_of(&data->metric, inverse);
    punc_lanes_apply(whole, data->electric, lowered[0]);
    punc_lanes_apply(whole, data->magnetic, lowered[1]);
    terms->field_square =
        punc_lanes_dot(lowered[0], data->electric) + punc_lanes_dot(lowered[1], data->magnetic);
}

/* Takes one hole's own flux and volume from the sum's. The fluxes differ only through the metrics,
 * so the difference of those comes first and nothing large cancels. */
PUNC_LANEWISE void subtract_hole(const punc_free_data *restrict hole, punc_terms *restrict terms)
{
    punc_terms own;
    punc_lanes volume[PUNC_UNKNOWNS];
    punc_lanes gap[6];
    punc_lanes flow[3];
    punc_lanes mixed[3][3];
    describe(hole, &own);
    fill_volume(&own, own.psi, own.shear, volume);
    PUNC_FOR(s, 6)
    {
        gap[s] = terms->metric.inverse_excess[s] - own.metric.inverse_excess[s];
    }
    punc_lanes_apply(gap, own.psi.slope, flow);
    punc_lanes_multiply(own.shear, gap, mixed);
    const punc_lanes third = (mixed[0][0] + mixed[1][1] + mixed[2][2]) * (1.0 / 3);
    PUNC_FOR(j, 3)
    {
        terms->flux[0][j] += flow[j] + own.connection[j] * own.psi.value / 8;
        PUNC_FOR(i, 3)
        {
            terms->flux[1 + i][j] += mixed[i][j] - punc_delta(punc_pair(i, j)) * third;
        }
    }
    PUNC_FOR(row, PUNC_UNKNOWNS)
    {
        terms->volume[row] -= volume[row];
    }
}

/* -2 E x B, of which each hole's own part drops out. */
PUNC_LANEWISE void add_field_momentum(int count, const punc_free_data *holes, punc_terms *terms)
{
    punc_lanes electric[3] = {{0}};
    punc_lanes magnetic[3] = {{0}};
    for (int n = 0; n < count; n++) {
        punc_lanes products[2][3];
        punc_lanes_cross(electric, holes[n].magnetic, products[0]);
        punc_lanes_cross(holes[n].electric, magnetic, products[1]);
        PUNC_FOR(i, 3)
        {
            terms->volume[1 + i] -= 2 * (products[0][i] + products[1][i]);
            electric[i] += holes[n].electric[i];
            magnetic[i] += holes[n].magnetic[i];
        }
    }
}

PUNC_LANEWISE void combine(int count, const punc_free_data *restrict holes,
                           const punc_free_data *restrict sum, punc_terms *restrict terms)
{
    describe(sum, terms);
    memset(terms->flux, 0, sizeof terms->flux);
    memset(terms->volume, 0, sizeof terms->volume);
    for (int n = 0; n < count; n++) {
        subtract_hole(&holes[n], terms);
    }
    PUNC_FOR(j, 3)
    {
        terms->flux[0][j] -= terms->connection[j] * sum->psi.value / 8;
    }
    add_field_momentum(count, holes, terms);
}

/* The flat part of the swirl's flux is differentiated by hand, so that it cancels the singular
 * part of E x B at every node. */
PUNC_LANEWISE void add_swirl_terms(const punc_swirl *swirl, punc_terms *terms)
{
    punc_lanes mixed[3][3];
    punc_lanes_multiply(swirl->shear, terms->metric.inverse_excess, mixed);
    PUNC_FOR(i, 3)
    {
        terms->volume[1 + i] += swirl->laplacian[i];
        PUNC_FOR(j, 3)
        {
            terms->flux[1 + i][j] += mixed[i][j] + (swirl->shear[punc_pair(i, j)] -
                                                    swirl->b[i].slope[j] - swirl->b[j].slope[i]);
        }
    }
}

/* With a determinant of 1, two more minors decide. A NaN fails. */
PUNC_LANEWISE bool is_metric(const punc_conformal_metric *metric)
{
    bool positive = true;
    for (int p = 0; p < PUNC_LANES; p++) {
        positive = positive && metric->excess[0][p] > -1 && metric->inverse_excess[5][p] > -1;
    }
    return positive;
}

PUNC_TARGET static bool fill_terms(const punc_seeds *seeds, const punc_vectors *offsets,
                                   const punc_batch weights, punc_term_batch *batch)
{
    punc_terms *terms = (punc_terms *)batch;
    bool valid = true;
    for (int first = 0; first < PUNC_BATCH; first += PUNC_LANES, terms++) {
        punc_free_data holes[PUNC_MAX_HOLES];
        punc_free_data sum;
        punc_swirl swirl;
        punc_superpose(seeds, offsets, first, holes, &sum, &swirl);
        combine(seeds->count, holes, &sum, terms);
        if (swirl.present) {
            add_swirl_terms(&swirl, terms);
        }
        valid = valid && is_metric(&sum.metric);
        terms->weight = punc_load(weights + first);
        PUNC_FOR(i, 3)
        {
            terms->position[i] =
                punc_load(offsets[0].x[i] + first) + seeds->holes[0].body.position[i];
        }
    }
    return valid;
}

/* The three momentum rows of (9), from those of (8). Far from the holes the flux of (8) is
 * d_j b^i + d_i b^j - 2/3 div b, and d_i b^j has the divergence of div b. Raising the index leaves
 * the same scalar operator on each component. Both bring the equations closer to Poisson's. */
PUNC_LANEWISE void store_momentum(const punc_conformal_metric *metric, const punc_dual b[3],
                                  punc_lanes flux[3][3], const punc_lanes volume[3],
                                  const punc_nodal *nodal, size_t first)
{
    const punc_lanes divergence = b[0].slope[0] + b[1].slope[1] + b[2].slope[2];
    punc_lanes inverse[6];
    punc_lanes lowered[3] = {volume[0], volume[1], volume[2]};
    punc_lanes raised[3];
    punc_with_flat_part(metric->inverse_excess, inverse);
    PUNC_FOR(j, 3)
    {
        punc_lanes along[3];
        punc_lanes correction[3];
        PUNC_FOR(i, 3)
        {
            along[i] = flux[i][j] - b[j].slope[i] + punc_delta(punc_pair(i, j)) * divergence;
        }
        punc_lanes_apply(inverse, along, raised);
        punc_lanes_apply(metric->slope[j], raised, correction);
        PUNC_FOR(i, 3)
        {
            lowered[i] += correction[i];
            punc_store(nodal->slope[1 + i][j] + first, raised[i] - b[i].slope[j]);
        }
    }
    punc_lanes_apply(inverse, lowered, raised);
    PUNC_FOR(i, 3)
    {
        punc_store(nodal->value[1 + i] + first, raised[i]);
    }
}

/* Turns the stored sources of b into those of b / psi_0^2, by (14). */
PUNC_LANEWISE void taper(const punc_terms *terms, const punc_dual b[3], const punc_nodal *nodal,
                         size_t first)
{
    const punc_dual w = punc_dual_inverse(punc_untaper(terms->psi));
    PUNC_FOR(i, 3)
    {
        punc_lanes volume = w.value * punc_load(nodal->value[1 + i] + first);
        PUNC_FOR(j, 3)
        {
            double *stored = nodal->slope[1 + i][j] + first;
            const punc_lanes flux = punc_load(stored);
            volume -= w.slope[j] * (flux + b[i].slope[j]);
            punc_store(stored, w.value * flux - w.slope[j] * b[i].value);
        }
        punc_store(nodal->value[1 + i] + first, volume);
    }
}

typedef struct sums {
    punc_lanes volume[PUNC_UNKNOWNS];
    punc_lanes torque[3];
} sums;

PUNC_LANEWISE void form(const punc_terms *terms, const punc_nodal *nodal, size_t first,
                        bool tapered, sums *total)
{
    punc_dual unknowns[PUNC_UNKNOWNS];
    punc_lanes added[6];
    punc_lanes shear[6];
    punc_lanes volume[PUNC_UNKNOWNS];
    punc_lanes flow[3];
    punc_lanes flux[3][3]; /* [i][j] for row i */
    punc_lanes moment[3];
    punc_load_unknowns(nodal, first, unknowns);
    const punc_dual u = unknowns[0];
    punc_shear_of(&terms->metric, unknowns + 1, added);
    PUNC_FOR(s, 6)
    {
        shear[s] = terms->shear[s] + added[s];
    }
    fill_volume(terms, punc_dual_add(terms->psi, 1, u), shear, volume);
    PUNC_FOR(row, PUNC_UNKNOWNS)
    {
        volume[row] += terms->volume[row];
        total->volume[row] += terms->weight * volume[row];
    }
    punc_lanes_apply(terms->metric.inverse_excess, u.slope, flow);
    punc_lanes_multiply(added, terms->metric.inverse_excess, flux);
    PUNC_FOR(n, 9)
    {
        flux[n / 3][n % 3] += terms->flux[1 + n / 3][n % 3];
    }
    punc_lanes_cross(terms->position, volume + 1, moment);
    PUNC_FOR(i, 3)
    {
        const int j = (i + 1) % 3;
        const int k = (i + 2) % 3;
        total->torque[i] += terms->weight * (flux[k][j] - flux[j][k] - moment[i]);
        punc_store(nodal->slope[0][i] + first,
                   terms->flux[0][i] + flow[i] - terms->connection[i] * u.value / 8);
    }
    PUNC_FOR(n, 9)
    {
        flux[n / 3][n % 3] += added[punc_pair(n / 3, n % 3)];
    }
    punc_store(nodal->value[0] + first, volume[0]);
    store_momentum(&terms->metric, unknowns + 1, flux, volume + 1, nodal, first);
    if (tapered) {
        taper(terms, unknowns + 1, nodal, first);
    }
}

PUNC_TARGET static void form_sources(const punc_term_batch *batches, size_t begin, size_t end,
                                     const punc_nodal *nodal, bool tapered, punc_adm *integrals)
{
    const punc_terms *terms = (const punc_terms *)(batches + begin / PUNC_BATCH);
    const punc_nodal arrays = *nodal;
    sums total = {{{0}}, {{0}}};
    for (size_t first = begin; first < end; first += PUNC_LANES) {
        form(terms++, &arrays, first, tapered, &total);
    }
    *integrals = (punc_adm){.mass = punc_lanes_sum(total.volume[0]) / (2 * M_PI)};
    PUNC_FOR(i, 3)
    {
        integrals->momentum[i] = -punc_lanes_sum(total.volume[1 + i]) / (8 * M_PI);
        integrals->angular_momentum[i] = punc_lanes_sum(total.torque[i]) / (8 * M_PI);
    }
}

#endif

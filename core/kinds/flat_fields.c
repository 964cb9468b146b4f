/* The fields of conformally flat data: equation (3) of docs/method/flat.md, and the lapses. */
#include "kinds/fields.h"

#include "base/vector.h"

#include <string.h>

PUNC_VECTORIZED static void fill_lapse(const punc_background *background, const punc_gauge *gauge,
                                       const punc_batch regular, punc_batch *values)
{
    double *lapse = values[PUNC_ALP];
    punc_batch w; /* with u = 0 */
    PUNC_EACH (p) {
        w[p] = 1 / punc_conformal_square(background, p, 0);
    }
    switch (gauge->lapse) {
    case PUNC_LAPSE_W:
        memcpy(lapse, values[PUNC_W], sizeof(punc_batch));
        break;
    case PUNC_LAPSE_ONE:
        PUNC_EACH (p) {
            lapse[p] = 1;
        }
        break;
    case PUNC_LAPSE_ANTISYMMETRIC:
        PUNC_EACH (p) {
            lapse[p] = (1 - background->deficit[p]) * w[p];
        }
        break;
    case PUNC_LAPSE_AVERAGED:
        PUNC_EACH (p) {
            lapse[p] = regular[p] * (1 + background->eta[p]) * w[p];
        }
        break;
    default:
        PUNC_EACH (p) {
            w[p] *= regular[p];
        }
        punc_power_lapse(gauge, w, lapse);
    }
}

/* Sets regular to 0 exactly at a puncture and to 1 elsewhere. Sets undefined to NaN at one that
 * moves or spins, where K_ij has no limit, and to 0 elsewhere. */
PUNC_VECTORIZED static void find_punctures(const punc_background *background, punc_batch regular,
                                           punc_batch undefined)
{
    PUNC_EACH (p) {
        regular[p] = 1;
        undefined[p] = 0;
    }
    for (int n = 0; n < background->system->count; n++) {
        const punc_body *body = &background->system->bodies[n];
        const double curvature = punc_norm(body->momentum) + punc_norm(body->spin) > 0 ? NAN : 0;
        PUNC_EACH (p) {
            const double margin = background->inverse_distance[n][p] - PUNC_INVERSE_AT_PUNCTURE / 2;
            regular[p] = margin > 0 ? 0 : regular[p];
            undefined[p] = margin > 0 ? curvature : undefined[p];
        }
    }
}

PUNC_VECTORIZED static void fill_conformal(const punc_background *background,
                                           const punc_batch regular, punc_field_set wanted,
                                           punc_batch *values)
{
    PUNC_EACH (p) {
        const double finite = punc_conformal_square(background, p, values[PUNC_U][p]);
        const double square = regular[p] > 0 ? finite : INFINITY;
        values[PUNC_PSI][p] = square;
        values[PUNC_W][p] = 1 / square;
        values[PUNC_CHI][p] = values[PUNC_W][p] * values[PUNC_W][p];
        values[PUNC_GXX][p] = values[PUNC_GYY][p] = values[PUNC_GZZ][p] = square * square;
    }
    if (wanted & punc_field_range(PUNC_PSI, PUNC_PSI)) {
        PUNC_EACH (p) {
            values[PUNC_PSI][p] = sqrt(values[PUNC_PSI][p]);
        }
    }
}

PUNC_VECTORIZED static void fill_curvature(const punc_background *background,
                                           const punc_batch undefined, punc_batch *values)
{
    punc_batch conformal[6];
    punc_conformal_curvature(background, conformal);
    for (int k = 0; k < 6; k++) {
        PUNC_EACH (p) {
            const double physical = conformal[k][p] * values[PUNC_W][p];
            values[PUNC_KXX + k][p] = physical + undefined[p];
            values[PUNC_ATXX + k][p] = physical * values[PUNC_CHI][p];
        }
    }
}

PUNC_VECTORIZED static void fill_coulomb(const punc_background *background, punc_strength kind,
                                         punc_field first, punc_batch *values)
{
    punc_batch potential;
    punc_vectors gradient;
    punc_potential(background, kind, potential, &gradient);
    for (int i = 0; i < 3; i++) {
        PUNC_EACH (p) {
            values[first + i][p] =
                0 - 2 * gradient.x[i][p] * values[PUNC_W][p] * values[PUNC_CHI][p];
        }
    }
}

void punc_flat_fields(const punc_system *system, const punc_gauge *gauge,
                      const punc_vectors *points, punc_field_set wanted,
                      punc_batch values[PUNC_FIELD_COUNT])
{
    punc_background background;
    punc_batch regular;
    punc_batch undefined;
    punc_background_at(&background, system, (const double[3]){0}, points, gauge->smoothing);
    find_punctures(&background, regular, undefined);
    fill_conformal(&background, regular, wanted, values);
    if (wanted & (punc_field_range(PUNC_KXX, PUNC_KZZ) | punc_field_range(PUNC_ATXX, PUNC_ATZZ))) {
        fill_curvature(&background, undefined, values);
    }
    if (wanted & punc_field_range(PUNC_ALP, PUNC_ALP)) {
        fill_lapse(&background, gauge, regular, values);
    }
    if (wanted & punc_field_range(PUNC_GTXX, PUNC_GTZZ)) {
        PUNC_EACH (p) {
            values[PUNC_GTXX][p] = values[PUNC_GTYY][p] = values[PUNC_GTZZ][p] = 1;
        }
    }
    if (wanted & punc_field_range(PUNC_EX, PUNC_EZ)) {
        fill_coulomb(&background, PUNC_ELECTRIC, PUNC_EX, values);
    }
    if (wanted & punc_field_range(PUNC_BX, PUNC_BZ)) {
        fill_coulomb(&background, PUNC_MAGNETIC, PUNC_BX, values);
    }
}

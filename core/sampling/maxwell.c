#include "sampling/maxwell.h"

#include "base/tensor.h"

static const struct {
    const char *name;
    double energy; /* the energy density is (E^2 + B^2) times this */
} systems[PUNC_MAXWELL_UNITS_COUNT] = {
    [PUNC_GAUSSIAN] = {"Gaussian", 1 / (8 * M_PI)},
    [PUNC_HEAVISIDE_LORENTZ] = {"Heaviside-Lorentz", 0.5},
    [PUNC_GAUSSIAN_OVER_SQRT_8PI] = {"Gaussian-over-sqrt-8pi", 1},
};

const char *punc_maxwell_units_name(punc_maxwell_units units)
{
    return (unsigned)units < PUNC_MAXWELL_UNITS_COUNT ? systems[units].name : NULL;
}

double punc_maxwell_scale(punc_maxwell_units units)
{
    return sqrt(systems[PUNC_GAUSSIAN].energy / systems[units].energy);
}

void punc_convert_vector(const punc_maxwell *maxwell, punc_batch values[PUNC_FIELD_COUNT],
                         punc_field first, punc_batch converted[3])
{
    for (int p = 0; p < PUNC_BATCH; p++) {
        const double upper[3] = {values[first][p], values[first + 1][p], values[first + 2][p]};
        double metric[6];
        double lower[3];
        for (int s = 0; s < 6; s++) {
            metric[s] = values[PUNC_GXX + s][p];
        }
        punc_tensor_apply(metric, upper, lower);
        const double w = values[PUNC_W][p];
        const double volume = maxwell->densitized ? 1 / (w * w * w) : 1; /* sqrt(det gamma) */
        for (int i = 0; i < 3; i++) {
            converted[i][p] = volume * (maxwell->lower_index ? lower[i] : upper[i]);
        }
    }
}

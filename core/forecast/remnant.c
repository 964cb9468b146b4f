/* The remnant keeps the energy and the angular momentum of the last stable orbit of a light body
 * about an effective hole, with corrections in the symmetric mass ratio nu. The form follows
 * E. Barausse, V. Morozova and L. Rezzolla, Astrophys. J. 758, 63 (2012), and F. Hofmann,
 * E. Barausse and L. Rezzolla, Astrophys. J. Lett. 825, L19 (2016). The twelve coefficients are
 * fitted to every other quasi-circular run of the RIT catalogue.
 *
 * With charge, that body and that hole are charged: P. Jaiakson et al., Phys. Rev. D 96, 044031
 * (2017). Nothing is fitted to charged runs. */
#include "forecast/remnant.h"

#include "base/vector.h"
#include "orbit/light_charge.h"

/* Without charge, these hold for 95% of the runs that the fit did not see. */
#define MASS_ERROR 0.002
#define SPIN_ERROR 0.005

#define RINGDOWN_ERROR 0.01 /* relative */

/* G. Carullo et al., Phys. Rev. D 105, 062009 (2022). Rows are powers of the spin, and columns
 * those of the charge. */
static const double ringdown_numerator[4][4] = {{1, 0.537583, -2.990402, 1.503421},
                                                {-1.899567, -2.128633, 6.626680, -2.903790},
                                                {1.015454, 2.147094, -4.672847, 1.891731},
                                                {-0.111430, -0.581706, 1.021061, -0.414517}};
static const double ringdown_denominator[4][4] = {{1, 0.548651, -3.141145, 1.636377},
                                                  {-2.238461, -2.291933, 7.695570, -3.458474},
                                                  {1.581677, 2.662938, -6.256090, 2.494264},
                                                  {-0.341455, -0.930069, 1.688288, -0.612643}};

static double bicubic(const double coefficients[4][4], double x, double y)
{
    double sum = 0;
    for (int i = 3; i >= 0; i--) {
        const double *row = coefficients[i];
        sum = sum * x + row[0] + y * (row[1] + y * (row[2] + y * row[3]));
    }
    return sum;
}

double punc_ringdown_frequency(double spin, double charge)
{
    return 0.37367168 * bicubic(ringdown_numerator, spin, charge) /
           bicubic(ringdown_denominator, spin, charge);
}

typedef struct final_state {
    double mass, spin;
} final_state;

static double total_charge(const punc_binary *binary, int kind)
{
    return binary->mass[0] * binary->charge[0][kind] + binary->mass[1] * binary->charge[1][kind];
}

static final_state final_state_of(const punc_binary *binary)
{
    const double *m = binary->mass, nu = m[0] * m[1];
    const double(*chi)[3] = binary->dimensionless_spin;
    double total[3], weighted[3];
    punc_effective_spin(binary, weighted);
    for (int i = 0; i < 3; i++) {
        total[i] = m[0] * m[0] * chi[0][i] + m[1] * m[1] * chi[1][i];
    }
    const double s = (total[2] + weighted[2]) / 2,
                 charge = hypot(total_charge(binary, 0), total_charge(binary, 1));
    const double tilt = hypot(total[0], total[1]), weighted_tilt = hypot(weighted[0], weighted[1]);

    const punc_last_orbit neutral = punc_last_stable_orbit(&(punc_light_charge){.spin = s});
    const punc_last_orbit last =
        punc_last_stable_orbit(&(punc_light_charge){1 - punc_coupling(binary), charge * charge, s});

    const double more_energy = 9.205 + 0.6763 * nu + (6.491 + 2.6475 * s) * s +
                               4.6497 * weighted_tilt * weighted_tilt - 12.1596 * (weighted[2] - s);
    const double more_momentum =
        -3.8546 + 3.8684 * nu + (-1.5011 + 0.1148 * s + 3.4841 * nu) * s - 2.047 * tilt * tilt;
    const double orbital =
        last.angular_momentum * (1 + nu * more_momentum / neutral.angular_momentum) +
        2 * total[2] * neutral.binding_energy;
    const double neutral_mass = 1 - nu * neutral.binding_energy * (1 + nu * more_energy);
    const double mass = 1 - nu * last.binding_energy * (1 + nu * more_energy);
    /* The fit is of J / M^2 without charge, and it is J that the orbit brings. */
    return (final_state){mass, hypot(tilt, total[2] + nu * orbital) * pow(neutral_mass / mass, 2)};
}

/* The light body radiates nothing as it plunges, so it misses what an electric dipole adds. */
static double dipole_squared(const punc_binary *binary)
{
    const double *a = binary->charge[0], *b = binary->charge[1];
    const double dipole = 4 * binary->mass[0] * binary->mass[1] * hypot(a[0] - b[0], a[1] - b[1]);
    return dipole * dipole;
}

static punc_estimate ringdown_of(const punc_remnant *remnant)
{
    const punc_estimate mass = remnant->mass, spin = remnant->dimensionless_spin;
    const double charge = hypot(remnant->charge.value, remnant->magnetic_charge.value) / mass.value;
    const double frequency = punc_ringdown_frequency(spin.value, charge);
    const double slower = punc_ringdown_frequency(fmax(0, spin.value - spin.error), charge);
    const double error = RINGDOWN_ERROR + mass.error / mass.value + fabs(1 - slower / frequency);
    return (punc_estimate){frequency / mass.value, error * frequency / mass.value};
}

punc_remnant punc_remnant_of(const punc_binary *binary, double eccentricity)
{
    const punc_binary uncharged = punc_without_charge(binary);
    const final_state end = final_state_of(binary), neutral = final_state_of(&uncharged);
    /* Judged and not fitted: what a dipole or an eccentric plunge may radiate. */
    const double doubt = 0.01 * dipole_squared(binary) + 0.02 * eccentricity;
    punc_remnant remnant = {
        .mass = {end.mass, MASS_ERROR + fabs(end.mass - neutral.mass) / 2 + doubt},
        .dimensionless_spin = {end.spin,
                               SPIN_ERROR + fabs(end.spin - neutral.spin) / 2 + 3 * doubt},
        .charge = {total_charge(binary, 0), 0},
        .magnetic_charge = {total_charge(binary, 1), 0},
    };
    remnant.ringdown_frequency = ringdown_of(&remnant);
    return remnant;
}

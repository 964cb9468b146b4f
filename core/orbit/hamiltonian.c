/* tests/physics/charged_hamiltonian.py derives these terms. Each hole has the magnetic moment
 * q S / m of a Kerr-Newman hole. */
#include "orbit/hamiltonian.h"

punc_hamiltonian punc_hamiltonian_of(const punc_binary *binary)
{
    const double *m = binary->mass;
    const double nu = m[0] * m[1];
    const double k = punc_charge_product(binary->charge[0], binary->charge[1]), g = 1 - k;
    const double s = punc_self_coupling(binary);
    double crossed = 0, spin_orbit = 0; /* the first is nu (lambda_1^2 + lambda_2^2) */
    for (int n = 0; n < 2; n++) {
        crossed += nu * punc_charge_product(binary->charge[n], binary->charge[n]);
        spin_orbit +=
            m[n] * binary->dimensionless_spin[n][2] * ((2 - k) * m[n] + (3 - k) * m[1 - n] / 2);
    }
    return (punc_hamiltonian){
        .g = g,
        .first = {(3 * nu - 1) / 8, -(3 + nu * g) / 2, (2 * g - 1 + s) / 2},
        .second = {(1 - 5 * nu * (1 - nu)) / 16,
                   (5 - nu * (20 + 3 * nu) - nu * k * (2 - 3 * nu)) / 8,
                   (10 + nu * (16 - 22 * k + k * k) + (2 + nu) * s + 2 * crossed) / 4,
                   (3 * k - 1 - (3 - k) * s - (1 + k) * crossed -
                    nu * (3 - 11 * k + 3 * k * k + k * k * k)) /
                       4},
        .radial = {-nu * g / 2, -nu * (nu * g + k) / 4, nu * (3 + s) / 2 - crossed},
        .spin_orbit = spin_orbit};
}

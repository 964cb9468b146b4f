#include "orbit/binary.h"

#include <string.h>

punc_binary punc_binary_of(const punc_hole holes[2], double separation)
{
    const double total = holes[0].mass + holes[1].mass;
    punc_binary binary = {.separation = separation / total};
    for (int n = 0; n < 2; n++) {
        const punc_hole *hole = &holes[n];
        const double square = hole->mass * hole->mass;
        binary.mass[n] = hole->mass / total;
        binary.charge[n][0] = hole->charge / hole->mass;
        binary.charge[n][1] = hole->magnetic_charge / hole->mass;
        for (int i = 0; i < 3; i++) {
            binary.dimensionless_spin[n][i] =
                hole->spin[i] / (hole->spin_is_dimensionless ? 1 : square);
        }
    }
    return binary;
}

double punc_coupling(const punc_binary *binary)
{
    return 1 - punc_charge_product(binary->charge[0], binary->charge[1]);
}

double punc_self_coupling(const punc_binary *binary)
{
    return binary->mass[0] * punc_charge_product(binary->charge[0], binary->charge[0]) +
           binary->mass[1] * punc_charge_product(binary->charge[1], binary->charge[1]);
}

punc_binary punc_without_charge(const punc_binary *binary)
{
    punc_binary neutral = *binary;
    memset(neutral.charge, 0, sizeof neutral.charge);
    return neutral;
}

void punc_effective_spin(const punc_binary *binary, double spin[3])
{
    for (int i = 0; i < 3; i++) {
        spin[i] = binary->mass[0] * binary->dimensionless_spin[0][i] +
                  binary->mass[1] * binary->dimensionless_spin[1][i];
    }
}

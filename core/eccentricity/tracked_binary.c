#include "eccentricity/tracked_binary.h"

#include "base/error.h"
#include "orbit/binary.h"

static void add_spins(const punc_binary *holes, punc_tracked_binary *binary)
{
    double in_plane = 0;
    for (int n = 0; n < 2; n++) {
        const double own = holes->mass[n];
        double spin[3];
        punc_to_frame(&binary->frame, holes->dimensionless_spin[n], spin);
        binary->aligned_spin += own * (4 * own + 3 * holes->mass[1 - n]) * spin[2];
        in_plane += own * hypot(spin[0], spin[1]);
    }
    binary->spin_wobble = pow(in_plane / binary->separation, 2) / 2;
}

/* At first post-Newtonian order, as for a test charge on Reissner-Nordstrom. */
static void add_charges(const punc_binary *holes, punc_tracked_binary *binary)
{
    const double g = binary->coupling = punc_coupling(holes);
    binary->advance = (6 * g + (1 - g) * (1 - g) - punc_self_coupling(holes)) / (2 * g);
}

punc_status punc_tracked_binary_of(const punc_request *request, const punc_summary *summary,
                                   punc_tracked_binary *binary, punc_error *error)
{
    punc_hole holes[2] = {request->holes[0], request->holes[1]};
    for (int n = 0; n < 2; n++) {
        if (holes[n].mass_kind == PUNC_BARE_MASS) {
            holes[n].mass = summary->holes[n].puncture_mass;
        }
    }
    const double total = holes[0].mass + holes[1].mass;
    const punc_binary scaled =
        punc_binary_of(holes, punc_distance(holes[0].position, holes[1].position));
    double apart[3], momentum[3], axis[3];
    for (int i = 0; i < 3; i++) {
        apart[i] = (holes[0].position[i] - holes[1].position[i]) / total;
        momentum[i] =
            (scaled.mass[1] * holes[0].momentum[i] - scaled.mass[0] * holes[1].momentum[i]) / total;
    }
    punc_cross(apart, momentum, axis);
    *binary = (punc_tracked_binary){.total_mass = total,
                                    .masses = {scaled.mass[0], scaled.mass[1]},
                                    .separation = scaled.separation,
                                    .frame = punc_frame_about(axis, apart),
                                    .tangential_momentum = punc_norm(axis) / scaled.separation};
    add_charges(&scaled, binary);
    add_spins(&scaled, binary);
    const double speed = binary->tangential_momentum / (binary->masses[0] * binary->masses[1]);
    binary->frequency = punc_expected_mobility(binary) * speed / binary->separation;
    if (!(binary->coupling > 0 && speed * speed > 0.1 * binary->coupling / binary->separation)) {
        return PUNC_FAIL(error, PUNC_INVALID, NULL,
                         "these holes do not orbit each other, so they have no eccentricity to "
                         "measure; give the request that was evolved");
    }
    return PUNC_OK;
}

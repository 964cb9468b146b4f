/* The evolved variables at a point, for GRChombo and GRTeclyn. Both number them with the same
 * names, c_chi to NUM_CCZ4_VARS, which must be declared before this file. */
#ifndef PUNCTURED_CCZ4_HPP
#define PUNCTURED_CCZ4_HPP

#include "TwoPunctures.hpp"

#include <algorithm>
#include <array>

namespace TP
{

/* Theta, the shift and its driver are 0. */
inline std::array<double, NUM_CCZ4_VARS> ccz4_state(const TwoPunctures &data,
                                                    const std::array<double, 3> &position)
{
    const C::TwoPunctures_conformal_data at = data.Conformal(position.data());
    std::array<double, NUM_CCZ4_VARS> state{};
    state[c_chi] = at.chi;
    state[c_K] = at.trace;
    state[c_lapse] = at.lapse;
    std::copy_n(at.metric, 6, &state[c_h11]);
    std::copy_n(at.curvature, 6, &state[c_A11]);
    std::copy_n(at.connection, 3, &state[c_Gamma1]);
    return state;
}

} // namespace TP

#endif

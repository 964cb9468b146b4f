/* Takes the place of GRChombo's TwoPuncturesInitialData, and does not assume conformal flatness.
 * See docs/how-to/codes.md. */
#if defined(USE_TWOPUNCTURES) && !defined(PUNCTURED_GRCHOMBO_HPP)
#define PUNCTURED_GRCHOMBO_HPP

#include "Cell.hpp"
#include "Coordinates.hpp"
#include "UserVariables.hpp"

#include "PuncturedCCZ4.hpp"

#include <array>

class PuncturedGRChombo
{
  public:
    PuncturedGRChombo(double dx, const std::array<double, 3> &center, const TP::TwoPunctures &data)
        : m_dx(dx), m_center(center), m_data(data)
    {
    }

    void compute(Cell<double> cell) const
    {
        const Coordinates<double> at(cell, m_dx, m_center);
        const auto state = TP::ccz4_state(m_data, {at.x, at.y, at.z});
        for (int n = 0; n < NUM_CCZ4_VARS; n++) {
            cell.store_vars(state[n], n);
        }
    }

  private:
    double m_dx;
    std::array<double, 3> m_center;
    const TP::TwoPunctures &m_data;
};

#endif

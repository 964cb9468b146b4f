/* GRTeclyn's TwoPuncturesInitialData, which still reads the parameters and solves, with a way to
 * fill a cell that does not assume conformal flatness. See docs/how-to/codes.md. */
#if defined(USE_TWOPUNCTURES) && !defined(PUNCTURED_GRTECLYN_HPP)
#define PUNCTURED_GRTECLYN_HPP

#include "Coordinates.hpp"
#include "GRParmParse.hpp"
#include "TwoPuncturesInitialData.hpp"

#include "PuncturedCCZ4.hpp"

#include <array>

class PuncturedGRTeclyn : public TwoPuncturesInitialData
{
  public:
    explicit PuncturedGRTeclyn(double dx) : TwoPuncturesInitialData(dx), m_spacing(dx)
    {
        GRParmParse().get("geometry.center", m_origin);
    }

    /* On the host, as for the class that it extends. */
    void operator()(int ix, int iy, int iz, const amrex::Array4<amrex::Real> &cells) const
    {
        const Coordinates at(amrex::IntVect(ix, iy, iz), m_spacing, m_origin);
        const auto state = TP::ccz4_state(get_two_punctures(), {at.x, at.y, at.z});
        for (int n = 0; n < NUM_CCZ4_VARS; n++) {
            cells(ix, iy, iz, n) = state[n];
        }
    }

  private:
    double m_spacing;
    std::array<double, 3> m_origin{};
};

#endif

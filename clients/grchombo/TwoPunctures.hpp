/* The class that GRChombo and GRTeclyn take puncture data from, on top of libTwoPunctures.
 * That library has one set of parameters, so a process may have one such object at a time. */
#ifndef PUNCTURED_TWOPUNCTURES_HPP
#define PUNCTURED_TWOPUNCTURES_HPP

#include "TP_Parameters.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>

namespace TP
{

/* Keeps the short names of the C header, such as `averaged`, out of GRChombo's way. */
namespace C
{
#include "TwoPunctures.h"
}

/* The places in the vector that Interpolate fills. Z, Theta and the shift are 0. */
namespace Z4VectorShortcuts
{
enum : int { g11, g12, g13, g22, g23, g33, K11, K12, K13, K22, K23, K33 };
enum : int { Z1 = K33 + 1, Z2, Z3, Theta, lapse, shift1, shift2, shift3, Qlen };
} // namespace Z4VectorShortcuts

class TwoPunctures : public Parameters
{
  public:
    void Run()
    {
        if (use_sources || multiply_old_lapse || metric_type == "static conformal") {
            stop(use_sources          ? "use_sources: there are no matter sources"
                 : multiply_old_lapse ? "multiply_old_lapse: Interpolate has no earlier lapse"
                                      : "metric_type: Interpolate gives the physical metric");
        }
        m_data.reset();
        set_binary();
        set_sampling();
        m_data.reset(C::TwoPunctures_make_initial_data());
        mp = par_m_plus = C::params_get_real("par_m_plus");
        mm = par_m_minus = C::params_get_real("par_m_minus");
        mp_adm = C::params_get_real("mp_adm");
        mm_adm = C::params_get_real("mm_adm");
        J1 = C::params_get_real("J1");
        J2 = C::params_get_real("J2");
        J3 = C::params_get_real("J3");
    }

    /* Fills Q[0] to Q[Qlen - 1] at the point `position`. Any number of threads may call it. */
    void Interpolate(const double *position, double *Q) const
    {
        using namespace Z4VectorShortcuts;
        const int zero[3] = {0, 0, 0}, one[3] = {1, 1, 1};
        double *const none = nullptr;
        std::fill(Q, Q + Qlen, 0.0);
        C::TwoPunctures_Cartesian_interpolation(
            m_data.get(), zero, one, one, position, position + 1, position + 2, Q + lapse, none,
            none, none, none, none, none, none, none, none, none, Q + g11, Q + g12, Q + g13,
            Q + g22, Q + g23, Q + g33, Q + K11, Q + K12, Q + K13, Q + K22, Q + K23, Q + K33);
#ifndef PUNCTURED_GENERAL_METRIC
        if (std::abs(Q[g12]) + std::abs(Q[g13]) + std::abs(Q[g23]) + std::abs(Q[g11] - Q[g22]) +
                std::abs(Q[g11] - Q[g33]) >
            1e-12 * Q[g11]) {
            stop(
                "this data is not conformally flat, which TwoPuncturesInitialData assumes. Put "
                "PuncturedGRChombo or PuncturedGRTeclyn in its place in BinaryBHLevel.cpp, or "
                "compile with -DPUNCTURED_GENERAL_METRIC if your own class takes the whole metric");
        }
#endif
    }

    /* Ours alone: the conformal variables of any data. Any number of threads may call it. */
    C::TwoPunctures_conformal_data Conformal(const double *position) const
    {
        return C::TwoPunctures_conformal_at(m_data.get(), position);
    }

  private:
    std::unique_ptr<C::ini_data, void (*)(C::ini_data *)> m_data{nullptr, C::TwoPunctures_finalise};

    [[noreturn]] static void stop(const std::string &cause)
    {
        std::fprintf(stderr, "TwoPunctures (punctured): %s\n", cause.c_str());
        std::fflush(nullptr);
        std::_Exit(EXIT_FAILURE); // other threads may still use this object
    }

    static void set(const std::string &key, double value)
    {
        C::TwoPunctures_params_set_Real(key.c_str(), value);
    }

    void set_binary() const
    {
        C::TwoPunctures_params_set_String("solution_file", solution_file.c_str());
        set("give_bare_mass", give_bare_mass);
        set("swap_xz", swap_xz);
        set("par_b", par_b);
        set("par_m_plus", par_m_plus);
        set("par_m_minus", par_m_minus);
        set("target_M_plus", target_M_plus);
        set("target_M_minus", target_M_minus);
        for (int i = 0; i < 3; i++) {
            const std::string axis = std::to_string(i + 1);
            set("center_offset" + axis, center_offset[i]);
            set("par_P_plus" + axis, par_P_plus[i]);
            set("par_P_minus" + axis, par_P_minus[i]);
            set("par_S_plus" + axis, par_S_plus[i]);
            set("par_S_minus" + axis, par_S_minus[i]);
        }
        set("Newton_tol", Newton_tol);
        set("adm_tol", adm_tol);
        set("solve_momentum_constraint", solve_momentum_constraint);
        set("verbose", verbose);
        set("do_residuum_debug_output", do_residuum_debug_output);
        set("do_initial_debug_output", do_initial_debug_output);
    }

    void set_sampling() const
    {
        /* In the order of the values of the key. */
        const char *const names[] = {"twopunctures-antisymmetric", "twopunctures-averaged", "psi^n",
                                     "brownsville"};
        const auto found = std::find(std::begin(names), std::end(names), initial_lapse);
        if (found == std::end(names)) {
            stop("initial_lapse: \"" + initial_lapse + "\" is unknown");
        }
        set("initial_lapse", static_cast<double>(found - names));
        set("initial_lapse_psi_exponent", initial_lapse_psi_exponent);
        set("TP_epsilon", TP_epsilon);
        set("TP_Tiny", TP_Tiny);
        set("TP_Extend_Radius", TP_Extend_Radius);
        set("conformal_state", C::NONSTATIC);
        if (throat != 0) { // else PUNCTURED_THROAT may give one
            set("throat", throat);
        }
    }
};

} // namespace TP

#endif

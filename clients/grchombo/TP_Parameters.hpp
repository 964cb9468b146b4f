/* The parameters that GRChombo's BinaryBH example hands to TP::TwoPunctures. */
#ifndef PUNCTURED_TP_PARAMETERS_HPP
#define PUNCTURED_TP_PARAMETERS_HPP

#include <string>

namespace TP
{

struct Parameters {
    // The binary
    bool give_bare_mass = false, swap_xz = false;
    double par_b = 1, center_offset[3] = {};
    double par_m_plus = 1, par_m_minus = 1, target_M_plus = 0.5, target_M_minus = 0.5;
    double par_P_plus[3] = {}, par_P_minus[3] = {}, par_S_plus[3] = {}, par_S_minus[3] = {};
    double Newton_tol = 1e-10, adm_tol = 1e-10;

    // How it is put on the grid
    std::string initial_lapse = "twopunctures-averaged";
    double initial_lapse_psi_exponent = -2, TP_epsilon = 0, TP_Tiny = 0, TP_Extend_Radius = 0;

    bool verbose = false, do_residuum_debug_output = false, do_initial_debug_output = false;

    // Ours alone: a solution file or a request in place of the binary, and the widening of horizons
    std::string solution_file;
    double throat = 0;

    // Refused if set, as is a metric_type of "static conformal"
    bool use_sources = false, solve_momentum_constraint = false, multiply_old_lapse = false;
    std::string metric_type = "physical";

    // Without effect
    int npoints_A = 30, npoints_B = 30, npoints_phi = 16, Newton_maxit = 5, conformal_state = 0;
    std::string grid_setup_method, conformal_storage;
    bool keep_u_around = false, rescale_sources = true, use_external_initial_guess = false;
    bool schedule_in_ADMBase_InitialData = true;

    // Set by Run: the bare masses, the ADM masses of the punctures, the total angular momentum
    double mp = 0, mm = 0, mp_adm = 0, mm_adm = 0, J1 = 0, J2 = 0, J3 = 0;
};

} // namespace TP

#endif

/* The parameters that the thorn reads. Here they are globals. */
#ifndef STAND_IN_CCTK_PARAMETERS_H
#define STAND_IN_CCTK_PARAMETERS_H

#define DECLARE_CCTK_PARAMETERS (void)0

/* clang-format off */
#ifdef THORN_IS_PuncturedX
#define OWN_TEXTS(X)
#else
#define OWN_TEXTS(X) X(metric_type) X(conformal_storage) X(electric_field) X(magnetic_field) X(vector_potential) X(zeroed_fields)
#endif
#define TEXTS(X) X(initial_data) X(initial_lapse) X(out_dir) X(solution_file) X(model) \
    X(maxwell_units) X(maxwell_index) OWN_TEXTS(X)
#define SWITCHES(X) X(swap_xz) X(give_bare_mass) X(multiply_old_lapse) X(keep_u_around) \
    X(maxwell_densitized) X(use_sources) X(solve_momentum_constraint) X(do_residuum_debug_output) X(do_initial_debug_output)
#define REALS(X) X(par_b) X(par_m_plus) X(par_m_minus) X(target_M_plus) X(target_M_minus) \
    X(par_q_plus) X(par_q_minus) X(alpha_duality_plus) X(alpha_duality_minus) \
    X(alpha_duality) X(tolerance) X(Newton_tol) X(adm_tol) \
    X(initial_lapse_psi_exponent) X(TP_epsilon) X(TP_Tiny) X(TP_Extend_Radius) X(throat)
#define VECTORS(X) X(center_offset) X(par_P_plus) X(par_P_minus) X(par_S_plus) X(par_S_minus)
/* clang-format on */

#define DECLARE_TEXT(name) extern const char *(name);
#define DECLARE_SWITCH(name) extern int(name);
#define DECLARE_REAL(name) extern double(name);
#define DECLARE_VECTOR(name) extern double(name)[3];
TEXTS(DECLARE_TEXT)
SWITCHES(DECLARE_SWITCH)
REALS(DECLARE_REAL)
VECTORS(DECLARE_VECTOR)

#endif

/* Names, meanings and defaults follow these sources:
 *
 *   TwoPuncturesC ec563ae  src/TwoPunctures.c
 *   AthenaK 2fe0e7f        src/pgen/z4c/two_punctures/z4c_two_puncture.cpp, z4c_one_puncture.cpp
 *   GR-Athena++ f7b5d22    src/pgen/z4c_two_punctures.cpp, src/z4c/one_puncture_z4c.cpp
 *   GRChombo 37e6595       Examples/BinaryBH/SimulationParameters.hpp, as in GRTeclyn a304283
 *   GRTeclyn of September 2026  Source/BlackHoles/TwoPuncturesInitialData.hpp and BoostedBH*
 *   GRFolres 5700231       Examples/BinaryBH4dST/SimulationParameters.hpp
 *   GRTresna 2e671e1       PsiAndAijFunctions.cpp, Examples/ScalarFieldBH/MatterParams.hpp
 *   Dendro-GR 74928bc      BSSN_GR/src/parameters.cpp and grUtils.cpp, include/parameters.h
 *   Our own thorns         their param.ccl, in clients/einstein_toolkit
 */
#include "formats/parameter_files/meanings.h"

#include "formats/text/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    PEER = 1 << CACTUS,
    OWN = 1 << OWN_THORN,
    ET = PEER | OWN,
    TPC = 1 << TWOPUNCTURES_C,
    ATH = 1 << ATHENA,
    ATH1 = 1 << ATHENA_SINGLE,
    GRC = 1 << CHOMBO,
    GRC_A = 1 << CHOMBO_APPROXIMATE,
    GRT = 1 << TECLYN,
    GRT_A = 1 << TECLYN_APPROXIMATE,
    TRES = 1 << TRESNA,
    DGR = 1 << DENDRO,
    DGR_A = 1 << DENDRO_APPROXIMATE,
    FLAT = TPC | ATH, /* with TwoPunctures' names, but a name for each component */
    TP = ET | FLAT,
    OTHER_TP = PEER | FLAT
};

#define SMOOTHING "epsilon and tiny are the ways to smooth"
#define SEMI_ISOTROPIC                                                                             \
    "this asks for a Kerr hole in semi-isotropic coordinates; kerr_newman in a JSON request "      \
    "gives one in quasi-isotropic coordinates"
#define SCOPED(name) "two_punctures." name

/* clang-format off */
static const meaning meanings[] = {
    /* Masses and charges */
    {TP,           {"par_m_plus", "par_m_minus"}, SCALAR, .slot = BARE_MASS},
    {ATH1,         {"punc_ADM_mass"}, SCALAR, .slot = BARE_MASS},
    {GRC,          {"TP_mass_plus", "TP_mass_minus"}, SCALAR, .slot = BARE_MASS},
    {GRC_A,        {"massA", "massB"}, SCALAR, .slot = BARE_MASS},
    {GRT,          {SCOPED("mass_plus"), SCOPED("mass_minus")}, SCALAR, .slot = BARE_MASS},
    {GRT_A,        {"bh1.mass", "bh2.mass"}, SCALAR, .slot = BARE_MASS},
    {TRES,         {"bh1_bare_mass", "bh2_bare_mass"}, SCALAR, .slot = BARE_MASS},
    {DGR | DGR_A,  {"BSSN_BH1.MASS", "BSSN_BH2.MASS"}, SCALAR, .slot = BARE_MASS},
    {TP,           {"target_M_plus", "target_M_minus"}, SCALAR, .slot = TARGET_MASS},
    {GRC,          {"TP_target_mass_plus", "TP_target_mass_minus"}, SCALAR, .slot = TARGET_MASS},
    {GRT,          {SCOPED("target_mass_plus"), SCOPED("target_mass_minus")}, SCALAR,
     .slot = TARGET_MASS},
    {DGR,          {"TPID_TARGET_M_PLUS", "TPID_TARGET_M_MINUS"}, SCALAR, .slot = TARGET_MASS},
    {TP,           {"give_bare_mass"}, SWITCH, .slot = GIVE_BARE_MASS},
    {DGR,          {"TPID_GIVE_BARE_MASS"}, SWITCH, .slot = GIVE_BARE_MASS},
    {GRC,          {"TP_calculate_target_masses"}, SWITCH, .slot = FIND_BARE_MASS},
    {GRT,          {SCOPED("calculate_target_masses")}, SWITCH, .slot = FIND_BARE_MASS},
    {ET,           {"par_q_plus", "par_q_minus"}, SCALAR, .slot = CHARGE},
    {ET,           {"alpha_duality_plus", "alpha_duality_minus"}, SCALAR, .slot = DUALITY},
    {ET,           {"alpha_duality"}, SCALAR_OF_BOTH, .slot = DUALITY},

    /* Places */
    {TP,           {"par_b"}, SCALAR, .slot = HALF_SEPARATION},
    {DGR,          {"TPID_PAR_B"}, SCALAR, .slot = HALF_SEPARATION},
    {ET,           {"center_offset"}, VECTOR, .slot = OFFSET},
    {FLAT,         {"center_offset#"}, SCALAR, .slot = OFFSET},
    {DGR,          {"TPID_CENTER_OFFSET.@"}, SCALAR, .slot = OFFSET},
    {PEER,         {"move_origin_x"}, SCALAR, .slot = MOVE_ORIGIN},
    {TP,           {"swap_xz"}, SWITCH, .slot = SWAP_XZ},
    {GRC,          {"TP_swap_xz"}, SWITCH, .slot = SWAP_XZ},
    {GRT,          {SCOPED("swap_xz")}, SWITCH, .slot = SWAP_XZ},
    {ATH1,         {"punc_center_x#"}, SCALAR, .slot = POSITION},
    {ATH1,         {"os_x#"}, SCALAR, .slot = POSITION},
    {GRC,          {"TP_offset_plus", "TP_offset_minus"}, SCALAR, .slot = POSITION},
    {GRC_A,        {"offsetA", "offsetB"}, VECTOR, .slot = POSITION},
    {GRC_A,        {"centerA", "centerB"}, VECTOR, .slot = ANCHOR},
    {GRC_A,        {"center"}, VECTOR, .slot = GRID_CENTER},
    {GRT,          {SCOPED("offset_plus"), SCOPED("offset_minus")}, SCALAR, .slot = POSITION},
    {GRT_A,        {"bh1.offset", "bh2.offset"}, VECTOR, .slot = POSITION},
    {GRT_A,        {"bh1.center", "bh2.center"}, VECTOR, .slot = ANCHOR},
    {GRT_A,        {"geometry.center"}, VECTOR, .slot = GRID_CENTER},
    {TRES,         {"bh1_offset", "bh2_offset"}, VECTOR, .slot = POSITION},
    {DGR | DGR_A,  {"BSSN_BH1.@", "BSSN_BH2.@"}, SCALAR, .slot = POSITION},

    /* Momenta and spins. Dendro's V is a momentum. */
    {ET,           {"par_P_plus", "par_P_minus"}, VECTOR, .slot = MOMENTUM},
    {FLAT,         {"par_P_plus#", "par_P_minus#"}, SCALAR, .slot = MOMENTUM},
    {GRC,          {"TP_momentum_plus", "TP_momentum_minus"}, VECTOR, .slot = MOMENTUM},
    {GRC_A,        {"momentumA", "momentumB"}, VECTOR, .slot = MOMENTUM},
    {GRT,          {SCOPED("momentum_plus"), SCOPED("momentum_minus")}, VECTOR, .slot = MOMENTUM},
    {GRT_A,        {"bh1.momentum", "bh2.momentum"}, VECTOR, .slot = MOMENTUM},
    {TRES,         {"bh1_momentum", "bh2_momentum"}, VECTOR, .slot = MOMENTUM},
    {DGR | DGR_A,  {"BSSN_BH1.V_@", "BSSN_BH2.V_@"}, SCALAR, .slot = MOMENTUM},
    {ET,           {"par_S_plus", "par_S_minus"}, VECTOR, .slot = SPIN},
    {FLAT,         {"par_S_plus#", "par_S_minus#"}, SCALAR, .slot = SPIN},
    {GRC,          {"TP_spin_plus", "TP_spin_minus"}, VECTOR, .slot = SPIN},
    {GRT,          {SCOPED("spin_plus"), SCOPED("spin_minus")}, VECTOR, .slot = SPIN},
    {TRES,         {"bh1_spin", "bh2_spin"}, VECTOR, .slot = SPIN},
    {DGR | DGR_A,  {"BSSN_BH1.SPIN", "BSSN_BH2.SPIN"}, SCALAR, .slot = POLAR_SPIN},
    {DGR | DGR_A,  {"BSSN_BH1.SPIN_THETA", "BSSN_BH2.SPIN_THETA"}, SCALAR, POLAR_SPIN, .element = 1},
    {DGR | DGR_A,  {"BSSN_BH1.SPIN_PHI", "BSSN_BH2.SPIN_PHI"}, SCALAR, POLAR_SPIN, .element = 2},

    /* Lapse and smoothing. The Athena codes replace TwoPunctures' lapse by their own. */
    {TPC,          {"initial_lapse"}, LAPSE_NUMBER, .slot = LAPSE},
    {DGR,          {"INITIAL_LAPSE"}, LAPSE_NUMBER, .slot = LAPSE},
    {GRC,          {"TP_initial_lapse"}, LAPSE_NAME, .slot = LAPSE},
    {DGR,          {"TPID_REPLACE_LAPSE_WITH_SQRT_CHI"}, SWITCH, .slot = LAPSE_IS_W},
    {ET | TPC,     {"initial_lapse_psi_exponent"}, SCALAR, .slot = LAPSE_EXPONENT},
    {GRC,          {"TP_initial_lapse_psi_exponent"}, SCALAR, .slot = LAPSE_EXPONENT},
    {DGR,          {"TPID_INITIAL_LAPSE_PSI_EXPONENT"}, SCALAR, .slot = LAPSE_EXPONENT},
    {ATH,          {"initial_lapse_psi_exponent"}, .treatment = NO_EFFECT},
    {TP | GRC,     {"TP_epsilon"}, SCALAR, .slot = EPSILON},
    {PEER,         {"TCP_epsilon"}, SCALAR, .slot = EPSILON},
    {PEER,         {"epsilon"}, SCALAR, .slot = EPSILON},
    {TP | GRC,     {"TP_Tiny"}, SCALAR, .slot = TINY},
    {PEER,         {"TCP_Tiny"}, SCALAR, .slot = TINY},
    {GRT,          {SCOPED("initial_lapse")}, LAPSE_NAME, .slot = LAPSE},
    {GRT,          {SCOPED("initial_lapse_psi_exponent")}, SCALAR, .slot = LAPSE_EXPONENT},
    {GRT,          {SCOPED("epsilon")}, SCALAR, .slot = EPSILON},
    {GRT,          {SCOPED("tiny")}, SCALAR, .slot = TINY},

    /* What only our own thorns have */
    {OWN,          {"model"}, WORD, .slot = MODEL},
    {OWN,          {"solution_file"}, WORD, .slot = SOLUTION_FILE},
    {OWN,          {"tolerance"}, SCALAR, .slot = TOLERANCE},
    {OWN,          {"Newton_tol"}, SCALAR, .slot = NEWTON_TOLERANCE},
    {OWN,          {"adm_tol"}, SCALAR, .slot = MASS_TOLERANCE},
    {OWN,          {"throat"}, NOT_APPLIED, .note = "give throat when you sample the fields"},
    {OWN,          {"npoints_*", "Newton_maxit"}, .treatment = NO_EFFECT},
    {OWN,          {"grid_setup_method", "use_external_initial_guess"}, .treatment = NO_EFFECT},
    {OWN,          {"electric_field", "magnetic_field"}, .treatment = NO_EFFECT},
    {OWN,          {"vector_potential", "zeroed_fields"}, .treatment = NO_EFFECT},
    {OWN,          {"maxwell_*"}, .treatment = NO_EFFECT},

    /* What must show that the holes are alone in an asymptotically flat space */
    {GRC | GRC_A,  {"scalar_amplitude"}, SCALAR, .slot = SCALAR_AMPLITUDE},
    {GRC | GRC_A,  {"scalar_*"}, MENTIONED, .slot = SCALAR_SETTING},
    {TRES,         {"is_periodic"}, VECTOR, .slot = PERIODIC},
    {TRES,         {"regularised_part_psi"}, SCALAR, .slot = DISTANT_PSI},
    {GRT | GRT_A,  {"FILE"}, MENTIONED, .slot = INCLUDED_FILE},

    /* The other solver */
    {OTHER_TP,     {"npoints_*", "Newton_*"}, .treatment = TUNES_SOLVER},
    {OTHER_TP,     {"adm_tol", "grid_setup_method"}, .treatment = TUNES_SOLVER},
    {PEER | TPC,   {"use_external_initial_guess"}, .treatment = TUNES_SOLVER},
    {GRC,          {"TP_npoints_*", "TP_Newton_*"}, .treatment = TUNES_SOLVER},
    {GRC,          {"TP_adm_tol", "TP_use_spectral_interpolation"}, .treatment = TUNES_SOLVER},
    {GRT,          {SCOPED("num_points_*"), SCOPED("solver_*")}, .treatment = TUNES_SOLVER},
    {GRT,          {SCOPED("adm_tol"), SCOPED("use_spectral_interpolation")},
     .treatment = TUNES_SOLVER},
    {TRES,         {"max_NL_iterations", "iter_tolerance"}, .treatment = TUNES_SOLVER},
    {DGR,          {"TPID_NPOINTS_*", "TPID_NEWTON_TOL"}, .treatment = TUNES_SOLVER},
    {DGR,          {"TPID_ADM_TOL", "TPID_GRID_SETUP_METHOD"}, .treatment = TUNES_SOLVER},
    {TP | ATH1,    {"verbose"}, .treatment = NO_EFFECT},
    {TP,           {"do_residuum_debug_output", "do_initial_debug_output"}, .treatment = NO_EFFECT},
    {ET,           {"keep_u_around", "rescale_sources"}, .treatment = NO_EFFECT},
    {ET,           {"schedule_in_ADMBase*"}, .treatment = NO_EFFECT},
    {TPC,          {"do_solution_file_output", "do_bam_file_output"}, .treatment = NO_EFFECT},
    {TPC,          {"outputdir", "conformal_state"}, .treatment = NO_EFFECT},
    {ATH | ATH1,   {"pgen_name", "n_punct"}, .treatment = NO_EFFECT},
    {ATH | ATH1,   {"user_hist", "user_srcs"}, .treatment = NO_EFFECT},
    {ATH | ATH1,   {"M1_enabled", "restart_tag"}, .treatment = NO_EFFECT},
    {ATH | ATH1,   {"impose_bitant_id"}, .treatment = NO_EFFECT},
    {GRT,          {SCOPED("verbose"), SCOPED("do_*")}, .treatment = NO_EFFECT},
    {GRT_A,        {SCOPED("*")}, .treatment = NO_EFFECT},
    {GRC,          {"TP_do_*"}, .treatment = NO_EFFECT},
    {GRC_A,        {"TP_*"}, .treatment = NO_EFFECT},
    {DGR,          {"TPID_VERBOSE", "TPID_FILEPREFIX"}, .treatment = NO_EFFECT},
    {DGR,          {"TPID_SOLVE_MOMENTUM_CONSTRAINT"}, .treatment = NO_EFFECT},
    {DGR_A,        {"TPID_*"}, .treatment = NO_EFFECT},

    /* What is not done here */
    {TP | GRC,     {"TP_Extend_Radius"}, NOT_APPLIED, .note = SMOOTHING},
    {PEER,         {"TCP_Extend_Radius"}, NOT_APPLIED, .note = SMOOTHING},
    {ET | TPC,     {"multiply_old_lapse"}, NOT_APPLIED, .note = "there is no earlier lapse here"},
    {GRC,          {"massA"}, NOT_APPLIED,
     .note = "the file has TP_ settings too, and a build with TwoPunctures reads only those"},
    {GRT,          {SCOPED("extend_radius")}, NOT_APPLIED, .note = SMOOTHING},
    {GRT,          {"bh1.mass"}, NOT_APPLIED,
     .note = "the file has two_punctures settings too, and a build with TwoPunctures takes its "
             "holes from those"},
    {GRT,          {"bh1.*", "bh2.*"}, .treatment = NO_EFFECT},
    {TRES,         {"phi_0", "dphi"}, UNSUPPORTED, .note = SCALAR_FIELD},
    {TRES,         {"pi_0", "dpi"}, UNSUPPORTED, .note = SCALAR_FIELD},
    {TRES,         {"scalar_amplitude", "pi_amplitude"}, UNSUPPORTED, .note = SCALAR_FIELD},
    {TRES,         {"phi_amplitude", "psi_reg"}, OTHER_DATA,
     .note = "this is an input of a forerunner of GRTresna, and those differ by a factor of 2 in "
             "what a bare mass means; write the holes as a JSON request"},
    {TRES,         {"input_filename"}, OTHER_DATA,
     .note = "this takes matter from a file, and only black holes are solved"},
    {GRT | GRT_A,  {"[two_punctures]", "[bh*"}, OTHER_DATA,
     .note = "a table is not read here; write each name in full, as in two_punctures.mass_plus"},
    {ET,           {"use_sources"}, UNSUPPORTED,
     .note = "this asks for matter, and only black holes are solved"},
    {TP,           {"solve_momentum_constraint"}, UNSUPPORTED,
     .note = "this asks for matter's momentum, and only black holes are solved"},
    {ATH1,         {"punc_velocity_x#"}, UNSUPPORTED,
     .note = "this asks for a Lorentz-boosted Schwarzschild hole, which is not conformally flat"},
    {ATH1,         {"punc_spin"}, OTHER_DATA,
     .note = "this asks for a hole in Kerr-Schild coordinates; kerr_newman in a JSON request gives "
             "one in quasi-isotropic coordinates"},
    {GRC | GRC_A,  {"kerr_mass"}, OTHER_DATA, .note = SEMI_ISOTROPIC},
    {GRT | GRT_A,  {"kerr.mass"}, OTHER_DATA, .note = SEMI_ISOTROPIC},
};

#define BINARY(mass, minus_mass, target) [HALF_SEPARATION] = {1}, [BARE_MASS] = {mass},            \
    [BARE_MASS_MINUS] = {minus_mass}, [TARGET_MASS] = {target}, [TARGET_MASS_MINUS] = {target}
#define BARE_WITH(lapse) [GIVE_BARE_MASS] = {1}, [LAPSE] = {lapse}, [LAPSE_EXPONENT] = {-2}

static const dialect_traits dialects[DIALECT_COUNT] = {
    [CACTUS] = {"Cactus", false, {BINARY(1, 1, 0.5), BARE_WITH(PUNC_LAPSE_ONE)}},
    [OWN_THORN] = {"Punctured", false, {BINARY(1, 1, 0.5), BARE_WITH(PUNC_LAPSE_ONE),
                                        [NEWTON_TOLERANCE] = {1e-10}, [MASS_TOLERANCE] = {1e-10}}},
    [TWOPUNCTURES_C] = {"TwoPuncturesC", false, {BINARY(1, 0, 0.5), BARE_WITH(PUNC_LAPSE_PSI_N)}},
    [ATHENA] = {"Athena", false, {BINARY(1, 1, 1), BARE_WITH(PUNC_LAPSE_PSI_N),
                                  [MOMENTUM] = {0, 0.5, 0}, [MOMENTUM_MINUS] = {0, 0.5, 0}}},
    [ATHENA_SINGLE] = {"Athena", true, {[BARE_MASS] = {1}, BARE_WITH(PUNC_LAPSE_PSI_N)}},
    [CHOMBO] = {"GRChombo", true, {BARE_WITH(PUNC_LAPSE_PSI_N), [EPSILON] = {1e-6}}},
    [CHOMBO_APPROXIMATE] = {"GRChombo", true, {BARE_WITH(PUNC_LAPSE_W)}},
    [TECLYN] = {"GRTeclyn", true, {BARE_WITH(PUNC_LAPSE_PSI_N), [EPSILON] = {1e-6}}},
    [TECLYN_APPROXIMATE] = {"GRTeclyn", true, {BARE_WITH(PUNC_LAPSE_W)}},
    [TRESNA] = {"GRTresna", true, {BARE_WITH(PUNC_LAPSE_ONE), [DISTANT_PSI] = {1}}},
    [DENDRO] = {"Dendro-GR", false, {BARE_WITH(PUNC_LAPSE_PSI_N), [EPSILON] = {1e-6},
                                     [TINY] = {1e-15}}},
    [DENDRO_APPROXIMATE] = {"Dendro-GR", true, {BARE_WITH(PUNC_LAPSE_W)}},
};
/* clang-format on */

enum { NAME_COUNT = 2 * (sizeof meanings / sizeof *meanings) };

const dialect_traits *dialect_traits_of(dialect code)
{
    return &dialects[code];
}

/* The nth of all the names, or NULL if the dialect lacks it. */
static const char *pattern_at(dialect code, size_t n)
{
    return meanings[n / 2].dialects >> code & 1 ? meanings[n / 2].names[n % 2] : NULL;
}

static int first_axis(char placeholder)
{
    return placeholder == '#' ? '1' : placeholder == '@' ? 'X' : 0;
}

static bool matches(const char *pattern, const char *name, parameter_match *match)
{
    for (; *pattern && *pattern != '*'; pattern++, name++) {
        const int upper = toupper((unsigned char)*name), first = first_axis(*pattern);
        if (first ? upper < first || upper > first + 2 : upper != toupper(*pattern)) {
            return false;
        }
        match->element = first ? upper - first : match->element;
        match->exact &= *name == (first ? upper : *pattern);
    }
    return *pattern || !*name;
}

parameter_match meaning_of(dialect code, const char *name)
{
    for (size_t n = 0; n < NAME_COUNT; n++) {
        const meaning *row = &meanings[n / 2];
        const char *pattern = pattern_at(code, n);
        parameter_match match = {row, row->slot + n % 2, row->element, true, pattern};
        if (pattern && matches(pattern, name, &match)) {
            return match;
        }
    }
    return (parameter_match){0};
}

static parameter_name spell(const char *pattern, int axis)
{
    parameter_name name;
    snprintf(name.text, sizeof name.text, "%s", pattern);
    char *placeholder = strpbrk(name.text, "#@");
    if (placeholder) {
        *placeholder = (char)(first_axis(*placeholder) + axis);
    }
    return name;
}

parameter_name meaning_nearest(dialect code, const char *name)
{
    const char *patterns[NAME_COUNT + 1] = {NULL};
    for (size_t n = 0, count = 0; n < NAME_COUNT; n++) {
        patterns[count] = pattern_at(code, n);
        count += patterns[count] != NULL;
    }
    const char *nearest = text_nearest(name, patterns);
    const char *axes = "123XYZ", *last = *name ? strchr(axes, name[strlen(name) - 1]) : NULL;
    return spell(nearest ? nearest : "", last ? (int)(last - axes) % 3 : 0);
}

parameter_name meaning_name_of(dialect code, slot quantity, int element)
{
    for (size_t n = 0; n < NAME_COUNT; n++) {
        const meaning *row = &meanings[n / 2];
        if (pattern_at(code, n) && row->treatment < TUNES_SOLVER && row->slot + n % 2 == quantity) {
            return spell(pattern_at(code, n), element);
        }
    }
    return spell("", 0);
}

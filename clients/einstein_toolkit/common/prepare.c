/* Gets the solution, once. The first process solves or reads it and sends the others its bytes, so
 * all of them hold the same data even if their processors round differently. */
#include "thorn.h"

#include <stdio.h>
#include <stdlib.h>

#ifdef HAVE_CAPABILITY_MPI
#include <mpi.h>
#endif

/* Cactus calls us for each level and component, and again after regridding. */
static Punctured_Prepared prepared;

const Punctured_Prepared *Punctured_Result(void)
{
    return &prepared;
}

static void inform(const char *line)
{
    CCTK_INFO(line);
}

static punctured_binary read_binary(void)
{
    DECLARE_CCTK_PARAMETERS;
    punctured_binary binary = {
        .kerr_newman = CCTK_EQUALS(model, "kerr_newman"),
        .give_bare_mass = give_bare_mass,
        .swap_xz = swap_xz,
        .b = par_b,
        .bare_mass = {par_m_plus, par_m_minus},
        .target_mass = {target_M_plus, target_M_minus},
        .charge = {par_q_plus, par_q_minus},
        .duality_angle = {alpha_duality + alpha_duality_plus, alpha_duality + alpha_duality_minus},
        .newton_tolerance = Newton_tol,
        .mass_tolerance = adm_tol,
        .tolerance = tolerance,
    };
    for (int i = 0; i < 3; i++) {
        binary.center_offset[i] = center_offset[i];
        binary.momentum[0][i] = par_P_plus[i];
        binary.momentum[1][i] = par_P_minus[i];
        binary.spin[0][i] = par_S_plus[i];
        binary.spin[1][i] = par_S_minus[i];
    }
    return binary;
}

static punc_maxwell read_maxwell(void)
{
    DECLARE_CCTK_PARAMETERS;
    punc_maxwell maxwell = {.lower_index = CCTK_EQUALS(maxwell_index, "lower"),
                            .densitized = maxwell_densitized};
    for (int units = 0; units < PUNC_MAXWELL_UNITS_COUNT; units++) {
        if (CCTK_EQUALS(maxwell_units, punc_maxwell_units_name((punc_maxwell_units)units))) {
            maxwell.units = (punc_maxwell_units)units;
        }
    }
    return maxwell;
}

static punctured_options read_options(int state)
{
    DECLARE_CCTK_PARAMETERS;
    punctured_options options = {.maxwell = read_maxwell(),
                                 .throat = throat,
                                 .extend_radius = TP_Extend_Radius,
                                 .multiply_old_lapse = multiply_old_lapse,
                                 .conformal_state = state};
    punc_sampling_init(&options.sampling);
    options.sampling.lapse = Punctured_Lapse();
    options.sampling.lapse_exponent = initial_lapse_psi_exponent;
    options.sampling.epsilon = TP_epsilon;
    options.sampling.tiny = TP_Tiny;
    return options;
}

static void stop_on(punc_status status, const punc_error *error)
{
    if (status) {
        CCTK_VERROR("%s", error->message);
    }
}

#ifdef HAVE_CAPABILITY_MPI
/* *solution is NULL on every process but the first. */
static void broadcast(punc_solution **solution)
{
    unsigned char *bytes = NULL;
    size_t size = 0;
    punc_error error;
    if (*solution) {
        stop_on(punc_solution_encode(*solution, &bytes, &size, &error), &error);
        punc_solution_free(*solution);
    }
    int count = (int)size; /* a solution file has at most 2^29 bytes */
    MPI_Bcast(&count, 1, MPI_INT, 0, MPI_COMM_WORLD);
    bytes = bytes ? bytes : malloc((size_t)count);
    if (!bytes) {
        CCTK_ERROR("out of memory");
    }
    MPI_Bcast(bytes, count, MPI_BYTE, 0, MPI_COMM_WORLD);
    stop_on(punc_solution_decode(bytes, (size_t)count, solution, &error), &error);
    free(bytes);
}
#endif

/* Flat data gives an electric charge no magnetic field, even if it spins or moves. */
static bool has_magnetic_field(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    bool monopole = false;
    bool current = false;
    for (int n = 0; n < summary->hole_count; n++) {
        const punc_solved_hole *hole = &summary->holes[n];
        monopole |= hole->magnetic_charge != 0;
        for (int i = 0; i < 3; i++) {
            current |= hole->charge != 0 && (hole->spin[i] != 0 || hole->momentum[i] != 0);
        }
    }
    return monopole || (current && summary->request.kind != PUNC_PUNCTURES);
}

/* Other thorns read the bare masses from the parameters. */
static void steer(const char *name, double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.17g", value);
    CCTK_ParameterSet(name, CCTK_THORNSTRING, text);
}

static void prepare(const cGH *grid, int state)
{
    DECLARE_CCTK_PARAMETERS;
    const punctured_binary binary = read_binary();
    const bool first = CCTK_MyProc(grid) == 0;
    punc_solution *solution = NULL;
    punc_error error;
    if (first) {
        stop_on(*solution_file ? punctured_load(solution_file, &solution, &error)
                               : punctured_solve(&binary, Punctured_Warn, &solution, &error),
                &error);
    }
#ifdef HAVE_CAPABILITY_MPI
    if (CCTK_nProcs(grid) > 1) {
        broadcast(&solution);
    }
#endif
    if (!solution) {
        CCTK_ERROR("there are several processes, but this thorn was compiled without MPI");
    }
    punctured_holes(solution, *solution_file ? NULL : &binary, prepared.holes);
    prepared.total = punc_solution_summary(solution)->adm;
    prepared.charged = punctured_has_charge(solution);
    prepared.magnetized = has_magnetic_field(solution);
    if (first) {
        punctured_describe(solution, inform);
        punctured_warnings(solution, Punctured_Warn);
        Punctured_WriteMetadata(solution, prepared.holes);
    }
    steer("par_m_plus", prepared.holes[0].bare_mass);
    steer("par_m_minus", prepared.holes[1].bare_mass);
    const punctured_options options = read_options(state);
    stop_on(punctured_data_create(solution, &options, &prepared.data, &error), &error);
}

void Punctured_PrepareData(CCTK_ARGUMENTS, int state)
{
    DECLARE_CCTK_ARGUMENTS;
    if (!prepared.data) {
        prepare(cctkGH, state);
    }
    *mp = prepared.holes[0].bare_mass;
    *mm = prepared.holes[1].bare_mass;
    *mp_adm = prepared.holes[0].puncture_mass;
    *mm_adm = prepared.holes[1].puncture_mass;
    *E = prepared.total.mass;
    *J1 = prepared.total.angular_momentum[0];
    *J2 = prepared.total.angular_momentum[1];
    *J3 = prepared.total.angular_momentum[2];
}

void Punctured_Release(CCTK_ARGUMENTS)
{
    (void)cctkGH;
    punctured_data_free(prepared.data);
    prepared.data = NULL;
}

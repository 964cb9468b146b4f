/* libTwoPunctures: the calls of TwoPuncturesC, answered by libpuncture. See docs/how-to/codes.md.
 *
 * Set the parameters, make the data, fill each block, then finalise. There is one set of parameters
 * in a process. Several threads may fill blocks at once. The calls have no way to report a failure,
 * so one that fails prints the cause and ends the process with EXIT_FAILURE. */
#ifndef PUNCTURED_TWOPUNCTURES_H
#define PUNCTURED_TWOPUNCTURES_H

#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

#pragma GCC visibility push(default)

/* The values of the keys grid_setup_method, initial_lapse and conformal_state. */
enum { taylor_expansion, evaluation };
enum { antisymmetric, averaged, psin, brownsville };
enum { NONSTATIC, FACTOR0, FACTOR1, FACTOR2 };

typedef struct ini_data ini_data;

/* A key keeps its default until it is set, and takes it again at TwoPunctures_finalise. As in
 * TwoPuncturesC, this call does not undo what has been set. */
void TwoPunctures_params_set_default(void);

/* Sets keys from a file of key=value lines. */
void TwoPunctures_params_set_inputfile(const char *path);

void TwoPunctures_params_set_Real(const char *key, double value);
void TwoPunctures_params_set_Int(const char *key, int value);
void TwoPunctures_params_set_Boolean(const char *key, bool value);
void TwoPunctures_params_set_String(const char *key, const char *value);

/* Once the data is made, par_m_plus and par_m_minus hold its bare masses. The keys mp_adm, mm_adm,
 * E and J1 to J3 then give the ADM mass of each puncture, and the total mass and angular momentum.
 */
double params_get_real(const char *key);
int params_get_int(const char *key);

/* Solves for the parameters, or takes the solution file or request that the key solution_file
 * names. The key throat widens small horizons. It first sets the keys of the file punctured.keys,
 * if the working directory has one. The variables PUNCTURED_INITIAL_DATA and PUNCTURED_THROAT stand
 * in for those two keys, but each process has its own environment. */
ini_data *TwoPunctures_make_initial_data(void);

/* For imin <= (i, j, k) < imax, writes the values at (x[i], y[j], z[k]) to the element
 * i + shape[0] (j + shape[1] k) of each array that is not NULL. conformal_state says how many of
 * psi and its derivatives are written. Each derivative is divided by psi, and the metric by psi^4.
 */
void TwoPunctures_Cartesian_interpolation(
    ini_data *data, const int *imin, const int *imax, const int *shape, const double *x,
    const double *y, const double *z, double *alp, double *psi, double *psix, double *psiy,
    double *psiz, double *psixx, double *psixy, double *psixz, double *psiyy, double *psiyz,
    double *psizz, double *gxx, double *gxy, double *gxz, double *gyy, double *gyz, double *gzz,
    double *kxx, double *kxy, double *kxz, double *kyy, double *kyz, double *kzz);

/* The variables of BSSN and CCZ4. Tensors run xx, xy, xz, yy, yz, zz. */
typedef struct TwoPunctures_conformal_data {
    double chi; /* det(gamma)^(-1/3) */
    double metric[6];
    double trace;        /* of K_ij */
    double curvature[6]; /* chi times the trace-free part of K_ij */
    double connection[3];
    double lapse;
} TwoPunctures_conformal_data;

/* Ours alone: those variables at one point. */
TwoPunctures_conformal_data TwoPunctures_conformal_at(ini_data *data, const double position[3]);

/* Frees the data, which may be NULL, and forgets the parameters. */
void TwoPunctures_finalise(ini_data *data);

#pragma GCC visibility pop

#ifdef __cplusplus
}
#endif

#endif

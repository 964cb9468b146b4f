/* The variables that the thorn can see. Here they are globals. */
#ifndef STAND_IN_CCTK_ARGUMENTS_H
#define STAND_IN_CCTK_ARGUMENTS_H

#define CCTK_ARGUMENTS const cGH *cctkGH
#define DECLARE_CCTK_ARGUMENTS __attribute__((unused)) const int *cctk_lsh = cctkGH->lsh

/* clang-format off */
#define ADM(X) X(gxx) X(gxy) X(gxz) X(gyy) X(gyz) X(gzz) X(kxx) X(kxy) X(kxz) X(kyy) X(kyz) X(kzz)
#ifdef THORN_IS_PuncturedX
#define GRID_FUNCTIONS(X) X(vcoordx) X(vcoordy) X(vcoordz) X(alp) ADM(X) X(puncture_u)
#else
#define GRID_FUNCTIONS(X) X(x) X(y) X(z) X(alp) \
    X(psi) X(psix) X(psiy) X(psiz) X(psixx) X(psixy) X(psixz) X(psiyy) X(psiyz) X(psizz) \
    ADM(X) X(puncture_u)
extern int conformal_state[];
#endif
#define SCALARS(X) X(mp) X(mm) X(mp_adm) X(mm_adm) X(E) X(J1) X(J2) X(J3)
/* clang-format on */

#define DECLARE_VARIABLE(name) extern double(name)[];
GRID_FUNCTIONS(DECLARE_VARIABLE)
SCALARS(DECLARE_VARIABLE)

#endif

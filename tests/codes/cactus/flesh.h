/* What the stand-ins for Cactus's drivers share. */
#ifndef STAND_IN_FLESH_H
#define STAND_IN_FLESH_H

#include "cctk.h"
#include "cctk_Arguments.h"
#include "cctk_Parameters.h"

/* Each argument is name=value. Beside the thorn's parameters there are rank=0 or rank=1, to be one
 * of two processes, and other_thorn, which is then active. */
void read_parameters(int argc, char **argv);

/* Prints each scalar as "# name value". */
void print_scalars(void);

#endif

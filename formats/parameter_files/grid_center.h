/* Where GRChombo and GRTeclyn put the centre of a grid whose file does not set it. */
#ifndef FORMATS_PARAMETER_FILES_GRID_CENTER_H
#define FORMATS_PARAMETER_FILES_GRID_CENTER_H

#include "formats/parameter_files/meanings.h"

/* Takes decoded text of CHOMBO_APPROXIMATE or TECLYN_APPROXIMATE. False if the file's settings of
 * the grid are missing or unreadable. */
bool grid_center_by_default(const char *text, dialect code, double center[3]);

#endif

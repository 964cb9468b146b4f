#include "formats/grids/grid_box.h"

const char *const grid_centerings[] = {"vertex", "cell", NULL};

const char *grid_centering(const grid_box *box)
{
    return grid_centerings[box->cell_centered];
}

/* Takes the place of the HDF5 writer, in the binding that loads where libhdf5 is absent. */
#include "formats/grid_files/hdf5_frame.h"

/* NOLINTNEXTLINE(readability-non-const-parameter): the real one writes to `ends` */
bool hdf5_frame_write(const frame_subject *subject, FILE *stream, size_t *ends,
                      problem_report *problem)
{
    (void)subject;
    (void)stream;
    (void)ends;
    return PROBLEM_IN_FIELD(problem, "format",
                            "HDF5 was absent when this package was compiled, or is absent now; "
                            "install it (Debian's libhdf5-dev) and then the package again, or "
                            "choose another format");
}

/* Describes the boxes of a hierarchy in the Grid Data Format, which yt reads.
 *
 * That format has its own names for the datasets, and yt takes no ghost cells in it. So each box
 * gets virtual datasets, which show the inside of the real ones and take no room.
 */
#ifndef FORMATS_GRID_FILES_HDF5_GDF_H
#define FORMATS_GRID_FILES_HDF5_GDF_H

#include "formats/grid_files/frame_subject.h"
#include "formats/grid_files/hdf5_objects.h"

bool hdf5_gdf_describe(hid_t file, const hdf5_properties *lists, const frame_subject *subject);

#endif

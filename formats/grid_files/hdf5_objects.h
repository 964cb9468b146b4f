/* What the writers of HDF5 share. A call that is given a failed handle fails in turn. */
#ifndef FORMATS_GRID_FILES_HDF5_OBJECTS_H
#define FORMATS_GRID_FILES_HDF5_OBJECTS_H

#include "formats/grids/grid_box.h"

#include <hdf5.h>

/* A `count` of 0 makes a scalar. */
bool hdf5_put_attribute(hid_t object, const char *name, hid_t type, hsize_t count,
                        const void *data);
bool hdf5_put_text(hid_t object, const char *name, const char *text);
bool hdf5_put_number(hid_t object, const char *name, double number);
bool hdf5_put_integer(hid_t object, const char *name, int number);

/* The attributes origin, spacing, first_point and centering. */
bool hdf5_put_geometry(hid_t object, const grid_box *box);

typedef struct hdf5_properties {
    hid_t file, access, link, group, dataset;
} hdf5_properties;

/* Release them even after a failure. */
bool hdf5_properties_make(hdf5_properties *lists);
void hdf5_properties_release(const hdf5_properties *lists);

#endif

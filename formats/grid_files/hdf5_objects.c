#include "formats/grid_files/hdf5_objects.h"

bool hdf5_put_attribute(hid_t object, const char *name, hid_t type, hsize_t count, const void *data)
{
    const hid_t space = count ? H5Screate_simple(1, &count, NULL) : H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    const bool ok = H5Awrite(attribute, type, data) >= 0;
    H5Aclose(attribute);
    H5Sclose(space);
    return ok;
}

bool hdf5_put_text(hid_t object, const char *name, const char *text)
{
    const hid_t type = H5Tcopy(H5T_C_S1);
    const bool ok = text && H5Tset_size(type, H5T_VARIABLE) >= 0 &&
                    H5Tset_cset(type, H5T_CSET_UTF8) >= 0 &&
                    hdf5_put_attribute(object, name, type, 0, (const void *)&text);
    H5Tclose(type);
    return ok;
}

bool hdf5_put_number(hid_t object, const char *name, double number)
{
    return hdf5_put_attribute(object, name, H5T_NATIVE_DOUBLE, 0, &number);
}

bool hdf5_put_integer(hid_t object, const char *name, int number)
{
    return hdf5_put_attribute(object, name, H5T_NATIVE_INT, 0, &number);
}

bool hdf5_put_geometry(hid_t object, const grid_box *box)
{
    double first_point[3];
    for (int axis = 0; axis < 3; axis++) {
        first_point[axis] = grid_coordinate(box, axis, 0);
    }
    return hdf5_put_attribute(object, "origin", H5T_NATIVE_DOUBLE, 3, box->origin) &&
           hdf5_put_attribute(object, "spacing", H5T_NATIVE_DOUBLE, 3, box->spacing) &&
           hdf5_put_attribute(object, "first_point", H5T_NATIVE_DOUBLE, 3, first_point) &&
           hdf5_put_text(object, "centering", grid_centering(box));
}

/* Without timestamps, equal data gives equal bytes. Without a block for small data, the datasets
 * lie in the order of their making. */
bool hdf5_properties_make(hdf5_properties *lists)
{
    *lists = (hdf5_properties){H5Pcreate(H5P_FILE_CREATE), H5Pcreate(H5P_FILE_ACCESS),
                               H5Pcreate(H5P_LINK_CREATE), H5Pcreate(H5P_GROUP_CREATE),
                               H5Pcreate(H5P_DATASET_CREATE)};
#if H5_VERSION_GE(1, 10, 7)
    H5Pset_file_locking(lists->access, false, true); /* cluster file systems may have no locks */
#endif
    return H5Pset_obj_track_times(lists->file, false) >= 0 &&
           H5Pset_obj_track_times(lists->group, false) >= 0 &&
           H5Pset_obj_track_times(lists->dataset, false) >= 0 &&
           H5Pset_small_data_block_size(lists->access, 0) >= 0 &&
           H5Pset_create_intermediate_group(lists->link, 1) >= 0 &&
           H5Pset_alloc_time(lists->dataset, H5D_ALLOC_TIME_EARLY) >= 0 &&
           H5Pset_fill_time(lists->dataset, H5D_FILL_TIME_NEVER) >= 0;
}

void hdf5_properties_release(const hdf5_properties *lists)
{
    H5Pclose(lists->file);
    H5Pclose(lists->access);
    H5Pclose(lists->link);
    H5Pclose(lists->group);
    H5Pclose(lists->dataset);
}

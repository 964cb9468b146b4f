#include "formats/hdf5_frame.h"

#include "formats/documents.h"
#include "formats/json_output.h"
#include "formats/submission.h"

#include <errno.h>
#include <fcntl.h>
#include <hdf5.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define FAILED "cannot lay out the HDF5 file in the scratch directory"

/* libhdf5 has global state, and many builds of it have no lock of their own. */
static pthread_mutex_t library_lock = PTHREAD_MUTEX_INITIALIZER;

/* ---- Attributes. A call that is given a failed handle fails in turn. ---- */

/* A `count` of 0 makes a scalar. */
static bool put_attribute(hid_t object, const char *name, hid_t type, hsize_t count,
                          const void *data)
{
    const hid_t space = count ? H5Screate_simple(1, &count, NULL) : H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    const bool ok = H5Awrite(attribute, type, data) >= 0;
    H5Aclose(attribute);
    H5Sclose(space);
    return ok;
}

static bool put_text(hid_t object, const char *name, const char *text)
{
    const hid_t type = H5Tcopy(H5T_C_S1);
    const bool ok = text && H5Tset_size(type, H5T_VARIABLE) >= 0 &&
                    H5Tset_cset(type, H5T_CSET_UTF8) >= 0 &&
                    put_attribute(object, name, type, 0, (const void *)&text);
    H5Tclose(type);
    return ok;
}

static bool put_number(hid_t object, const char *name, double number)
{
    return put_attribute(object, name, H5T_NATIVE_DOUBLE, 0, &number);
}

static bool put_provenance(hid_t file, const frame_subject *subject)
{
    const punc_sampling *sampling = &subject->query->sampling;
    char id[SOLUTION_ID_SIZE], warnings[PUNC_WARNINGS_SIZE];
    punc_solution_warnings(subject->solution, warnings, sizeof warnings);
    solution_id_of(subject->solution, id);
    json_t *document = document_solution(subject->solution);
    char *text = output_json(document, false);
    const bool ok = put_text(file, "generator", DOCUMENT_GENERATOR) &&
                    put_text(file, "solution_id", id) && put_text(file, "solution", text) &&
                    put_text(file, "warnings", warnings) &&
                    put_text(file, "lapse", punc_lapse_name(sampling->lapse)) &&
                    put_number(file, "lapse_exponent", sampling->lapse_exponent) &&
                    put_number(file, "epsilon", sampling->epsilon) &&
                    put_number(file, "tiny", sampling->tiny) &&
                    put_attribute(file, "non_finite", H5T_NATIVE_UINT64, 0, &subject->non_finite);
    free(text);
    json_decref(document);
    return ok;
}

static bool put_geometry(hid_t object, const grid_box *box)
{
    double first_point[3];
    for (int axis = 0; axis < 3; axis++) {
        first_point[axis] = grid_coordinate(box, axis, 0);
    }
    return put_attribute(object, "origin", H5T_NATIVE_DOUBLE, 3, box->origin) &&
           put_attribute(object, "spacing", H5T_NATIVE_DOUBLE, 3, box->spacing) &&
           put_attribute(object, "first_point", H5T_NATIVE_DOUBLE, 3, first_point) &&
           put_text(object, "centering", grid_centering(box));
}

/* ---- The sparse file ---- */

typedef struct property_lists {
    hid_t file, access, link, group, dataset;
} property_lists;

/* Without timestamps, equal data gives equal bytes. Without a block for small data, the datasets
 * lie in the order of their making. */
static bool make_properties(property_lists *lists)
{
    *lists = (property_lists){H5Pcreate(H5P_FILE_CREATE), H5Pcreate(H5P_FILE_ACCESS),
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

static bool place_box(hid_t file, const property_lists *lists, const sample_query *query,
                      const grid_box *box, size_t *offsets)
{
    const hsize_t dimensions[3] = {box->shape[2], box->shape[1], box->shape[0]};
    const hid_t space = H5Screate_simple(3, dimensions, NULL);
    const hid_t group = *box->name
                            ? H5Gcreate2(file, box->name, lists->link, lists->group, H5P_DEFAULT)
                            : H5Gopen2(file, "/", H5P_DEFAULT);
    bool ok = put_geometry(group, box);
    for (int f = 0; ok && f < query->field_count; f++) {
        const hid_t dataset =
            H5Dcreate2(group, punc_field_name(query->fields[f]), H5T_NATIVE_DOUBLE, space,
                       H5P_DEFAULT, lists->dataset, H5P_DEFAULT);
        offsets[f] = H5Dget_offset(dataset);
        ok = offsets[f] != HADDR_UNDEF && put_geometry(dataset, box);
        H5Dclose(dataset);
    }
    H5Gclose(group);
    H5Sclose(space);
    return ok;
}

static bool write_sparse_file(const char *path, const frame_subject *subject, size_t *offsets)
{
    const sample_query *query = subject->query;
    H5dont_atexit(); /* its handler crashes on a file that a full disk kept from closing */
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    property_lists lists;
    bool ok = make_properties(&lists);
    const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, lists.file, lists.access);
    ok = ok && put_provenance(file, subject);
    for (size_t b = 0; ok && b < query->box_count; b++) {
        ok = place_box(file, &lists, query, &query->boxes[b],
                       offsets + b * (size_t)query->field_count);
    }
    ok = H5Fclose(file) >= 0 && ok;
    H5Pclose(lists.file);
    H5Pclose(lists.access);
    H5Pclose(lists.link);
    H5Pclose(lists.group);
    H5Pclose(lists.dataset);
    return ok;
}

/* ---- From the file to the frame ---- */

static bool copy_range(int descriptor, size_t from, size_t to, FILE *stream)
{
    char buffer[BUFSIZ];
    while (from < to) {
        const size_t wanted = to - from < sizeof buffer ? to - from : sizeof buffer;
        const ssize_t got = pread(descriptor, buffer, wanted, (off_t)from);
        if (got <= 0) {
            return false;
        }
        from += fwrite(buffer, 1, (size_t)got, stream) ? (size_t)got : to;
    }
    return from == to;
}

/* Turns each array's offset in the file into its place in the frame. */
static bool cut_out_arrays(int descriptor, const sample_query *query, FILE *stream, size_t *offsets)
{
    const size_t field_count = (size_t)query->field_count;
    size_t position = 0;
    for (size_t i = 0; i < query->box_count * field_count; i++) {
        if (!copy_range(descriptor, position, offsets[i], stream)) {
            return false;
        }
        position = offsets[i] + file_frame_array_length(query, i / field_count) * sizeof(double);
        offsets[i] = (size_t)ftell(stream);
    }
    struct stat status;
    return fstat(descriptor, &status) == 0 &&
           copy_range(descriptor, position, (size_t)status.st_size, stream);
}

bool hdf5_frame_write(const frame_subject *subject, FILE *stream, size_t *ends,
                      problem_report *problem)
{
    const sample_query *query = subject->query;
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/punctured-hdf5-XXXXXX", subject->scratch_directory);
    const int descriptor = mkostemp(path, O_CLOEXEC);
    if (descriptor < 0) {
        problem_from_errno(problem, errno, FAILED);
        return false;
    }
    /* libhdf5 recovers badly from a full disk, so see first that there is room. */
    const size_t blocks = 8 + 2 * query->box_count * (size_t)query->field_count;
    int failure = posix_fallocate(descriptor, 0, (off_t)blocks * 4096);
    if (failure != ENOSPC && failure != EDQUOT) {
        pthread_mutex_lock(&library_lock);
        errno = 0;
        const bool ok = write_sparse_file(path, subject, ends) &&
                        cut_out_arrays(descriptor, query, stream, ends);
        failure = ok ? 0 : errno ? errno : EIO;
        pthread_mutex_unlock(&library_lock);
    }
    unlink(path);
    close(descriptor);
    if (failure) {
        problem_from_errno(problem, failure, FAILED);
    }
    return !failure;
}

#include "formats/grid_files/hdf5_frame.h"

#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/grid_files/hdf5_gdf.h"
#include "formats/grid_files/hdf5_objects.h"
#include "formats/json/json_output.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define FAILED "cannot lay out the HDF5 file in the scratch directory"

/* libhdf5 has global state, and many builds of it have no lock of their own. */
static pthread_mutex_t library_lock = PTHREAD_MUTEX_INITIALIZER;

/* ---- The sparse file ---- */

static bool put_provenance(hid_t file, const frame_subject *subject)
{
    const punc_sampling *sampling = &subject->query->sampling;
    const punc_maxwell *maxwell = &subject->query->maxwell;
    char id[SOLUTION_ID_SIZE], warnings[PUNC_WARNINGS_SIZE];
    const char *advice = sample_query_warning(subject->query, subject->solution);
    const int used = advice ? snprintf(warnings, sizeof warnings, "%s\n", advice) : 0;
    punc_solution_warnings(subject->solution, warnings + used, sizeof warnings - (size_t)used);
    solution_id_of(subject->solution, id);
    char *text = output_json_taking(document_solution(subject->solution), false);
    const bool ok =
        hdf5_put_text(file, "generator", DOCUMENT_GENERATOR) &&
        hdf5_put_text(file, "solution_id", id) && hdf5_put_text(file, "solution", text) &&
        hdf5_put_text(file, "warnings", warnings) &&
        hdf5_put_text(file, "lapse", punc_lapse_name(sampling->lapse)) &&
        hdf5_put_number(file, "lapse_exponent", sampling->lapse_exponent) &&
        hdf5_put_number(file, "epsilon", sampling->epsilon) &&
        hdf5_put_number(file, "tiny", sampling->tiny) &&
        hdf5_put_number(file, "throat", subject->query->throat) &&
        hdf5_put_text(file, "maxwell_units", punc_maxwell_units_name(maxwell->units)) &&
        hdf5_put_text(file, "maxwell_index", sample_index_names[maxwell->lower_index]) &&
        hdf5_put_attribute(file, "maxwell_densitized", H5T_NATIVE_INT, 0, &maxwell->densitized) &&
        hdf5_put_attribute(file, "non_finite", H5T_NATIVE_UINT64, 0, &subject->non_finite);
    free(text);
    return ok;
}

static bool place_box(hid_t file, const hdf5_properties *lists, const sample_query *query,
                      const grid_box *box, size_t *offsets)
{
    const hsize_t dimensions[3] = {box->shape[2], box->shape[1], box->shape[0]};
    const hid_t space = H5Screate_simple(3, dimensions, NULL);
    const hid_t group = *box->name
                            ? H5Gcreate2(file, box->name, lists->link, lists->group, H5P_DEFAULT)
                            : H5Gopen2(file, "/", H5P_DEFAULT);
    bool ok = hdf5_put_geometry(group, box);
    for (int f = 0; ok && f < query->field_count; f++) {
        const hid_t dataset =
            H5Dcreate2(group, punc_field_name(query->fields[f]), H5T_NATIVE_DOUBLE, space,
                       H5P_DEFAULT, lists->dataset, H5P_DEFAULT);
        offsets[f] = H5Dget_offset(dataset);
        ok = offsets[f] != HADDR_UNDEF && hdf5_put_geometry(dataset, box);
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
    hdf5_properties lists;
    bool ok = hdf5_properties_make(&lists);
    const hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, lists.file, lists.access);
    ok = ok && put_provenance(file, subject);
    if (query->is_hierarchy) {
        ok = ok && hdf5_put_integer(file, "ghost_zones", query->ghost_zones) &&
             hdf5_put_integer(file, "level_count", query->boxes[query->box_count - 1].level + 1) &&
             hdf5_gdf_describe(file, &lists, subject);
    }
    for (size_t b = 0; ok && b < query->box_count; b++) {
        ok = place_box(file, &lists, query, &query->boxes[b],
                       offsets + b * (size_t)query->field_count);
    }
    ok = H5Fclose(file) >= 0 && ok;
    hdf5_properties_release(&lists);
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
        position = offsets[i] + frame_point_count(query, i / field_count) * sizeof(double);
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
    const size_t blocks = 8 + 2 * query->box_count * (size_t)(query->field_count + 1);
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

#include "formats/grid_files/hdf5_gdf.h"

#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/grids/grid_hierarchy.h"

#include <stdio.h>
#include <string.h>

enum { X_FASTEST = 1, OUTFLOW = 2 }; /* as the format numbers them */

static hid_t make_group(hid_t parent, const hdf5_properties *lists, const char *name)
{
    return H5Gcreate2(parent, name, lists->link, lists->group, H5P_DEFAULT);
}

static bool put_parameters(hid_t file, const hdf5_properties *lists, const frame_subject *subject)
{
    static const int boundaries[6] = {OUTFLOW, OUTFLOW, OUTFLOW, OUTFLOW, OUTFLOW, OUTFLOW};
    const grid_box *coarsest = subject->query->boxes;
    const cell_range domain = grid_hierarchy_cells(coarsest, subject->query->ghost_zones);
    double left[3], right[3];
    int64_t shape[3];
    for (int axis = 0; axis < 3; axis++) {
        left[axis] = domain.lower[axis] * coarsest->spacing[axis];
        right[axis] = (domain.upper[axis] + 1) * coarsest->spacing[axis];
        shape[axis] = domain.upper[axis] + 1 - domain.lower[axis];
    }
    char id[SOLUTION_ID_SIZE];
    solution_id_of(subject->solution, id);
    const hid_t format = make_group(file, lists, "gridded_data_format");
    const hid_t group = make_group(file, lists, "simulation_parameters");
    const bool ok =
        hdf5_put_number(format, "format_version", 1) &&
        hdf5_put_text(format, "data_software", DOCUMENT_GENERATOR) &&
        hdf5_put_text(group, "unique_identifier", id) &&
        hdf5_put_integer(group, "dimensionality", 3) && hdf5_put_integer(group, "refine_by", 2) &&
        hdf5_put_number(group, "current_time", 0) &&
        hdf5_put_integer(group, "cosmological_simulation", 0) &&
        hdf5_put_integer(group, "num_ghost_zones", 0) &&
        hdf5_put_integer(group, "field_ordering", X_FASTEST) &&
        hdf5_put_attribute(group, "boundary_conditions", H5T_NATIVE_INT, 6, boundaries) &&
        hdf5_put_attribute(group, "domain_left_edge", H5T_NATIVE_DOUBLE, 3, left) &&
        hdf5_put_attribute(group, "domain_right_edge", H5T_NATIVE_DOUBLE, 3, right) &&
        hdf5_put_attribute(group, "domain_dimensions", H5T_NATIVE_INT64, 3, shape);
    H5Gclose(group);
    H5Gclose(format);
    return ok;
}

/* ---- The index of the boxes ---- */

/* With no `columns`, it has one axis. */
static bool put_table(hid_t file, const hdf5_properties *lists, const char *name, hsize_t rows,
                      hsize_t columns, const void *integers)
{
    const hid_t space = H5Screate_simple(columns ? 2 : 1, (const hsize_t[]){rows, columns}, NULL);
    const hid_t dataset =
        H5Dcreate2(file, name, H5T_NATIVE_INT64, space, H5P_DEFAULT, lists->dataset, H5P_DEFAULT);
    const bool ok = H5Dwrite(dataset, H5T_NATIVE_INT, H5S_ALL, H5S_ALL, H5P_DEFAULT, integers) >= 0;
    H5Dclose(dataset);
    H5Sclose(space);
    return ok;
}

static bool put_index(hid_t file, const hdf5_properties *lists, const sample_query *query)
{
    static const int particles[GRID_MAX_BOXES] = {0};
    int levels[GRID_MAX_BOXES], parents[GRID_MAX_BOXES];
    int corners[GRID_MAX_BOXES][3], shapes[GRID_MAX_BOXES][3];
    const size_t count = query->box_count;
    for (size_t b = 0; b < count; b++) {
        const cell_range cells =
            grid_hierarchy_cells_from_corner(query->boxes, b, query->ghost_zones);
        levels[b] = query->boxes[b].level;
        parents[b] = grid_hierarchy_parent(query->boxes, b, query->ghost_zones);
        for (int axis = 0; axis < 3; axis++) {
            corners[b][axis] = cells.lower[axis];
            shapes[b][axis] = cells.upper[axis] + 1 - cells.lower[axis];
        }
    }
    return put_table(file, lists, "grid_level", count, 0, levels) &&
           put_table(file, lists, "grid_parent_id", count, 0, parents) &&
           put_table(file, lists, "grid_left_index", count, 3, corners) &&
           put_table(file, lists, "grid_dimensions", count, 3, shapes) &&
           put_table(file, lists, "grid_particle_count", count, 1, particles);
}

/* ---- Fields ---- */

/* To yt, E_x, E_y and E_z are a vector. So a component gets such a name as well as its own. */
static bool name_as_component(hid_t group, const sample_query *query, int field)
{
    const char *name = punc_field_name(query->fields[field]);
    const int stem = (int)strlen(name) - 1;
    char alias[32];
    snprintf(alias, sizeof alias, "%.*s_%s", stem, name, name + stem);
    return frame_vector_start(query, field) < 0 ||
           H5Lcreate_hard(group, name, group, alias, H5P_DEFAULT, H5P_DEFAULT) >= 0;
}

static bool put_field_types(hid_t file, const hdf5_properties *lists, const sample_query *query)
{
    const hid_t types = make_group(file, lists, "field_types");
    bool ok = true;
    for (int f = 0; ok && f < query->field_count; f++) {
        const hid_t type = make_group(types, lists, punc_field_name(query->fields[f]));
        ok = hdf5_put_integer(type, "staggering", 0) && name_as_component(types, query, f);
        H5Gclose(type);
    }
    H5Gclose(types);
    return ok;
}

static bool put_view(hid_t group, const grid_box *box, hsize_t ghosts, const char *name)
{
    const hsize_t whole[3] = {box->shape[2], box->shape[1], box->shape[0]};
    const hsize_t inside[3] = {whole[0] - 2 * ghosts, whole[1] - 2 * ghosts, whole[2] - 2 * ghosts};
    const hsize_t start[3] = {ghosts, ghosts, ghosts}, once[3] = {1, 1, 1};
    char source[sizeof box->name + 32];
    snprintf(source, sizeof source, "/%s/%s", box->name, name);
    const hid_t space = H5Screate_simple(3, inside, NULL), part = H5Screate_simple(3, whole, NULL);
    const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    const bool mapped = H5Sselect_hyperslab(part, H5S_SELECT_SET, start, NULL, once, inside) >= 0 &&
                        H5Pset_obj_track_times(creation, false) >= 0 &&
                        H5Pset_virtual(creation, space, ".", source, part) >= 0;
    const hid_t dataset =
        H5Dcreate2(group, name, H5T_NATIVE_DOUBLE, space, H5P_DEFAULT, creation, H5P_DEFAULT);
    const bool ok = H5Dclose(dataset) >= 0 && mapped;
    H5Pclose(creation);
    H5Sclose(part);
    H5Sclose(space);
    return ok;
}

static bool put_grid(hid_t file, const hdf5_properties *lists, const sample_query *query,
                     size_t box)
{
    char name[48];
    snprintf(name, sizeof name, "data/grid_%010zu", box);
    const hid_t group = make_group(file, lists, name);
    bool ok = true;
    for (int f = 0; ok && f < query->field_count; f++) {
        ok = put_view(group, &query->boxes[box], (hsize_t)query->ghost_zones,
                      punc_field_name(query->fields[f])) &&
             name_as_component(group, query, f);
    }
    H5Gclose(group);
    return ok;
}

bool hdf5_gdf_describe(hid_t file, const hdf5_properties *lists, const frame_subject *subject)
{
    const sample_query *query = subject->query;
    bool ok = put_parameters(file, lists, subject) && put_index(file, lists, query) &&
              put_field_types(file, lists, query);
    for (size_t box = 0; ok && box < query->box_count; box++) {
        ok = put_grid(file, lists, query, box);
    }
    return ok;
}

/* An npy file is a magic string, a version, the header's length, the header and the data. The
 * header is a Python dictionary: {'descr': '<f8', 'fortran_order': False, 'shape': (5, 3), } */
#include "formats/grids/npy.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define MAGIC "\x93NUMPY"
#define REMEDY "write the points with numpy.save, as an array of shape (N, 3) or (3, N)"

enum { MAGIC_SIZE = sizeof MAGIC - 1, MAX_HEADER = 4096, ALIGNMENT = 64 };
enum { NATIVE_BIG_ENDIAN = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ };

bool npy_recognize(const void *bytes, size_t size)
{
    return size >= MAGIC_SIZE && memcmp(bytes, MAGIC, MAGIC_SIZE) == 0;
}

static uint64_t read_unsigned(const unsigned char *bytes, size_t size, bool big_endian)
{
    uint64_t value = 0;
    for (size_t i = 0; i < size; i++) {
        value = value << 8 | bytes[big_endian ? i : size - 1 - i];
    }
    return value;
}

static bool refuse_header(problem_report *problem)
{
    return PROBLEM(problem, PROBLEM_MALFORMED, 0, "points",
                   "the npy header is broken or cut off; " REMEDY);
}

/* Copies the header without its spaces and with one kind of quote, and finds the data. */
static bool read_header(const unsigned char *bytes, size_t size, char header[MAX_HEADER],
                        size_t *data_offset)
{
    if (size < MAGIC_SIZE + 6 || !npy_recognize(bytes, size)) {
        return false;
    }
    const int version = bytes[MAGIC_SIZE];
    const size_t width = version == 1 ? 2 : 4, start = MAGIC_SIZE + 2 + width;
    const uint64_t length = read_unsigned(bytes + MAGIC_SIZE + 2, width, false);
    if (version < 1 || version > 3 || length >= MAX_HEADER || length > size - start) {
        return false;
    }
    *data_offset = start + length;
    for (size_t i = start; i < *data_offset; i++) {
        if (!isspace(bytes[i])) {
            *header++ = (char)(bytes[i] == '"' ? '\'' : bytes[i]);
        }
    }
    *header = '\0';
    return true;
}

static const char *value_after(const char *header, const char *key)
{
    const char *found = strstr(header, key);
    return found ? found + strlen(key) : NULL;
}

static bool read_type(const char *type, npy_points *points, problem_report *problem)
{
    if (strnlen(type, 5) < 5 || type[0] != '\'' || !strchr("<>", type[1]) ||
        !strchr("fi", type[2]) || !strchr("48", type[3]) || type[4] != '\'') {
        return PROBLEM_IN_FIELD(problem, "points",
                                "the array's type is %.*s; convert it with astype(float)",
                                (int)strcspn(type, ",}"), type);
    }
    points->big_endian = type[1] == '>';
    points->is_integer = type[2] == 'i';
    points->item_size = (size_t)(type[3] - '0');
    return true;
}

static bool read_shape(const char *shape, npy_points *points, problem_report *problem)
{
    size_t lengths[2] = {0, 0};
    int rank = 0;
    const char *at = shape + (*shape == '(');
    for (char *end = NULL; at > shape && rank < 2 && isdigit((unsigned char)*at); rank++) {
        lengths[rank] = strtoull(at, &end, 10);
        at = end + (*end == ',');
    }
    /* An array of shape (3, N) has the bytes of its transpose in the other order. */
    const bool transposed = rank == 2 && lengths[1] != 3;
    points->count = rank == 1 ? 1 : lengths[transposed];
    points->fortran_order ^= transposed;
    return (*at == ')' && (lengths[0] == 3 || lengths[1] == 3)) ||
           PROBLEM_IN_FIELD(problem, "points", "the array's shape is %.*s); " REMEDY,
                            (int)strcspn(shape, ")"), shape);
}

bool npy_parse_points(const void *bytes, size_t size, npy_points *points, problem_report *problem)
{
    char header[MAX_HEADER];
    size_t offset = 0;
    if (!read_header(bytes, size, header, &offset)) {
        return refuse_header(problem);
    }
    const char *type = value_after(header, "'descr':"), *shape = value_after(header, "'shape':");
    *points = (npy_points){.data = (const unsigned char *)bytes + offset,
                           .fortran_order = strstr(header, "'fortran_order':True") != NULL};
    if (!type || !shape || !(points->fortran_order || strstr(header, "'fortran_order':False"))) {
        return refuse_header(problem);
    }
    if (!read_type(type, points, problem) || !read_shape(shape, points, problem)) {
        return false;
    }
    const size_t point_size = 3 * points->item_size, data_size = size - offset;
    return (data_size % point_size == 0 && data_size / point_size == points->count) ||
           PROBLEM(problem, PROBLEM_MALFORMED, 0, "points",
                   "the npy header promises %zu points of %zu bytes, but %zu bytes follow; if curl "
                   "sent the file, use --data-binary @FILE",
                   points->count, point_size, data_size);
}

npy_points npy_view_doubles(const double *coordinates, size_t count)
{
    return (npy_points){.data = (const unsigned char *)coordinates,
                        .count = count,
                        .item_size = sizeof *coordinates,
                        .big_endian = NATIVE_BIG_ENDIAN};
}

static double read_item(const npy_points *points, size_t index)
{
    const size_t size = points->item_size;
    const uint64_t bits = read_unsigned(points->data + index * size, size, points->big_endian);
    const union {
        uint64_t bits;
        int64_t integer;
        double real;
    } wide = {bits};
    const union {
        uint32_t bits;
        int32_t integer;
        float real;
    } narrow = {(uint32_t)bits};
    if (points->is_integer) {
        return (double)(size == sizeof wide ? wide.integer : narrow.integer);
    }
    return size == sizeof wide ? wide.real : narrow.real;
}

void npy_read_points(const npy_points *points, size_t first, size_t count, double *coordinates)
{
    const size_t size = sizeof *coordinates;
    if (points->item_size == size && points->big_endian == NATIVE_BIG_ENDIAN &&
        !points->is_integer && !points->fortran_order) {
        memcpy(coordinates, points->data + 3 * first * size, 3 * count * size);
        return;
    }
    for (size_t i = first; i < first + count; i++) {
        for (size_t axis = 0; axis < 3; axis++) {
            const size_t index = points->fortran_order ? axis * points->count + i : 3 * i + axis;
            *coordinates++ = read_item(points, index);
        }
    }
}

void npy_write_header(FILE *stream, int rank, const size_t *shape)
{
    enum { PREFIX = MAGIC_SIZE + 4 };
    char header[256];
    int used =
        snprintf(header, sizeof header, "{'descr': '%cf8', 'fortran_order': False, 'shape': (",
                 NATIVE_BIG_ENDIAN ? '>' : '<');
    for (int axis = 0; axis < rank; axis++) {
        used += snprintf(header + used, sizeof header - (size_t)used, "%zu%s", shape[axis],
                         axis + 1 < rank ? ", " : ")}");
    }
    const int length = (PREFIX + used + ALIGNMENT) / ALIGNMENT * ALIGNMENT - PREFIX;
    fprintf(stream, MAGIC "%c%c%c%c%-*s\n", 1, 0, length & 0xFF, length >> 8, length - 1, header);
}

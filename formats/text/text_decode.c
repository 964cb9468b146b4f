#include "formats/text/text_decode.h"

#include "formats/text/utf8.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { BYTE_ORDER_MARK = 0xFEFF, REPLACEMENT = 0xFFFD, DOS_END_OF_FILE = 0x1A };

typedef struct text_reader {
    const unsigned char *at, *end;
    int width; /* of a code unit, in bytes */
    bool big_endian;
    bool guessed;
} text_reader;

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/* The next code unit, or REPLACEMENT if only part of one is left. */
static uint32_t peek_unit(const text_reader *reader)
{
    if (reader->end - reader->at < reader->width) {
        return REPLACEMENT;
    }
    uint32_t unit = 0;
    for (int i = 0; i < reader->width; i++) {
        unit = unit << 8 | reader->at[reader->big_endian ? i : reader->width - 1 - i];
    }
    return unit;
}

static uint32_t read_character(text_reader *reader)
{
    const size_t left = (size_t)(reader->end - reader->at);
    uint32_t code = 0;
    if (reader->width == 1) {
        const size_t length = utf8_read(reader->at, left, &code);
        reader->at += length;
        reader->guessed |= length == 0;
        return length ? code : from_windows_1252(*reader->at++);
    }
    code = peek_unit(reader);
    reader->at += left < (size_t)reader->width ? left : (size_t)reader->width;
    const uint32_t low = peek_unit(reader);
    if (code >> 10 == 0xD800 >> 10 && low >> 10 == 0xDC00 >> 10) {
        reader->at += reader->width;
        return 0x10000 + ((code & 0x3FF) << 10 | (low & 0x3FF));
    }
    return utf8_is_scalar(code) ? code : REPLACEMENT;
}

/* Wide text shows itself in its first character: a byte-order mark, or ASCII with zero bytes. */
static text_reader detect_encoding(const unsigned char *bytes, size_t size)
{
    for (int width = 4; width > 1; width /= 2) {
        for (int big_endian = 0; big_endian < 2; big_endian++) {
            const text_reader reader = {bytes, bytes + size, width, big_endian, false};
            const uint32_t first = peek_unit(&reader);
            if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80)) {
                return reader;
            }
        }
    }
    return (text_reader){bytes, bytes + size, 1, false, false};
}

/* What a file is, and what to do with it, if its first bytes tell. */
static const char *name_other_format(const void *bytes, size_t size)
{
    static const char packed[] = "compressed binary data; unpack it first";
    static const struct {
        const char *magic, *name;
    } formats[] = {
        {"\x1F\x8B", packed},
        {"\xFD\x37zXZ", packed},
        {"\x28\xB5\x2F\xFD", packed},
        {"BZh91AY", packed},
        {"PK\x03\x04", "a zip archive, as .xlsx, .ods, .docx and .npz files are; save a sheet as "
                       "CSV, a document as plain text, or an array with numpy.save"},
        {"\xD0\xCF\x11\xE0", "an Excel or Word file; save it as CSV or as plain text"},
        {"{\\rtf", "rich text; save it as plain text"},
        {"%PDF-", "a PDF document; give the plain text"},
        {"\x89HDF", "an HDF5 file, which is written here but not read"},
        {"\x89PUNC", "a solution file; punctured info describes it, and punctured sample reads it"},
        {"\x93NUMPY", "a NumPy array, which is read only as a list of points"},
        {"SQLite format 3", "an SQLite database"},
    };
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        const size_t length = strlen(formats[i].magic);
        if (size >= length && memcmp(bytes, formats[i].magic, length) == 0) {
            return formats[i].name;
        }
    }
    return NULL;
}

char *text_decode(const void *bytes, size_t size, bool *guessed, problem_report *problem)
{
    const char *other = name_other_format(bytes, size);
    if (other) {
        problem_set(problem, PROBLEM_MALFORMED, 0, NULL, "this is %s", other);
        return NULL;
    }
    char *text = malloc(3 * size + 1); /* no byte grows to more than three */
    if (!text) {
        problem_out_of_memory(problem);
        return NULL;
    }
    text_reader reader = detect_encoding(size ? bytes : "", size);
    char *out = text;
    bool ended = false; /* by padding, after which only padding may come */
    for (uint32_t code = 0, previous = 0; reader.at < reader.end; previous = code) {
        code = read_character(&reader);
        if (code == 0 || code == DOS_END_OF_FILE) {
            ended = true;
        } else if (ended) {
            free(text);
            problem_set(problem, PROBLEM_MALFORMED, 0, NULL,
                        "this holds a zero byte, so it is binary data and not text; if it is "
                        "compressed, unpack it first");
            return NULL;
        } else if (!(code == BYTE_ORDER_MARK && out == text) &&
                   !(code == '\n' && previous == '\r')) {
            out = utf8_write(out, code == '\r' ? '\n' : code);
        }
    }
    *out = '\0';
    if (guessed) {
        *guessed = reader.guessed;
    }
    return text;
}

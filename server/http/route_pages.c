/* The web page and its static files, which are built into the program. */
#include "base/embedded.h"
#include "http/reply.h"
#include "http/routes.h"

#include <zlib.h>

static const char *media_type_of(const char *name)
{
    static const char *const types[][2] = {
        {".html", "text/html; charset=utf-8"},
        {".css", "text/css; charset=utf-8"},
        {".js", "text/javascript; charset=utf-8"},
        {".svg", "image/svg+xml"},
    };
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; extension && i < sizeof types / sizeof *types; i++) {
        if (strcmp(extension, types[i][0]) == 0) {
            return types[i][1];
        }
    }
    return MEDIA_TEXT;
}

static bool send_file(exchange *x, const char *name)
{
    const embedded_file *file = embedded_pages;
    while (file->name && strcmp(file->name, name) != 0) {
        file++;
    }
    if (!file->name) {
        return PROBLEM(&x->problem, PROBLEM_NOT_FOUND, 0, NULL, "there is no such file");
    }
    char version[40];
    snprintf(version, sizeof version, "%zx-%lx", file->size,
             crc32_z(0, (const Bytef *)file->text, file->size));
    exchange_add_header(x, "Referrer-Policy", "no-referrer");
    return reply_if_unchanged(x, version) ||
           reply_constant(x, media_type_of(name), file->text, file->size);
}

bool get_page(exchange *x)
{
    return send_file(x, "index.html");
}

bool get_static_file(exchange *x)
{
    return send_file(x, x->segments[0]);
}

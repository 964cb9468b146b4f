#include "http/proxy.h"

#include <stdio.h>
#include <strings.h>

#define PATH_CHARACTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789/-._~%@:+"

/* With nothing but proxy_pass, nginx adds no header. But it speaks HTTP/1.0 and asks to close the
 * connection, which a client of that protocol has no need to. */
static bool is_from_bare_nginx(const exchange *x)
{
    const char *connection = exchange_header(x, "Connection");
    return x->http_1_0 && exchange_header(x, "Host") && connection &&
           strcasecmp(connection, "close") == 0;
}

bool proxy_has_forwarded(const exchange *x)
{
    static const char *const marks[] = {"Forwarded",          "Via",
                                        "X-Forwarded-For",    "X-Forwarded-Host",
                                        "X-Forwarded-Prefix", "X-Forwarded-Proto",
                                        "X-Real-IP"};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (exchange_header(x, marks[i])) {
            return true;
        }
    }
    return is_from_bare_nginx(x);
}

void proxy_prefix(const exchange *x, char prefix[PREFIX_SIZE])
{
    const char *given = exchange_header(x, "X-Forwarded-Prefix");
    size_t length = given ? strlen(given) : 0;
    if (length == 0 || length >= PREFIX_SIZE || given[0] != '/' || strstr(given, "//") ||
        strspn(given, PATH_CHARACTERS) != length) {
        length = 0;
    } else if (given[length - 1] == '/') {
        length--;
    }
    snprintf(prefix, PREFIX_SIZE, "%.*s", (int)length, length ? given : "");
}

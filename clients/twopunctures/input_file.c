/* Reads a file of key=value lines, in which # starts a comment. */
#include "TwoPunctures.h"
#include "keys.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum { MAX_BYTES = 1 << 16 };

static char *trim(char *text)
{
    text += strspn(text, " \t");
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1])) {
        text[--length] = '\0';
    }
    return text;
}

static void read_line(const char *path, char *line)
{
    line[strcspn(line, "#")] = '\0';
    line = trim(line);
    if (!*line) {
        return;
    }
    char *equals = strchr(line, '=');
    if (!equals) {
        twopunctures_stop("%s: \"%.80s\" is not of the form key=value", path, line);
    }
    *equals = '\0';
    const char *key = trim(line);
    if (twopunctures_has_key(key)) {
        TwoPunctures_params_set_String(key, trim(equals + 1));
    } else {
        char warning[128];
        snprintf(warning, sizeof warning, "%.80s: there is no such key; it is passed over", key);
        twopunctures_warn(warning);
    }
}

/* Keys and numbers are ASCII. Without its zero bytes and its byte-order mark, a file in UTF-16 or
 * UTF-32 therefore reads as the same file in UTF-8. */
static void read_text(const char *path, char text[MAX_BYTES])
{
    FILE *file = fopen(path, "rb");
    if (!file) {
        twopunctures_stop("cannot open %s: %s", path, strerror(errno));
    }
    size_t size = 0;
    for (int byte = getc(file); byte != EOF && size < MAX_BYTES; byte = getc(file)) {
        if (byte != 0 && (size > 0 || !strchr("\xef\xbb\xbf\xfe\xff", byte))) {
            text[size++] = (char)byte;
        }
    }
    if (ferror(file) || size == MAX_BYTES) {
        twopunctures_stop("cannot read %s: %s", path,
                          ferror(file) ? strerror(errno) : "it is too long for a parameter file");
    }
    text[size] = '\0';
    fclose(file);
}

void TwoPunctures_params_set_inputfile(const char *path)
{
    if (!path) {
        return;
    }
    char text[MAX_BYTES];
    read_text(path, text);
    if (!strchr(text, '=')) {
        twopunctures_stop("%s has no line of the form key=value", path);
    }
    char *rest = NULL;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        read_line(path, line);
    }
}

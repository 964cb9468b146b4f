/* Reads a file of key=value lines, in which # starts a comment. */
#include "TwoPunctures.h"
#include "keys.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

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

static char *unquote(char *text)
{
    const size_t length = strlen(text);
    if (length >= 2 && strchr("\"'", text[0]) && text[length - 1] == text[0]) {
        text[length - 1] = '\0';
        return text + 1;
    }
    return text;
}

/* TwoPuncturesC passes over an unknown key. In our own file, that would let a slip choose other
 * data. */
static void read_line(const char *path, char *line, bool own_file)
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
        TwoPunctures_params_set_String(key, unquote(trim(equals + 1)));
    } else if (own_file) {
        twopunctures_stop("%s: %.80s: there is no such key", path, key);
    } else {
        char warning[128];
        snprintf(warning, sizeof warning, "%.80s: there is no such key; it is passed over", key);
        twopunctures_warn(warning);
    }
}

/* Keys and numbers are ASCII. Without its zero bytes and its byte-order mark, a file in UTF-16 or
 * UTF-32 therefore reads as the same file in UTF-8, unless a path in it is not ASCII. */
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

static void read_file(const char *path, bool own_file)
{
    char text[MAX_BYTES];
    read_text(path, text);
    if (!strchr(text, '=')) {
        twopunctures_stop("%s has no line of the form key=value", path);
    }
    char *rest = NULL;
    for (char *line = strtok_r(text, "\r\n", &rest); line; line = strtok_r(NULL, "\r\n", &rest)) {
        read_line(path, line, own_file);
    }
}

void TwoPunctures_params_set_inputfile(const char *path)
{
    if (path) {
        read_file(path, false);
    }
}

/* A broken link, or a file that cannot be read, is not taken for an absent one. */
bool twopunctures_read_own_file(void)
{
    struct stat status;
    if (lstat(TWOPUNCTURES_OWN_FILE, &status) != 0 && errno == ENOENT) {
        return false;
    }
    read_file(TWOPUNCTURES_OWN_FILE, true);
    return true;
}

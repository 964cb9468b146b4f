#include "formats/json/json_path.h"

#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum { MAX_DEPTH = 8 }; /* deeper values go under their parent's path */

typedef struct path_frame {
    bool in_array;
    bool between_members;
    size_t index;
    size_t parent_length; /* of the container's own path */
} path_frame;

typedef struct path_scanner {
    const char *at;
    int line;
    int depth;
    path_frame frames[MAX_DEPTH];
    member_path path;
} path_scanner;

static path_frame *current_frame(path_scanner *scanner)
{
    const int depth = scanner->depth;
    return depth >= 1 && depth <= MAX_DEPTH ? &scanner->frames[depth - 1] : NULL;
}

static void begin_member(path_scanner *scanner, path_frame *frame, const char *token, int length)
{
    char *end = scanner->path.text + frame->parent_length;
    const size_t room = sizeof scanner->path.text - frame->parent_length;
    if (frame->in_array) {
        snprintf(end, room, "[%zu]", frame->index++);
    } else if (*token == '"' && length >= 2) {
        snprintf(end, room, "%s%.*s", frame->parent_length ? "." : "", length - 2, token + 1);
    }
    frame->between_members = false;
}

/* Steps over a string or a single character. */
static void step(path_scanner *scanner)
{
    const char *token = scanner->at++;
    if (*token == '"') {
        while (*scanner->at && *scanner->at != '"') {
            scanner->at += scanner->at[0] == '\\' && scanner->at[1] ? 2 : 1;
        }
        scanner->at += *scanner->at != '\0';
    }
    scanner->line += *token == '\n';

    path_frame *frame = current_frame(scanner);
    if (frame && strchr(",]}", *token)) {
        scanner->path.text[frame->parent_length] = '\0';
        frame->between_members = true;
    } else if (frame && frame->between_members && !strchr(" \t\n", *token)) {
        begin_member(scanner, frame, token, (int)(scanner->at - token));
    }
    scanner->depth += (*token == '[' || *token == '{') - (*token == ']' || *token == '}');
    if ((*token == '[' || *token == '{') && (frame = current_frame(scanner))) {
        *frame = (path_frame){*token == '[', true, 0, strlen(scanner->path.text)};
    }
}

member_path path_at_offset(const char *text, size_t offset)
{
    path_scanner scanner = {.at = text};
    while (*scanner.at && (size_t)(scanner.at - text) < offset) {
        step(&scanner);
    }
    return scanner.path;
}

int path_line(const char *text, const char *path)
{
    path_scanner scanner = {.at = text, .line = 1};
    size_t longest = 0;
    int line = 0;
    while (*scanner.at && path[longest]) {
        step(&scanner);
        const size_t length = strlen(scanner.path.text);
        if (length > longest && strncmp(scanner.path.text, path, length) == 0 &&
            strchr(".[", path[length])) {
            longest = length;
            line = scanner.line;
        }
    }
    return line;
}

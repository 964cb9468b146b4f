#include "formats/parameter_files/assignments.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t\f\v"
#define CURL "If curl sent this, use --data-binary @FILE: -d joins the lines"

enum { MAX_DEPTH = 16 };

typedef struct scanner {
    const char *at;
    int line;
    assignment entry;
    assignment_fn *visit;
    void *context;
    problem_report *problem;
} scanner;

/* Pasting from a page brings no-break spaces. */
static const char *after_blanks(const char *at)
{
    while (at += strspn(at, BLANKS), strncmp(at, "\u00A0", 2) == 0) {
        at += 2;
    }
    return at;
}

static void append(char *text, size_t size, const char *separator, const char *from, const char *to)
{
    for (size_t length = 1; to > from && length; to -= length) {
        length = strchr(BLANKS, to[-1]) ? 1 : 0;
        length = to - from >= 2 && strncmp(to - 2, "\u00A0", 2) == 0 ? 2 : length;
    }
    const size_t used = strlen(text), room = size - used;
    const int length = (size_t)(to - from) < size ? (int)(to - from) : (int)size;
    if (length > 0 && (size_t)snprintf(text + used, room, "%s%.*s", used ? separator : "", length,
                                       from) >= room) {
        text[size - 2] = '?';
    }
}

static bool refuse(const scanner *s, const char *remedy)
{
    const size_t length = strcspn(s->at, "\n");
    if (!*s->at) {
        return PROBLEM(s->problem, PROBLEM_MALFORMED, s->line, NULL,
                       "the text is cut off, or a bracket or a quote is left open");
    }
    return PROBLEM(s->problem, PROBLEM_MALFORMED, s->line, NULL, "cannot read \"%.*s\": %s",
                   length < 60 ? (int)length : 60, s->at, remedy);
}

/* ---- Lines ---- */

/* Hands over the assignment in progress, if there is one. */
static bool flush(scanner *s)
{
    const bool ok = !s->entry.line || s->visit(s->context, &s->entry);
    s->entry.line = 0;
    *s->entry.name = *s->entry.value = '\0';
    return ok;
}

static bool read_block(scanner *s, const char *end)
{
    const char *closing = memchr(s->at, '>', (size_t)(end - s->at));
    if (!closing || after_blanks(closing + 1) != end) {
        return refuse(s, "write each <block> on a line of its own. " CURL);
    }
    *s->entry.block = '\0';
    append(s->entry.block, sizeof s->entry.block, "", after_blanks(s->at + 1), closing);
    return true;
}

static bool read_line(scanner *s, const char *start)
{
    assignment *entry = &s->entry;
    const char *at = s->at = after_blanks(start), *end = at + strcspn(at, "#\n");
    const char *equals = memchr(at, '=', (size_t)(end - at));
    if (*at == '<') {
        return flush(s) && read_block(s, end);
    }
    const char *backslash = memrchr(at, '\\', (size_t)(end - at));
    if (backslash && after_blanks(backslash + 1) == end) { /* AMReX's mark of a line that goes on */
        end = backslash;
    }
    if (!equals && !isalpha((unsigned char)at[*at == '['])) {
        append(entry->value, sizeof entry->value, " ", at, end);
        return at == end || entry->line || refuse(s, "write one name = value on each line");
    }
    if (!flush(s)) {
        return false;
    }
    const char *name_end = equals ? equals : at + strcspn(at, BLANKS ":#\n");
    append(entry->name, sizeof entry->name, "", at, name_end);
    append(entry->value, sizeof entry->value, "", equals ? after_blanks(equals + 1) : end, end);
    entry->line = s->line;
    entry->bare = !equals;
    entry->padded = start + strlen(entry->name) != name_end;
    return true;
}

bool assignments_in_lines(const char *text, assignment_fn *visit, void *context,
                          problem_report *problem)
{
    scanner s = {.line = 1, .visit = visit, .context = context, .problem = problem};
    for (; *text && strcmp(s.entry.block, "par_end") != 0; s.line++) {
        if (!read_line(&s, text)) {
            return false;
        }
        text += strcspn(text, "\n");
        text += *text == '\n';
    }
    return flush(&s);
}

typedef struct assignment_search {
    const char *block, *name;
    assignment found;
} assignment_search;

static bool keep_if_named(void *context, const assignment *entry)
{
    assignment_search *search = context;
    if (strcmp(entry->block, search->block) == 0 && strcmp(entry->name, search->name) == 0) {
        search->found = *entry;
    }
    return true;
}

assignment assignment_named(const char *text, const char *block, const char *name)
{
    assignment_search search = {.block = block, .name = name};
    problem_report problem;
    return assignments_in_lines(text, keep_if_named, &search, &problem) ? search.found
                                                                        : (assignment){0};
}

int assignment_numbers(const char *value, double numbers[4])
{
    int count = 0;
    for (; *value && count < 4; count++) {
        char *end = NULL;
        numbers[count] = strtod(value, &end);
        const size_t length = (size_t)(end - value);
        if (length != strcspn(value, " \t") || length > strspn(value, "0123456789+-.eE") ||
            !isfinite(numbers[count])) {
            return -1;
        }
        value = end + strspn(end, " \t");
    }
    return count;
}

/* ---- Trees ---- */

static void skip_space(scanner *s)
{
    for (;;) {
        s->at = after_blanks(s->at);
        if (*s->at == '#' || strncmp(s->at, "//", 2) == 0) {
            s->at += strcspn(s->at, "\n");
        }
        if (*s->at != '\n') {
            return;
        }
        s->at++;
        s->line++;
    }
}

static bool take(scanner *s, const char *characters)
{
    skip_space(s);
    const bool found = *s->at && strchr(characters, *s->at);
    s->at += found;
    return found;
}

/* Only TOML's triple quotes hold several lines. */
static bool skip_string(scanner *s)
{
    const char *quote = s->at;
    const size_t marks = quote[1] == *quote && quote[2] == *quote ? 3 : 1;
    int lines = 0;
    for (const char *at = quote + marks; *at && (*at != '\n' || marks == 3); at++) {
        if (strncmp(at, quote, marks) == 0) {
            s->at = at + marks;
            s->line += lines;
            return true;
        }
        lines += *at == '\n';
        at += *at == '\\' && *quote == '"' && at[1] && at[1] != '\n';
    }
    return refuse(s, "this string is not closed; add the missing quote");
}

static bool is_quote(char c)
{
    return c == '"' || c == '\'';
}

/* Adds the parts of a key to the name so far. */
static bool read_key(scanner *s)
{
    do {
        skip_space(s);
        const char *start = s->at;
        const bool quoted = is_quote(*start);
        if (quoted && !skip_string(s)) {
            return false;
        }
        while (!quoted && (isalnum((unsigned char)*s->at) || *s->at == '_' || *s->at == '-')) {
            s->at++;
        }
        if (s->at == start) {
            return refuse(s, "expected a name here, in plain ASCII");
        }
        const bool blank = quoted && after_blanks(start + 1) >= s->at - 1;
        const char *from = blank ? ASSIGNMENT_NOTE : start + quoted;
        append(s->entry.name, sizeof s->entry.name, ".", from,
               blank ? from + strlen(from) : s->at - quoted);
    } while (take(s, "."));
    return true;
}

static bool read_value(scanner *s, int depth, bool wanted);

static bool read_member(scanner *s, int depth, bool wanted)
{
    const size_t parent = strlen(s->entry.name);
    const bool ok = read_key(s) &&
                    (take(s, "=:") || refuse(s, "expected = or : after the name before this")) &&
                    read_value(s, depth + 1, wanted);
    s->entry.name[parent] = '\0';
    return ok;
}

/* The elements of a list are passed over: no setting of the holes is one. */
static bool read_container(scanner *s, int depth, bool wanted)
{
    const bool list = *s->at++ == '[';
    const char *closing = list ? "]" : "}";
    while (!take(s, closing)) {
        if (!(list ? read_value(s, depth + 1, false) : read_member(s, depth, wanted))) {
            return false;
        }
        if (!take(s, ",") && *s->at != *closing) {
            return refuse(s, "look for a missing comma before this");
        }
    }
    return true;
}

static bool read_value(scanner *s, int depth, bool wanted)
{
    skip_space(s);
    const char *start = s->at;
    const int line = s->line;
    if (depth > MAX_DEPTH) {
        return refuse(s, "this is nested too deeply");
    }
    if (*start == '{') {
        return read_container(s, depth, wanted);
    }
    if (*start == '[' || is_quote(*start)) {
        if (!(*start == '[' ? read_container(s, depth, false) : skip_string(s))) {
            return false;
        }
    } else {
        s->at += strcspn(start, BLANKS ",]}#\n");
    }
    if (s->at == start) {
        return refuse(s, "expected a value here");
    }
    s->entry.line = line;
    *s->entry.value = '\0';
    append(s->entry.value, sizeof s->entry.value, "", start, s->at);
    return !wanted || s->visit(s->context, &s->entry);
}

static bool read_toml_statement(scanner *s)
{
    if (take(s, "[")) {
        const bool twice = take(s, "[");
        *s->entry.name = '\0';
        return read_key(s) && ((take(s, "]") && (!twice || take(s, "]"))) ||
                               refuse(s, "expected the ] that ends a table's name"));
    }
    if (!read_member(s, 0, true)) {
        return false;
    }
    s->at = after_blanks(s->at);
    return strchr("#\n", *s->at) ||
           refuse(s, "write one name = value on each line, with a decimal point. " CURL);
}

bool assignments_in_tree(const char *text, assignment_fn *visit, void *context,
                         problem_report *problem)
{
    scanner s = {.at = text, .line = 1, .visit = visit, .context = context, .problem = problem};
    skip_space(&s);
    const bool json = *s.at == '{';
    if (json && !read_container(&s, 0, true)) {
        return false;
    }
    for (skip_space(&s); *s.at; skip_space(&s)) {
        if (!(json ? refuse(&s, "nothing may follow the closing brace")
                   : read_toml_statement(&s))) {
            return false;
        }
    }
    return true;
}

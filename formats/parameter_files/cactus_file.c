/* Most of a parameter file belongs to other thorns, so values are skipped here and not parsed. The
 * danger in that is a broken line that swallows a good one. So a value never runs on into
 * something that looks like a statement, and a line that is not a statement is an error. */
#include "formats/parameter_files/cactus_file.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define RUN_IT_FIRST "An .rpar file is a program: run it first, and give the .par that it writes"

/* Where the parts of "thorn::name[index] =" lie, as offsets from its start. */
typedef struct statement_head {
    size_t thorn_end, name, name_end, index, index_end;
    size_t value; /* 0 if the text is not a statement */
} statement_head;

size_t cactus_name_length(const char *text)
{
    size_t length = 0;
    while (isalpha((unsigned char)text[length]) || text[length] == '_' ||
           (length > 0 && isdigit((unsigned char)text[length]))) {
        length++;
    }
    return length;
}

static size_t after_spaces(const char *text, size_t offset)
{
    return offset + strspn(text + offset, " \t");
}

static statement_head find_head(const char *text)
{
    statement_head head = {.thorn_end = cactus_name_length(text)};
    size_t at = after_spaces(text, head.thorn_end);
    if (*text == '$') {
        head.name = 1;
    } else if (head.thorn_end && strncmp(text + at, "::", 2) == 0) {
        head.name = after_spaces(text, at + 2);
    } else if (strncasecmp(text, "ActiveThorns", strlen("ActiveThorns")) != 0) {
        return head;
    }
    head.name_end = head.name + cactus_name_length(text + head.name);
    at = after_spaces(text, head.name_end);
    if (text[at] == '[') {
        head.index = at + 1;
        head.index_end = at + strcspn(text + at, "]\n");
        at = text[head.index_end] == ']' ? after_spaces(text, head.index_end + 1) : at;
    }
    at += strspn(text + at, CACTUS_BLANKS);
    head.value = head.name_end > head.name && text[at] == '=' && text[at + 1] != '=' ? at + 1 : 0;
    return head;
}

static int count_lines(const char *from, const char *to)
{
    int count = 0;
    for (; from < to; from++) {
        count += *from == '\n';
    }
    return count;
}

/* The closing quote of the string that opens at `quote`, or NULL. */
static char *string_end(char *quote)
{
    char *at = quote + 1;
    for (; *at && *at != '"'; at++) {
        if (*at == '\\' && at[1] && at[1] != '\n') {
            at++;
        } else if (*at == '\n') {
            const statement_head head = find_head(at + after_spaces(at, 1));
            if (head.value && head.thorn_end) {
                return NULL;
            }
        }
    }
    return *at ? at : NULL;
}

/* Pasting from a page brings no-break spaces, and joining files brings byte-order marks. */
static size_t invisible_length(const char *text)
{
    return strncmp(text, "\u00A0", 2) == 0 ? 2 : strncmp(text, "\uFEFF", 3) == 0 ? 3 : 0;
}

/* Overwrites comments with spaces, and checks that every string ends. */
static bool blank_comments(char *text, problem_report *problem)
{
    bool line_is_blank = true;
    for (char *at = text; *at; at++) {
        const bool description = line_is_blank && strncmp(at, "!DESC", 5) == 0;
        if (*at == '#' || description) {
            memset(at, ' ', strcspn(at, "\n"));
        } else if (*at == '"') {
            char *end = string_end(at);
            if (!end) {
                return PROBLEM(
                    problem, PROBLEM_MALFORMED, 1 + count_lines(text, at), NULL,
                    "a string starts here and is not closed; add the missing quote. " RUN_IT_FIRST);
            }
            at = end;
        } else {
            memset(at, ' ', invisible_length(at));
        }
        line_is_blank = *at == '\n' || (line_is_blank && strchr(CACTUS_BLANKS, *at));
    }
    return true;
}

/* Whether the line at `next` goes on with a value whose last character so far is `last`. */
static bool continues(char last, int depth, const char *next)
{
    return *next && !find_head(next).value && !(*next == '/' && next[1] == '/') &&
           (depth > 0 || strchr("=+-*/%&|", last) || strchr("+-*/%&|", *next));
}

/* Returns the end of the value that follows an equals sign, or NULL if it holds a second one. */
static char *value_end(char *value)
{
    char *end = value;
    int depth = 0;
    for (char *at = value;; end = ++at) {
        const size_t blanks = strspn(at, CACTUS_BLANKS);
        if (!at[blanks] || (memchr(at, '\n', blanks) && !continues(end[-1], depth, at + blanks))) {
            return end;
        }
        at += blanks;
        if (*at == '=' && !strchr("=<>!", at[-1]) && at[1] != '=') {
            return NULL;
        }
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
        char *closing = *at == '"' ? string_end(at) : NULL;
        at = closing ? closing : at;
    }
}

/* Cuts the statement at `start` into strings, in place. */
static cactus_statement cut_statement(char *start, const statement_head *head, char *end, int line)
{
    *end = '\0';
    start[head->thorn_end] = start[head->name_end] = '\0';
    if (head->index) {
        start[head->index_end] = '\0';
    }
    const char *value = start + head->value;
    return (cactus_statement){line, start, start + head->name,
                              head->index ? start + head->index : NULL,
                              value + strspn(value, CACTUS_BLANKS)};
}

static bool read_statements(cactus_file *file, problem_report *problem)
{
    int line = 1;
    for (char *at = file->text;;) {
        char *start = at + strspn(at, CACTUS_BLANKS);
        line += count_lines(at, start);
        if (!*start) {
            return true;
        }
        const statement_head head = find_head(start);
        char *end = head.value ? value_end(start + head.value) : NULL;
        if (!end) {
            const bool one_line = line == 1 && !strchr(start, '\n');
            start[strcspn(start, "\n")] = '\0';
            return PROBLEM(problem, PROBLEM_MALFORMED, line, NULL,
                           "cannot read \"%.60s\": write one Thorn::parameter = value on each "
                           "line, and start comments with #. %s",
                           start,
                           one_line
                               ? "If curl sent this, use --data-binary @FILE: -d joins the lines"
                               : RUN_IT_FIRST);
        }
        at = *end ? end + 1 : end;
        const int lines = count_lines(start, at);
        if (head.name) {
            file->statements[file->count++] = cut_statement(start, &head, end, line);
        }
        line += lines;
    }
}

bool cactus_file_parse(const char *text, cactus_file *file, problem_report *problem)
{
    const size_t lines = 1 + (size_t)count_lines(text, text + strlen(text));
    *file = (cactus_file){strdup(text), calloc(lines, sizeof *file->statements), 0};
    if (!file->text || !file->statements) {
        return problem_out_of_memory(problem);
    }
    if (strncmp(text, "#!/", 3) == 0) {
        return PROBLEM(problem, PROBLEM_INVALID, 1, NULL, "this is a script. " RUN_IT_FIRST);
    }
    return blank_comments(file->text, problem) && read_statements(file, problem);
}

void cactus_file_release(cactus_file *file)
{
    free(file->text);
    free(file->statements);
}

cactus_title cactus_title_of(const cactus_statement *statement)
{
    cactus_title title;
    snprintf(title.text, sizeof title.text, "%s%s%s", statement->thorn,
             *statement->thorn ? "::" : "$", statement->name);
    return title;
}

#include "formats/text/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_WORD = 48 };

/* ---- Suggestions ---- */

static int smaller(int a, int b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Insertions, deletions, substitutions and swaps of neighbours count one each; case is free. */
static int edit_distance(const char *a, const char *b)
{
    const int m = (int)strnlen(a, MAX_WORD), n = (int)strnlen(b, MAX_WORD);
    int d[MAX_WORD + 1][MAX_WORD + 1] = {{0}};
    for (int i = 0; i <= m; i++) {
        for (int j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                d[i][j] = i + j;
                continue;
            }
            d[i][j] = smaller(smaller(d[i - 1][j], d[i][j - 1]) + 1,
                              d[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                d[i][j] = smaller(d[i][j], d[i - 2][j - 2] + 1);
            }
        }
    }
    return d[m][n];
}

int text_index(const char *word, const char *const *choices)
{
    for (int i = 0; choices[i]; i++) {
        if (strcmp(word, choices[i]) == 0) {
            return i;
        }
    }
    return -1;
}

const char *text_nearest(const char *word, const char *const *choices)
{
    const int length = (int)strnlen(word, MAX_WORD);
    const char *nearest = NULL;
    int least = (length + 1) / 3 + 1;
    for (; *choices; choices++) {
        int distance = edit_distance(word, *choices);
        if (length >= 3 && strncasecmp(word, *choices, (size_t)length) == 0) {
            distance = smaller(distance, 1); /* an abbreviation */
        }
        if (distance < least) {
            least = distance;
            nearest = *choices;
        }
    }
    return nearest;
}

void text_list_choices(char *list, size_t size, const char *const *choices)
{
    *list = '\0';
    for (size_t used = 0; *choices && used < size; choices++) {
        const char *separator = used == 0 ? "" : choices[1] ? ", " : " or ";
        used += (size_t)snprintf(list + used, size - used, "%s%s", separator, *choices);
    }
}

bool text_choose(const char *noun, const char *word, const char *const *choices, const char *field,
                 int *index, problem_report *problem)
{
    const int found = text_index(word, choices);
    if (found >= 0) {
        *index = found;
        return true;
    }
    const char *nearest = text_nearest(word, choices);
    if (nearest) {
        return PROBLEM_IN_FIELD(problem, field, "unknown %s \"%.60s\"; did you mean \"%s\"?", noun,
                                word, nearest);
    }
    char list[sizeof problem->detail];
    text_list_choices(list, sizeof list, choices);
    return PROBLEM_IN_FIELD(problem, field, "unknown %s \"%.60s\"; use %s", noun, word, list);
}

bool text_match_path(const char *pattern, const char *path, char segments[][SEGMENT_SIZE])
{
    while (*pattern) {
        if (*pattern == '{') {
            const size_t length = strcspn(path, "/");
            if (length == 0 || length >= SEGMENT_SIZE) {
                return false;
            }
            memcpy(*segments, path, length);
            (*segments++)[length] = '\0';
            path += length;
            pattern = strchr(pattern, '}') + 1;
        } else if (*pattern++ != *path++) {
            return false;
        }
    }
    return !*path;
}

void text_next_word(const char **rest, char *word, size_t size)
{
    const char *start = *rest + strspn(*rest, " ");
    size_t length = strcspn(start, ",");
    *rest = start[length] ? start + length + 1 : NULL;
    while (length > 0 && start[length - 1] == ' ') {
        length--;
    }
    snprintf(word, size, "%.*s", (int)length, start);
    if (length >= size) {
        word[size - 2] = '?';
    }
}

/* ---- Writing ---- */

static bool is_listed(const char *list, const char *word)
{
    const size_t length = strlen(word);
    for (const char *entry = list; entry;) {
        const char *comma = strstr(entry, ", ");
        if (strncmp(entry, word, length) == 0 && (!entry[length] || entry + length == comma)) {
            return true;
        }
        entry = comma ? comma + 2 : NULL;
    }
    return false;
}

bool text_list_add(char *list, size_t size, const char *word)
{
    const size_t used = strlen(list);
    if (is_listed(list, word)) {
        return false;
    }
    snprintf(list + used, size - used, "%s%s", used ? ", " : "", word);
    return true;
}

number_text text_of_number(double number)
{
    number_text result;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(result.text, sizeof result.text, "%.*g", digits, number);
        if (strtod(result.text, NULL) == number) {
            break;
        }
    }
    return result;
}

bool text_begin(text_builder *builder)
{
    *builder = (text_builder){0};
    builder->stream = open_memstream(&builder->text, &builder->size);
    return builder->stream != NULL;
}

char *text_finish(text_builder *builder)
{
    const bool failed = ferror(builder->stream);
    if (fclose(builder->stream) != 0 || failed) {
        free(builder->text);
        builder->text = NULL;
    }
    return builder->text;
}

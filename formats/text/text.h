/* Small helpers for the words of a message, and for writing text. */
#ifndef FORMATS_TEXT_TEXT_H
#define FORMATS_TEXT_TEXT_H

#include "formats/text/problem.h"

#include <stddef.h>
#include <stdio.h>

/* The place of `word` in a NULL-terminated list, or -1. */
int text_index(const char *word, const char *const *choices);

/* The entry of a NULL-terminated list that `word` most likely misspells, or NULL. */
const char *text_nearest(const char *word, const char *const *choices);

/* Writes "a, b or c". */
void text_list_choices(char *list, size_t size, const char *const *choices);

/* Finds the place of `word` among `choices`, or refuses it: suggests the nearest, or lists them.
 * `noun` says what it should have been, such as "key". */
bool text_choose(const char *noun, const char *word, const char *const *choices, const char *field,
                 int *index, problem_report *problem);

enum { SEGMENT_SIZE = 80 };

/* Whether a path fits a pattern such as "/jobs/{id}". Each {part} is copied into a segment. */
bool text_match_path(const char *pattern, const char *path, char segments[][SEGMENT_SIZE]);

/* Takes the first word of a list such as "a, b", and leaves *rest NULL after the last. A word that
 * is too long ends in ?, so that it cannot pass for another. */
void text_next_word(const char **rest, char *word, size_t size);

/* Adds a word to a list such as "a, b", as far as there is room. False if it is there already. */
bool text_list_add(char *list, size_t size, const char *word);

typedef struct number_text {
    char text[32];
} number_text;

/* The shortest decimal form that reads back as exactly this number: text_of_number(x).text. */
number_text text_of_number(double number);

/* Text that grows in memory as it is printed to `stream`. */
typedef struct text_builder {
    FILE *stream;
    char *text;
    size_t size;
} text_builder;

/* False if memory runs out. The builder must not move until it is finished. */
bool text_begin(text_builder *builder);

/* Returns the text, to release with free(), or NULL if memory ran out. */
char *text_finish(text_builder *builder);

#endif

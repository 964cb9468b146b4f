/* punctured ask: any question about a solution file, as the daemon would answer it. */
#ifndef CLI_ASK_H
#define CLI_ASK_H

#include "formats/questions/questions.h"

typedef struct question_files {
    const char *solution, *output;
    const char *body; /* NULL if the call has its own, or needs none */
} question_files;

/* Reads the files, asks, and saves the answer. Returns the exit status. */
int ask_and_save(const question *asked, question_call call, const question_files *files);

#endif

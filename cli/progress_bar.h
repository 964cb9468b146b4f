/* A progress bar on standard error, drawn only if that is a terminal and the work takes a while. */
#ifndef CLI_PROGRESS_BAR_H
#define CLI_PROGRESS_BAR_H

#include <stdbool.h>

typedef struct progress_bar {
    bool on_terminal, drawn;
    double started, next_drawing;
} progress_bar;

progress_bar progress_bar_start(void);

/* Cheap enough to call often. `steady` says that the fraction grows evenly, so that the time left
 * can be shown. */
void progress_bar_update(progress_bar *bar, const char *activity, double fraction, bool steady);

/* Wipes the bar from the screen. */
void progress_bar_finish(progress_bar *bar);

#endif

#include "cli/progress_bar.h"

#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

#define ERASE_REST "\033[K"
#define INTERVAL 0.1 /* seconds */

progress_bar progress_bar_start(void)
{
    const double now = clock_steady();
    return (progress_bar){isatty(STDERR_FILENO), false, now, now + INTERVAL};
}

void progress_bar_update(progress_bar *bar, const char *activity, double fraction, bool steady)
{
    static const char full[] = "##############################";
    const int width = sizeof full - 1;
    const double now = clock_steady();
    if (!bar->on_terminal || now < bar->next_drawing) {
        return;
    }
    bar->next_drawing = now + INTERVAL;
    bar->drawn = true;
    char left[32] = "";
    if (steady && fraction > 0) {
        const long seconds = lround((now - bar->started) * (1 - fraction) / fraction);
        snprintf(left, sizeof left, ", %ld:%02ld left", seconds / 60, seconds % 60);
    }
    fprintf(stderr, "\r%-8s [%-*.*s] %3.0f%%%s" ERASE_REST, activity, width,
            (int)(fraction * width), full, floor(100 * fraction), left);
}

void progress_bar_finish(progress_bar *bar)
{
    if (bar->drawn) {
        fputs("\r" ERASE_REST, stderr);
    }
    bar->drawn = false;
}

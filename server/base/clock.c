#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <time.h>

int64_t clock_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

double clock_steady(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void clock_sleep(double seconds)
{
    const struct timespec span = {(time_t)seconds, (long)(fmod(seconds, 1) * 1e9)};
    nanosleep(&span, NULL);
}

void clock_condition_init(pthread_cond_t *condition)
{
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

void clock_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline)
{
    if (isinf(deadline)) {
        pthread_cond_wait(condition, lock);
    } else {
        const struct timespec until = {(time_t)deadline, (long)(fmod(deadline, 1) * 1e9)};
        pthread_cond_timedwait(condition, lock, &until);
    }
}

clock_text clock_format(int64_t milliseconds)
{
    const time_t seconds = (time_t)(milliseconds / 1000);
    struct tm parts;
    clock_text result = {""};
    if (gmtime_r(&seconds, &parts)) {
        const size_t used = strftime(result.text, sizeof result.text, "%Y-%m-%dT%H:%M:%S", &parts);
        snprintf(result.text + used, sizeof result.text - used, ".%03dZ",
                 (int)(milliseconds % 1000));
    }
    return result;
}

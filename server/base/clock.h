/* The time of day, for records, and a steady clock, for deadlines. */
#ifndef SERVER_BASE_CLOCK_H
#define SERVER_BASE_CLOCK_H

#include <pthread.h>
#include <stdint.h>

/* Milliseconds since 1970. */
int64_t clock_now(void);

/* Seconds since an arbitrary moment. Setting the time of day does not move it. */
double clock_steady(void);

void clock_sleep(double seconds);

/* A condition variable whose waits end at a time of the steady clock, which may be infinite. */
void clock_condition_init(pthread_cond_t *condition);
void clock_wait_until(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline);

typedef struct clock_text {
    char text[40];
} clock_text;

/* RFC 3339 in UTC, such as 2030-01-02T03:04:05.678Z. */
clock_text clock_format(int64_t milliseconds);

#endif

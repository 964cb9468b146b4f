/* Structured logs: one JSON object a line, so that no text in a field can forge an entry. */
#ifndef SERVER_BASE_LOG_H
#define SERVER_BASE_LOG_H

#include <stdbool.h>
#include <stdio.h>

typedef enum log_level { LOG_DEBUG, LOG_INFO, LOG_WARNING, LOG_ERROR } log_level;

typedef struct logger {
    FILE *stream;
    log_level level; /* the lowest that is written */
} logger;

typedef struct log_field {
    const char *name; /* NULL ends a list */
    const char *text; /* if NULL, the value is `number` */
    double number;
} log_field;

#define LOG_TEXT(key, value) ((log_field){.name = (key), .text = (value)})
#define LOG_NUMBER(key, value) ((log_field){.name = (key), .number = (double)(value)})

/* LOG(log, LOG_INFO, "job_cancelled", LOG_TEXT("job", id)), with one field or more. */
#define LOG(log, level, event, ...)                                                                \
    log_write(log, level, event, (const log_field[]){__VA_ARGS__, {0}})

void log_write(const logger *log, log_level level, const char *event, const log_field *fields);

/* In the order of log_level, and ended by NULL. */
extern const char *const log_level_names[];

#endif

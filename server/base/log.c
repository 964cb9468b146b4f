#include "base/log.h"

#include "base/clock.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const char *const log_level_names[] = {"debug", "info", "warning", "error", NULL};

static json_t *field_value(const log_field *field)
{
    if (field->text) {
        json_t *text = json_string(field->text);
        return text ? text : json_string("(not UTF-8)");
    }
    const bool whole = field->number == floor(field->number) && fabs(field->number) < 0x1p53;
    return whole ? json_integer((json_int_t)field->number) : json_real(field->number);
}

void log_write(const logger *log, log_level level, const char *event, const log_field *fields)
{
    if (level < log->level) {
        return;
    }
    const clock_text now = clock_format(clock_now());
    json_t *entry =
        json_pack("{ss ss ss}", "time", now.text, "level", log_level_names[level], "event", event);
    for (; fields->name; fields++) {
        json_object_set_new(entry, fields->name, field_value(fields));
    }
    char *line = json_dumps(entry, JSON_COMPACT | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(6));
    if (line) {
        fprintf(log->stream, "%s\n", line);
    }
    free(line);
    json_decref(entry);
}

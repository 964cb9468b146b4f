#include "http/query.h"

#include "formats/grids/sample_input.h"
#include "formats/json/json_input.h"
#include "formats/text/text.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

static bool accept_parameter(exchange *x, const char *name, const char *value)
{
    const char *const *known = x->route->parameters;
    if (known && !known[0]) {
        return PROBLEM_IN_FIELD(&x->problem, name, "this route takes no parameters; remove it");
    }
    int index = 0;
    if (known && !input_word("parameter", name, known, name, &index, &x->problem)) {
        return false;
    }
    if (known && query_text(x, name)) {
        return PROBLEM_IN_FIELD(&x->problem, name, "this is given twice; give it once");
    }
    if (x->parameter_count == MAX_PARAMETERS) {
        return PROBLEM_IN_FIELD(&x->problem, name, "there are too many parameters");
    }
    x->parameters[x->parameter_count++] = (query_parameter){name, value};
    return true;
}

/* Stands for a NUL, which would cut the text short unseen. No UTF-8 text holds this byte. */
#define NUL_MARK '\xc0'

size_t query_unescape(void *context, struct MHD_Connection *connection, char *text)
{
    (void)context;
    (void)connection;
    const size_t size = MHD_http_unescape(text);
    for (size_t i = 0; i < size; i++) {
        if (!text[i]) {
            text[i] = NUL_MARK;
        }
    }
    return size;
}

static enum MHD_Result collect_one(void *context, enum MHD_ValueKind kind, const char *name,
                                   const char *value)
{
    (void)kind;
    exchange *x = context;
    if (strchr(name, NUL_MARK) || (value && strchr(value, NUL_MARK))) {
        x->refused = !PROBLEM(&x->problem, PROBLEM_MALFORMED, 0, name,
                              "%%00 and %%C0 are not allowed; send UTF-8 text");
    } else if (*name) {
        x->refused = !accept_parameter(x, name, value ? value : "");
    }
    return x->refused ? MHD_NO : MHD_YES;
}

bool query_collect(exchange *x)
{
    MHD_get_connection_values(x->connection, MHD_GET_ARGUMENT_KIND, collect_one, x);
    return !x->refused;
}

const char *query_text(const exchange *x, const char *name)
{
    for (size_t i = 0; i < x->parameter_count; i++) {
        if (strcmp(x->parameters[i].name, name) == 0) {
            return x->parameters[i].value;
        }
    }
    return NULL;
}

bool query_number(exchange *x, const char *name, double min, double max, double *number)
{
    const char *text = query_text(x, name);
    if (!text) {
        return true;
    }
    char *end = NULL;
    const double value = strtod(text, &end);
    if (end == text || *end || !isfinite(value)) {
        return PROBLEM_IN_FIELD(&x->problem, name, "\"%.40s\" is not a finite number", text);
    }
    if (value < min || value > max) {
        return PROBLEM_IN_FIELD(&x->problem, name, "it must be at %s %.15g, not %.15g",
                                value < min ? "least" : "most", value < min ? min : max, value);
    }
    *number = value;
    return true;
}

bool query_integer(exchange *x, const char *name, int64_t min, int64_t max, int64_t *integer)
{
    double value = (double)*integer;
    if (!query_number(x, name, (double)min, (double)max, &value)) {
        return false;
    }
    *integer = (int64_t)value;
    return value == floor(value) || PROBLEM_IN_FIELD(&x->problem, name, "give a whole number");
}

bool query_choice(exchange *x, const char *name, const char *const *choices, int *index)
{
    const char *text = query_text(x, name);
    return !text || input_word("value", text, choices, name, index, &x->problem);
}

bool query_flag(exchange *x, const char *name, bool *flag)
{
    static const char *const words[] = {"false", "true", "0", "1", "False", "True", NULL};
    int index = *flag;
    const bool ok = query_choice(x, name, words, &index);
    *flag = index % 2;
    return ok;
}

/* RFC 7240 has a server ignore a preference that it does not understand. */
static double preferred_wait(const char *preferences)
{
    for (const char *next = preferences; next; next = strchr(next, ',')) {
        next += strspn(next, ", \t");
        if (strncasecmp(next, "wait", 4) == 0 && next[4] && strchr("= \t", next[4])) {
            return fmax(0, strtod(next + 4 + strspn(next + 4, "= \t\""), NULL));
        }
    }
    return 0;
}

bool query_wait(exchange *x, double *seconds)
{
    *seconds = 0;
    if (!x->route->parameters || text_index("wait", x->route->parameters) < 0) {
        return true;
    }
    *seconds = preferred_wait(exchange_header(x, "Prefer"));
    const bool ok = query_number(x, "wait", 0, DBL_MAX, seconds);
    *seconds = fmin(*seconds, x->server->options.max_wait_seconds);
    return ok;
}

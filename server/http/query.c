#include "http/query.h"

#include "formats/text/text.h"
#include "http/routes.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <strings.h>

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
    } else if (*name && x->parameter_count == MAX_PARAMETERS) {
        x->refused = !PROBLEM_IN_FIELD(&x->problem, name, "there are too many parameters");
    } else if (*name) {
        x->parameters[x->parameter_count++] = (query_parameter){name, value ? value : ""};
    }
    return x->refused ? MHD_NO : MHD_YES;
}

/* What is refused before a solution is looked up, and so takes the place of a 404 or a 410. A
 * question checks the rest once it has the solution. Clients rely on this order. */
static bool check_early(exchange *x, const question *asked)
{
    const char *names[MAX_PARAMETERS + 1];
    if (asked->parameters == sample_parameters || asked->parameters == grid_parameters) {
        return true;
    }
    if (asked->id == QUESTION_DERIVATIVES || asked->id == QUESTION_ECCENTRICITY) {
        return parameters_check(query_parameters(x), asked->parameters, &x->problem);
    }
    parameter_names(asked->parameters, names);
    return parameters_known(query_parameters(x), names, &x->problem);
}

bool query_collect(exchange *x)
{
    MHD_get_connection_values(x->connection, MHD_GET_ARGUMENT_KIND, collect_one, x);
    const question *asked = route_question(x->route);
    const char *const *known = x->route->parameters;
    return !x->refused &&
           (asked ? check_early(x, asked)
                  : !known || parameters_known(query_parameters(x), known, &x->problem));
}

parameter_list query_parameters(const exchange *x)
{
    return (parameter_list){x->parameters, x->parameter_count};
}

const char *query_text(const exchange *x, const char *name)
{
    return parameter_text(query_parameters(x), name);
}

static bool read_value(exchange *x, parameter_spec spec, double *value)
{
    return parameter_read(&spec, query_text(x, spec.name), value, &x->problem);
}

bool query_number(exchange *x, const char *name, double min, double max, double *number)
{
    return read_value(x, (parameter_spec){name, PARAMETER_NUMBER, .min = min, .max = max}, number);
}

bool query_integer(exchange *x, const char *name, int64_t min, int64_t max, int64_t *integer)
{
    const parameter_spec spec = {name, PARAMETER_INTEGER, .min = (double)min, .max = (double)max};
    double value = (double)*integer;
    const bool ok = read_value(x, spec, &value);
    *integer = (int64_t)value;
    return ok;
}

bool query_choice(exchange *x, const char *name, const char *const *choices, int *index)
{
    const char *text = query_text(x, name);
    return !text || text_choose("value", text, choices, name, index, &x->problem);
}

bool query_flag(exchange *x, const char *name, bool *flag)
{
    double value = *flag;
    const bool ok = read_value(x, (parameter_spec){name, .kind = PARAMETER_FLAG}, &value);
    *flag = value != 0;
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

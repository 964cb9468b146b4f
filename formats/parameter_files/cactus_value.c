/* A recursive-descent evaluator:
 *
 *   sum = product {(+ | -) product}       product = power {(* | / | %) power}
 *   power = [+ | - | !] operand [** [+ | -] operand]
 *   operand = number | boolean | $variable | Thorn::name[index] | function(sum) | (sum) | "sum"
 *
 * Cactus takes 1/2 as 0 and -2**2 as 4, which is seldom what the writer meant. Either reading could
 * give the wrong black holes without a word, so both forms are refused.
 */
#include "formats/parameter_files/cactus_value.h"

#include "formats/text/text.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_DEPTH = 100, MAX_SEARCHED = 10000000 };

typedef struct quantity {
    double value;
    bool is_integer;
} quantity;

typedef struct expression_reader {
    cactus_evaluator *evaluator;
    const cactus_statement *statement;
    const char *at;
    int depth;
    problem_report *problem;
} expression_reader;

#define REFUSE(reader, ...) CACTUS_REFUSE((reader)->problem, (reader)->statement, __VA_ARGS__)

static bool read_sum(expression_reader *reader, quantity *result);
static bool read_setting(expression_reader *reader, cactus_setting *setting);

static bool take(expression_reader *reader, const char *token)
{
    reader->at += strspn(reader->at, CACTUS_BLANKS);
    const bool found = strncmp(reader->at, token, strlen(token)) == 0;
    reader->at += found ? strlen(token) : 0;
    return found;
}

static bool refuse_syntax(const expression_reader *reader, const char *wanted)
{
    if (!*reader->at) {
        return REFUSE(reader, "the value stops where %s should come", wanted);
    }
    const bool typeset = (unsigned char)*reader->at >= 0x80;
    return REFUSE(reader, "expected %s at \"%.30s\"; %s", wanted, reader->at,
                  typeset ? "retype this character in ASCII, as a plain hyphen or quote"
                          : "write a plain number such as -0.5");
}

static bool expect(expression_reader *reader, const char *token)
{
    return take(reader, token) || refuse_syntax(reader, token);
}

static bool expect_end(expression_reader *reader)
{
    reader->at += strspn(reader->at, CACTUS_BLANKS);
    return !*reader->at || refuse_syntax(reader, "nothing more");
}

/* ---- References ---- */

typedef struct word {
    const char *start;
    size_t length;
} word;

static word read_word(expression_reader *reader)
{
    reader->at += strspn(reader->at, CACTUS_BLANKS);
    const word result = {reader->at, cactus_name_length(reader->at)};
    reader->at += result.length;
    return result;
}

static bool word_is(word name, const char *text)
{
    return strncasecmp(name.start, text, name.length) == 0 && !text[name.length];
}

/* The last statement above `from` that sets the name. Only a variable's name has a case. */
static const cactus_statement *find_above(cactus_evaluator *evaluator, const cactus_statement *from,
                                          word thorn, word name)
{
    while (from > evaluator->file->statements && ++evaluator->searched < MAX_SEARCHED) {
        from--;
        if (word_is(thorn, from->thorn) && word_is(name, from->name) &&
            (thorn.length || strncmp(name.start, from->name, name.length) == 0)) {
            return from;
        }
    }
    return NULL;
}

/* A variable may be set again, and then its last value holds. A parameter may not. */
static bool look_up(expression_reader *reader, word thorn, word name, double element,
                    quantity *result)
{
    expression_reader inner = *reader;
    const cactus_statement *found = NULL;
    while ((inner.statement = find_above(reader->evaluator, inner.statement, thorn, name))) {
        cactus_setting setting;
        if (!read_setting(&inner, &setting)) {
            return false;
        }
        for (int i = 0; i < setting.count; i++) {
            if (setting.first + i != element) {
                continue;
            }
            if (found && result->value != setting.values[i]) {
                return CACTUS_REFUSE(reader->problem, found,
                                     "line %d set this to %s; keep the one that you mean",
                                     inner.statement->line, text_of_number(setting.values[i]).text);
            }
            /* Another thorn's parameter has a type that we cannot see; most are real. */
            *result = (quantity){setting.values[i], setting.is_integer && !thorn.length};
            found = inner.statement;
        }
        if (found && !thorn.length) {
            break;
        }
    }
    if (found) {
        return true;
    }
    if (!thorn.length && word_is(name, "pi")) {
        *result = (quantity){M_PI, false};
        return true;
    }
    if (reader->evaluator->searched >= MAX_SEARCHED) {
        return REFUSE(reader, "this takes too many steps to work out; write the number itself");
    }
    return REFUSE(reader, "%.*s%s%.*s is not set above this line; set it, or write the number",
                  (int)thorn.length, thorn.start, thorn.length ? "::" : "$", (int)name.length,
                  name.start);
}

static bool read_variable(expression_reader *reader, quantity *result)
{
    const bool braced = take(reader, "{");
    const word name = read_word(reader);
    return (name.length || refuse_syntax(reader, "a variable's name")) &&
           (!braced || expect(reader, "}")) && look_up(reader, (word){"", 0}, name, 0, result);
}

static bool read_parameter(expression_reader *reader, word thorn, quantity *result)
{
    const word name = read_word(reader);
    quantity element = {0};
    return (!take(reader, "[") || (read_sum(reader, &element) && expect(reader, "]"))) &&
           look_up(reader, thorn, name, element.value, result);
}

/* ---- Arithmetic ---- */

static bool read_function(expression_reader *reader, word name, quantity *result)
{
    static const struct {
        const char *name;
        double (*apply)(double);
    } functions[] = {
        {"sqrt", sqrt}, {"exp", exp},   {"log", log},     {"abs", fabs},  {"sin", sin},
        {"cos", cos},   {"tan", tan},   {"asin", asin},   {"acos", acos}, {"atan", atan},
        {"sinh", sinh}, {"cosh", cosh}, {"tanh", tanh},   {"ceil", ceil}, {"floor", floor},
        {"int", rint},  {"real", NULL}, {"trunc", trunc},
    };
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        if (word_is(name, functions[i].name)) {
            if (!read_sum(reader, result) || !expect(reader, ")")) {
                return false;
            }
            double (*apply)(double) = functions[i].apply;
            result->value = apply ? apply(result->value) : result->value;
            result->is_integer = apply == rint || apply == trunc || apply == floor || apply == ceil;
            return true;
        }
    }
    return REFUSE(reader, "the function %.*s is not known here; write the number itself",
                  (int)name.length, name.start);
}

static bool read_named(expression_reader *reader, quantity *result)
{
    static const char *const booleans[] = {"no", "yes", "false", "true", "n", "y", "f", "t"};
    const word name = read_word(reader);
    if (name.length && take(reader, "::")) {
        return read_parameter(reader, name, result);
    }
    if (name.length && take(reader, "(")) {
        return read_function(reader, name, result);
    }
    for (size_t i = 0; i < sizeof booleans / sizeof *booleans; i++) {
        if (word_is(name, booleans[i])) {
            *result = (quantity){(double)(i % 2), true};
            return true;
        }
    }
    reader->at = name.start;
    return refuse_syntax(reader, "a finite number");
}

static bool read_number(expression_reader *reader, quantity *result)
{
    static const char digits[] = "0123456789";
    const char *text = reader->at;
    const size_t whole = strspn(text, digits);
    const size_t mantissa = whole + (text[whole] == '.' ? 1 + strspn(text + whole + 1, digits) : 0);
    size_t length = mantissa;
    if (text[length] && strchr("eEdD", text[length])) {
        length += 1 + (text[length + 1] == '+' || text[length + 1] == '-');
        length += strspn(text + length, digits);
    }
    char copy[128], *end = NULL;
    snprintf(copy, sizeof copy, "%.*s", (int)length, text);
    if (length > mantissa && length < sizeof copy) {
        copy[mantissa] = 'e'; /* Fortran writes 1.0d-4 */
    }
    *result = (quantity){strtod(copy, &end), length == whole};
    if ((size_t)(end - copy) != length) {
        return refuse_syntax(reader, "a number");
    }
    reader->at += length;
    return true;
}

static bool read_operand(expression_reader *reader, quantity *result)
{
    if (take(reader, "(")) {
        return read_sum(reader, result) && expect(reader, ")");
    }
    if (take(reader, "\"")) {
        return read_sum(reader, result) && expect(reader, "\"");
    }
    if (take(reader, "$")) {
        return read_variable(reader, result);
    }
    return isdigit((unsigned char)*reader->at) || *reader->at == '.' ? read_number(reader, result)
                                                                     : read_named(reader, result);
}

static bool read_signed(expression_reader *reader, quantity *result, bool *negated)
{
    if (reader->depth >= MAX_DEPTH) {
        return REFUSE(reader, "this is nested too deeply; write the number itself");
    }
    *negated = !take(reader, "+") && take(reader, "-");
    const bool inverted = !*negated && take(reader, "!");
    reader->depth++;
    const bool ok = read_operand(reader, result);
    reader->depth--;
    if (ok) {
        result->value = inverted ? result->value == 0 : *negated ? -result->value : result->value;
    }
    return ok;
}

static bool read_power(expression_reader *reader, quantity *result)
{
    bool negated = false;
    if (!read_signed(reader, result, &negated)) {
        return false;
    }
    if (!take(reader, "**")) {
        return true;
    }
    if (negated) {
        return REFUSE(reader, "Cactus reads -a**b as (-a)**b; write that, or -(a**b)");
    }
    quantity exponent = {0};
    const bool ok = read_signed(reader, &exponent, &negated);
    *result = (quantity){pow(result->value, exponent.value), false};
    return ok;
}

static bool read_product(expression_reader *reader, quantity *result)
{
    bool ok = read_power(reader, result);
    while (ok && (take(reader, "*") || take(reader, "/") || take(reader, "%"))) {
        const char operation = reader->at[-1];
        quantity right = {0};
        ok = read_power(reader, &right);
        const double a = result->value, b = right.value;
        result->is_integer &= right.is_integer;
        if (ok && operation == '/' && result->is_integer && b != 0 && fmod(a, b) != 0) {
            return REFUSE(reader,
                          "Cactus divides whole numbers without a remainder, so %.0f/%.0f is %.0f "
                          "there; write that, or %.1f/%.0f",
                          a, b, trunc(a / b), a, b);
        }
        result->value = operation == '*' ? a * b : operation == '/' ? a / b : fmod(a, b);
    }
    return ok;
}

static bool read_sum(expression_reader *reader, quantity *result)
{
    bool ok = read_product(reader, result);
    while (ok && (take(reader, "+") || take(reader, "-"))) {
        const double sign = reader->at[-1] == '-' ? -1 : 1;
        quantity right = {0};
        ok = read_product(reader, &right);
        result->value += sign * right.value;
        result->is_integer &= right.is_integer;
    }
    return ok && (isfinite(result->value) || REFUSE(reader, "this is not a finite number"));
}

/* ---- Statements ---- */

static bool read_index(expression_reader *reader, int *index)
{
    quantity element = {0};
    reader->at = reader->statement->index;
    if (!read_sum(reader, &element) || !expect_end(reader)) {
        return false;
    }
    if (element.value != 0 && element.value != 1 && element.value != 2) {
        return REFUSE(reader, "there is no element %g; x, y and z are 0, 1 and 2", element.value);
    }
    *index = (int)element.value;
    return true;
}

static bool read_setting(expression_reader *reader, cactus_setting *setting)
{
    const cactus_statement *statement = reader->statement;
    const cactus_evaluator *evaluator = reader->evaluator;
    cactus_setting *known = &evaluator->known[statement - evaluator->file->statements];
    *setting = *known;
    if (known->count > 0) {
        return true;
    }
    if (statement->index && !read_index(reader, &setting->first)) {
        return false;
    }
    reader->at = statement->value;
    const bool list = !statement->index && take(reader, "[");
    setting->of_array = list || statement->index;
    do {
        quantity element = {0};
        if (setting->count == 3) {
            return REFUSE(reader, "this list is too long; give x, y and z");
        }
        if (!read_sum(reader, &element)) {
            return false;
        }
        setting->values[setting->count++] = element.value;
        setting->is_integer = element.is_integer;
    } while (list && take(reader, ","));
    *known = *setting;
    return (!list || expect(reader, "]")) && expect_end(reader);
}

bool cactus_evaluate(cactus_evaluator *evaluator, const cactus_statement *statement,
                     cactus_setting *setting, problem_report *problem)
{
    expression_reader reader = {evaluator, statement, NULL, 0, problem};
    return read_setting(&reader, setting);
}

cactus_keyword cactus_keyword_of(cactus_evaluator *evaluator, const cactus_statement *statement)
{
    cactus_keyword keyword = {""};
    while (statement) {
        const char *text = statement->value + strspn(statement->value, "\"" CACTUS_BLANKS);
        int length = (int)strcspn(text, "\"\n");
        while (length > 0 && strchr(CACTUS_BLANKS, text[length - 1])) {
            length--;
        }
        snprintf(keyword.text, sizeof keyword.text, "%.*s", length, text);
        if (*text != '$') {
            break;
        }
        text += 1 + (text[1] == '{');
        const word name = {text, cactus_name_length(text)};
        statement = find_above(evaluator, statement, (word){"", 0}, name);
    }
    return keyword;
}

/* Only the start of a line counts as a sign of a format, because files quote one another in their
 * comments. */
#include "formats/parameter_files/recognize.h"

#include <stddef.h>
#include <string.h>

#define BLANKS " \t\f\v"
#define NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."

/* The first word at or after `at` that starts a line and is no comment, or the end of the text. */
static const char *content_from(const char *at)
{
    while (at += strspn(at, BLANKS "\n"), *at == '#') {
        at += strcspn(at, "\n");
    }
    return at;
}

static const char *next_line(const char *line)
{
    return content_from(line + strcspn(line, "\n"));
}

static bool starts_with(const char *text, const char *start)
{
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* What follows the name that `at` starts with. */
static const char *after_name(const char *at)
{
    at += strspn(at, NAME_CHARACTERS);
    return at + strspn(at, BLANKS "\u00A0");
}

static bool has_key(const char *json, const char *opening)
{
    for (const char *at = json; (at = strstr(at, opening)); at++) {
        const char *quote = after_name(at + 1);
        if (*quote == '"' && quote[1 + strspn(quote + 1, BLANKS "\n")] == ':') {
            return true;
        }
    }
    return false;
}

bool recognize_code(const char *text, dialect *code)
{
    /* Of the signs that a file shows, the first in this list decides. */
    static const struct {
        const char *start;
        dialect code;
    } signs[] = {
        {"ActiveThorns", CACTUS},
        {"TPID_", DENDRO},
        {"BSSN_", DENDRO},
        {"two_punctures.", TECLYN},
        {"bh1.mass", TECLYN},
        {"bh2.mass", TECLYN},
        {"TP_offset_", CHOMBO},
        {"TP_mass_", CHOMBO},
        {"TP_target_mass_", CHOMBO},
        {"massA", CHOMBO},
        {"kerr_mass", CHOMBO},
        {"bh1_bare_mass", TRESNA},
        {"bh2_bare_mass", TRESNA},
        {"chk_prefix", CHOMBO},
        {"dt_multiplier", CHOMBO},
        {"kerr.mass", TECLYN},
        {"geometry.prob_extent", TECLYN},
        {"par_", TWOPUNCTURES_C},
        {"target_M_", TWOPUNCTURES_C},
    };
    enum { SIGN_COUNT = sizeof signs / sizeof *signs };
    const char *first = content_from(text);
    if (*first == '{' || (*first == '<' && !strstr(text, "</") && !strstr(text, "/>"))) {
        *code = *first == '<' ? ATHENA : DENDRO;
        return *first == '<' || has_key(first, "\"TPID_") || has_key(first, "\"BSSN_");
    }
    size_t best = SIGN_COUNT;
    for (const char *line = first; *line; line = next_line(line)) {
        const char *rest = after_name(line);
        if (starts_with(line, "<problem>")) {
            *code = ATHENA;
            return true;
        }
        best = rest > line && starts_with(rest, "::") ? 0 : best;
        for (size_t i = 0; i < best && *rest == '='; i++) {
            best = starts_with(line, signs[i].start) ? i : best;
        }
    }
    *code = best < SIGN_COUNT ? signs[best].code : CACTUS;
    return best < SIGN_COUNT;
}

const char *recognize_unread(const char *text)
{
    static const struct {
        const char *start, *name;
    } signs[] = {
        {"DomainCreator:", "an input of SpECTRE"},
        {"Executable:", "an input of SpECTRE"},
        {"$MassRatio", "an input of SpEC"},
        {"$ID_", "an input of SpEC"},
        {"bhmass1", "an input of BAM"},
        {"physics =", "an input of BAM, SGRID or Nmesh"},
        {"mch ", "an input of FUKA"},
        {"Project =", "an input of Elliptica"},
        {"initial_sep ", "an input of NRPy"},
        {"simulation-name", "the metadata of a catalogue's run"},
        {"[metadata]", "a run's metadata, such as TwoPunctures.bbh"},
        {"punctures:", "YAML"},
        {"kerr_newman:", "YAML"},
        {"[[punctures]]", "TOML that is not Dendro-GR's"},
        {"<?xml", "XML"},
        {"<!DOCTYPE html", "a web page, which may show the file that you want"},
        {"<html", "a web page, which may show the file that you want"},
        {"version https://git-lfs", "a Git LFS pointer, which stands for the file that you want"},
    };
    const char *first = content_from(text);
    for (const char *line = first; *line && *first != '{'; line = next_line(line)) {
        for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
            if (starts_with(line, signs[i].start)) {
                return signs[i].name;
            }
        }
    }
    return NULL;
}

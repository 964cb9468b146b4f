/* The names of fields and lapses, which follow the Einstein Toolkit's. */
#include "puncture.h"

#include <string.h>

const char *punc_field_name(punc_field field)
{
    static const char *const names[PUNC_FIELD_COUNT] = {
        "u",    "psi",  "gxx",  "gxy",  "gxz",  "gyy",  "gyz",   "gzz",   "kxx",
        "kxy",  "kxz",  "kyy",  "kyz",  "kzz",  "alp",  "betax", "betay", "betaz",
        "Ex",   "Ey",   "Ez",   "Bx",   "By",   "Bz",   "Ax",    "Ay",    "Az",
        "chi",  "W",    "Atxx", "Atxy", "Atxz", "Atyy", "Atyz",  "Atzz",  "gtxx",
        "gtxy", "gtxz", "gtyy", "gtyz", "gtzz", "trK",  "Gtx",   "Gty",   "Gtz"};
    return (unsigned)field < PUNC_FIELD_COUNT ? names[field] : NULL;
}

static int fill_range(punc_field first, punc_field last, punc_field *fields)
{
    for (punc_field field = first; field <= last; field++) {
        fields[field - first] = field;
    }
    return (int)(last - first) + 1;
}

int punc_fields_by_name(const char *name, punc_field fields[PUNC_FIELD_COUNT])
{
    static const struct {
        const char *name;
        punc_field first;
        punc_field last;
    } groups[] = {{"adm", PUNC_GXX, PUNC_BETAZ},
                  {"em", PUNC_EX, PUNC_BZ},
                  {"bssn", PUNC_CHI, PUNC_ATZZ},
                  {"conformal", PUNC_GTXX, PUNC_GTZ}};
    for (size_t k = 0; k < sizeof groups / sizeof *groups; k++) {
        if (strcmp(name, groups[k].name) == 0) {
            return fill_range(groups[k].first, groups[k].last, fields);
        }
    }
    for (punc_field field = 0; field < PUNC_FIELD_COUNT; field++) {
        if (strcmp(name, punc_field_name(field)) == 0) {
            return fill_range(field, field, fields);
        }
    }
    return 0;
}

const char *punc_lapse_name(punc_lapse lapse)
{
    static const char *const names[PUNC_LAPSE_COUNT] = {"default",
                                                        "psi^n",
                                                        "W",
                                                        "brownsville",
                                                        "twopunctures-antisymmetric",
                                                        "twopunctures-averaged",
                                                        "one"};
    return (unsigned)lapse < PUNC_LAPSE_COUNT ? names[lapse] : NULL;
}

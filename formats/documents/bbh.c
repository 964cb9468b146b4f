#include "formats/documents/bbh.h"

#include "formats/documents/documents.h"
#include "formats/documents/solution_id.h"
#include "formats/documents/warnings.h"
#include "formats/text/text.h"

#include <math.h>

/* `hole` counts from 1; 0 leaves the number out of the key. */
static void write_number(FILE *stream, const char *name, int hole, const char *axis, double value)
{
    char key[64];
    snprintf(key, sizeof key, "%s%.0d%s", name, hole, axis);
    fprintf(stream, "initial-%-30s = %s\n", key, text_of_number(value).text);
}

static void write_vector(FILE *stream, const char *name, int hole, const double vector[3])
{
    static const char *const axes[] = {"x", "y", "z"};
    for (int axis = 0; axis < 3; axis++) {
        write_number(stream, name, hole, axes[axis], vector[axis]);
    }
}

static void write_data_type(FILE *stream, const punc_summary *summary)
{
    const char *type = "Bowen-York", *keys = "Bowen:1980yu Brandt:1997tf";
    for (int n = 0; n < summary->hole_count; n++) {
        if (summary->holes[n].charge != 0 || summary->holes[n].magnetic_charge != 0) {
            type = "Bozzola-Paschalidis";
            keys = "Bowen:1980yu Brandt:1997tf Bozzola2019";
        }
    }
    if (summary->request.kind != PUNC_PUNCTURES) {
        type = "Kerr-Newman";
        keys = summary->request.kind == PUNC_KERR_NEWMAN ? "Bozzola2019"
                                                         : "Bozzola2019 Ruchlin2017 Mukherjee2022";
    }
    fprintf(stream, "initial-%-30s = %s\n", "data-type", type);
    fprintf(stream, "initial-%-30s = %s\n", "data-bibtex-keys", keys);
}

static void write_hole(FILE *stream, int number, const punc_solved_hole *hole)
{
    write_vector(stream, "bh-position", number, hole->position);
    write_vector(stream, "bh-momentum", number, hole->momentum);
    write_vector(stream, "bh-spin", number, hole->spin);
    write_number(stream, "bh-puncture-adm-mass", number, "", hole->puncture_mass);
    write_number(stream, "bh-puncture-bare-mass", number, "", hole->bare_mass);
    write_number(stream, "bh-puncture-bare-charge", number, "", hole->charge);
    if (hole->magnetic_charge != 0) {
        write_number(stream, "bh-puncture-magnetic-charge", number, "", hole->magnetic_charge);
    }
}

char *bbh_text(const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    /* Readers expect two holes. As in TwoPunctures, a lone hole gets a partner without mass. */
    const int count = summary->hole_count;
    const punc_solved_hole *first = &summary->holes[0];
    const punc_solved_hole partner = {
        .position = {first->position[0], first->position[1], first->position[2]}};
    const double *a = first->position, *b = count > 1 ? summary->holes[1].position : a;

    char id[SOLUTION_ID_SIZE];
    solution_id_of(solution, id);
    text_builder builder;
    if (!text_begin(&builder)) {
        return NULL;
    }
    FILE *stream = builder.stream;
    fprintf(stream, "# Written by " DOCUMENT_GENERATOR " for solution %s\n", id);
    warnings_print(stream, solution, "# Warning: ", "\n");
    fputs("\n[metadata]\n", stream);
    write_number(stream, "ADM-energy", 0, "", summary->adm.mass);
    write_vector(stream, "ADM-angular-momentum", 0, summary->adm.angular_momentum);
    write_vector(stream, "ADM-linear-momentum", 0, summary->adm.momentum);
    write_number(stream, "charge", 0, "", summary->adm.charge);
    write_number(stream, "separation", 0, "", hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]));
    write_data_type(stream, summary);
    for (int n = 0; n < count || n < 2; n++) {
        write_hole(stream, n + 1, n < count ? &summary->holes[n] : &partner);
    }
    return text_finish(&builder);
}

/* Writes the .bbh file of the thorn that we replace, which analysis tools look for. */
#include "thorn.h"

#include <math.h>
#include <stdio.h>

static void write_components(FILE *file, const char *key, const double vector[3])
{
    for (int i = 0; i < 3; i++) {
        fprintf(file, "initial-%s%c = %.17g\n", key, "xyz"[i], vector[i]);
    }
}

static void write_puncture(FILE *file, int number, const punc_solved_hole *hole)
{
    const char *const names[] = {"position", "momentum", "spin"};
    const double *const vectors[] = {hole->position, hole->momentum, hole->spin};
    for (int k = 0; k < 3; k++) {
        char key[32];
        snprintf(key, sizeof key, "bh-%s%d", names[k], number);
        write_components(file, key, vectors[k]);
    }
    fprintf(file, "initial-bh-puncture-adm-mass%d = %.17g\n", number, hole->puncture_mass);
    fprintf(file, "initial-bh-puncture-bare-mass%d = %.17g\n", number, hole->bare_mass);
    fprintf(file, "initial-bh-puncture-bare-charge%d = %.17g\n", number, hole->charge);
    if (hole->magnetic_charge != 0) {
        fprintf(file, "initial-bh-puncture-magnetic-charge%d = %.17g\n", number,
                hole->magnetic_charge);
    }
}

static void write_totals(FILE *file, const punc_solution *solution)
{
    const punc_summary *summary = punc_solution_summary(solution);
    const double *a = summary->holes[0].position;
    const double *b = summary->holes[summary->hole_count > 1].position;
    const bool flat = summary->request.kind == PUNC_PUNCTURES;
    const bool charged = punctured_has_charge(solution);
    fprintf(file, "initial-ADM-energy = %.17g\n", summary->adm.mass);
    write_components(file, "ADM-angular-momentum", summary->adm.angular_momentum);
    write_components(file, "ADM-linear-momentum", summary->adm.momentum);
    fprintf(file, "initial-charge = %.17g\n", summary->adm.charge);
    fprintf(file, "initial-separation = %.17g\n",
            hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]));
    fprintf(file, "initial-data-type = %s\n",
            !flat ? "Kerr-Newman" : (charged ? "Bozzola-Paschalidis" : "Bowen-York"));
    fprintf(file, "initial-data-bibtex-keys =%s%s%s\n", flat ? " Bowen:1980yu Brandt:1997tf" : "",
            !flat || charged ? " Bozzola2019" : "",
            summary->request.kind == PUNC_KERR_NEWMAN_PUNCTURES ? " Ruchlin2017 Mukherjee2022"
                                                                : "");
}

void Punctured_WriteMetadata(const punc_solution *solution, const punc_solved_hole holes[2])
{
    DECLARE_CCTK_PARAMETERS;
    const punc_summary *summary = punc_solution_summary(solution);
    char path[4096];
    snprintf(path, sizeof path, "%s/%s.bbh", out_dir, PUNCTURED_REPLACES);
    FILE *file = fopen(path, "w");
    if (file) {
        fprintf(file, "# Written by the thorn %s, with libpuncture %s\n\n[metadata]\n",
                CCTK_THORNSTRING, punc_version());
        write_totals(file, solution);
        for (int n = 0; n < 2 || n < summary->hole_count; n++) {
            write_puncture(file, n + 1, n < 2 ? &holes[n] : &summary->holes[n]);
        }
    }
    if (!file || fclose(file) != 0) {
        CCTK_VWARN(CCTK_WARN_ALERT, "cannot write %s", path);
    }
}

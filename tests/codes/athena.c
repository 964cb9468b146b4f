/* Calls libTwoPunctures as a code with Cartesian blocks does. Each argument is one step:
 *
 *   KEY=VALUE   sets a key        @PATH    reads a file of keys
 *   make        makes the data    ?KEY     prints a key after a #
 *   finalise    ends              fill:X,Y,Z,H[,FIRST,END]
 *
 * A fill prints the points of a block with its corner at (X, Y, Z) and the spacing H: x, y, z and
 * the 23 outputs, which start as 7. It asks for i from FIRST up to END. */
#include "TwoPunctures.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NX = 7, NY = 5, NZ = 9, POINTS = NX * NY * NZ, OUTPUTS = 23 };

static void fill(ini_data *data, char *text)
{
    double numbers[6] = {[5] = NX};
    for (int n = 0; n < 6 && *text; n++) {
        numbers[n] = strtod(text + 1, &text);
    }
    double axes[3][NZ];
    for (int n = 0; n < 3 * NZ; n++) {
        axes[n / NZ][n % NZ] = numbers[n / NZ] + (n % NZ) * numbers[3];
    }
    static double v[OUTPUTS][POINTS];
    for (int n = 0; n < OUTPUTS * POINTS; n++) {
        v[n / POINTS][n % POINTS] = 7;
    }
    TwoPunctures_Cartesian_interpolation(
        data, (int[]){(int)numbers[4], 0, 0}, (int[]){(int)numbers[5], NY, NZ}, (int[]){NX, NY, NZ},
        axes[0], axes[1], axes[2], v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9],
        v[10], v[11], v[12], v[13], v[14], v[15], v[16], v[17], v[18], v[19], v[20], v[21], v[22]);
    for (int p = 0; p < POINTS; p++) {
        printf("%.17g %.17g %.17g", axes[0][p % NX], axes[1][p / NX % NY], axes[2][p / NX / NY]);
        for (int n = 0; n < OUTPUTS; n++) {
            printf(" %.17g", v[n][p]);
        }
        putchar('\n');
    }
}

static void set(char *key, const char *text)
{
    char *end = NULL;
    const long whole = strtol(text, &end, 10);
    if (*end) {
        TwoPunctures_params_set_Real(key, strtod(text, NULL));
    } else {
        TwoPunctures_params_set_Int(key, (int)whole);
    }
}

int main(int argc, char **argv)
{
    static ini_data *data;
    TwoPunctures_params_set_default();
    for (int n = 1; n < argc; n++) {
        char *step = argv[n];
        char *equals = strchr(step, '=');
        if (*step == '@') {
            TwoPunctures_params_set_inputfile(step + 1);
        } else if (*step == '?') {
            printf("# %s %.17g\n", step + 1, params_get_real(step + 1));
        } else if (equals) {
            *equals = '\0';
            set(step, equals + 1);
        } else if (strcmp(step, "make") == 0) {
            data = TwoPunctures_make_initial_data();
        } else if (strcmp(step, "finalise") == 0) {
            TwoPunctures_finalise(data);
            data = NULL;
        } else {
            fill(data, step + strlen("fill"));
        }
    }
    TwoPunctures_finalise(data);
    return 0;
}

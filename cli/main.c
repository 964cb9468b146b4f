/* The program's entry. */
#include "base/machine.h"
#include "cli/commands.h"
#include "cli/user_files.h"
#include "puncture.h"

#include <fcntl.h>
#include <fenv.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Otherwise a file would take the number of a closed stream, and be mistaken for it. */
static void fill_closed_streams(void)
{
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (fcntl(stream, F_GETFD) < 0 && open("/dev/null", O_RDWR) < 0) {
            return;
        }
    }
}

static int run(int argc, char **argv)
{
    if (argc > 1 && strcmp(argv[1], "--version") == 0) {
        printf("punctured %s (solver revision %d)\n", punc_version(), PUNC_SOLVER_REVISION);
        return EXIT_SUCCESS;
    }
    return command_punctured(&(invocation){.argc = argc, .argv = argv});
}

int main(int argc, char **argv)
{
    /* A library that was linked with -Ofast may have set the processor to flush tiny numbers to
     * zero. Every thread inherits this setting. */
    fesetenv(FE_DFL_ENV);
    fill_closed_streams();
    punc_use_serial_blas();
    machine_fit_address_space();
    signal(SIGXFSZ, SIG_IGN); /* a write past ulimit -f then fails with a reason */
    const int status = run(argc, argv);
    return status != EXIT_SUCCESS || output_flush() ? status : EXIT_FAILURE;
}

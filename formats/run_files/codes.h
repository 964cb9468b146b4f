/* The writers, each in the file of its name. */
#ifndef FORMATS_RUN_FILES_CODES_H
#define FORMATS_RUN_FILES_CODES_H

#include "formats/run_files/planned_run.h"

/* Prints the whole file, or refuses. */
typedef bool run_writer(const planned_run *run, problem_report *problem);

run_writer write_einstein_toolkit, write_athenak, write_grchombo, write_amss_ncku;

#endif

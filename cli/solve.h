/* punctured solve: solves one request without a server. */
#ifndef CLI_SOLVE_H
#define CLI_SOLVE_H

int command_solve(int argc, char **argv);

#endif

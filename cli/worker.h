/* punctured worker: solves jobs for a daemon elsewhere. */
#ifndef CLI_WORKER_H
#define CLI_WORKER_H

int command_worker(int argc, char **argv);

#endif

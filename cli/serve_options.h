/* The options of punctured serve, and their defaults. */
#ifndef CLI_SERVE_OPTIONS_H
#define CLI_SERVE_OPTIONS_H

#include "cli/options.h"
#include "http/server.h"

typedef struct serve_options {
    const char *listen;
    const char *tls_certificate_path, *tls_key_path;
    log_level log_level;
    store_options data;
    scheduler_options jobs;
    http_options http;
    bool use_slurm;
    slurm_options slurm;
} serve_options;

/* As options_parse. */
bool serve_options_parse(serve_options *o, invocation *call);

#endif

/* The settings of the HTTP server. */
#ifndef HTTP_OPTIONS_H
#define HTTP_OPTIONS_H

#include "formats/grids/sample_input.h"
#include "jobs/slurm.h"

typedef struct http_options {
    const char *tls_certificate, *tls_key; /* PEM text, or NULL */
    const char *scratch;                   /* a directory */
    bool public_read;
    int max_connections;
    int max_batch_jobs;
    int sampling_threads;
    double idle_seconds;
    double max_wait_seconds;
    uint64_t max_batch_bytes;
    uint64_t transfer_memory; /* for all the bodies and replies in flight */
    sample_limits samples;
    slurm_fleet *slurm; /* NULL if there is none */
} http_options;

typedef struct http_server http_server;

#endif

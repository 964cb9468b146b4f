/* One HTTP connection to the daemon, for one thread. It reconnects by itself. */
#ifndef WORKER_LINK_H
#define WORKER_LINK_H

#include "formats/text/problem.h"

#include <jansson.h>

typedef struct link_options {
    const char *url;
    const char *token;   /* may be NULL */
    const char *ca_file; /* NULL: the system's authorities */
} link_options;

typedef struct link_call {
    const char *method, *path;
    const char *media_type; /* NULL if there is no body */
    const void *body;
    size_t size;
    const char *header;     /* one more, or NULL */
    double silence_seconds; /* how long the daemon may say nothing */
    double grace_seconds;   /* how long the call may go on once the worker is stopping */
} link_call;

typedef enum link_result {
    LINK_OK,
    LINK_TRY_AGAIN,   /* the daemon is away or busy */
    LINK_NO_SPACE,    /* it is there, but its disk is full */
    LINK_BLOCKED,     /* something on the way to it, such as a proxy, will not pass this body */
    LINK_REJECTED,    /* it will never take this body */
    LINK_REFUSED,     /* it will not work with this worker */
    LINK_WRONG_SERVER /* the URL does not lead to a daemon that can be trusted */
} link_result;

typedef struct daemon_link daemon_link;

/* Open and close links while no other thread uses one. `stop` is a descriptor that becomes readable
 * when the worker is stopping. The options must outlive the link. Returns NULL without memory. */
daemon_link *link_open(const link_options *options, int stop);

/* Accepts NULL. */
void link_close(daemon_link *link);

/* With LINK_OK, *reply is the caller's: a JSON document, or NULL for 204. */
link_result link_send(daemon_link *link, const link_call *call, json_t **reply,
                      problem_report *problem);

#endif

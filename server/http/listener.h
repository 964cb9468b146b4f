/* The listening socket. */
#ifndef HTTP_LISTENER_H
#define HTTP_LISTENER_H

#include "formats/text/problem.h"

typedef struct listener {
    int socket;
    bool loopback;
    char address[80]; /* as in a URL, with the port that it really has */
} listener;

/* `address` is HOST:PORT, [IPV6]:PORT, or :PORT for every interface. Port 0 picks a free one. */
bool listener_open(const char *address, listener *opened, problem_report *problem);

/* Whether a Host header names this machine in a way that no DNS record can imitate. */
bool listener_is_loopback_host(const char *host);

#endif

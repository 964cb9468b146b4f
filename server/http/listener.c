#include "http/listener.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netdb.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { HOST_SIZE = 256, BACKLOG = 4096 };

/* Copies out the host, without brackets. Returns the port's digits, "" if there is no port, or NULL
 * if the text is neither HOST nor HOST:PORT. */
static const char *split(const char *address, char host[HOST_SIZE])
{
    const bool bracketed = address[0] == '[';
    const char *start = address + bracketed;
    const size_t length = strcspn(start, bracketed ? "]" : ":");
    if (length >= HOST_SIZE || (bracketed && !start[length])) {
        return NULL;
    }
    snprintf(host, HOST_SIZE, "%.*s", (int)length, start);
    const char *rest = start + length + bracketed;
    if (*rest != ':') {
        return *rest ? NULL : rest;
    }
    rest++;
    return !rest[strspn(rest, "0123456789")] && strtol(rest, NULL, 10) <= 65535 ? rest : NULL;
}

static bool is_loopback_number(const char *host)
{
    unsigned char four[4];
    struct in6_addr six;
    return (inet_pton(AF_INET, host, four) == 1 && four[0] == 127) ||
           (inet_pton(AF_INET6, host, &six) == 1 && IN6_IS_ADDR_LOOPBACK(&six));
}

bool listener_is_loopback_host(const char *host)
{
    char name[HOST_SIZE];
    return split(host, name) && (strcasecmp(name, "localhost") == 0 || is_loopback_number(name));
}

/* SO_REUSEADDR lets a restart take the port at once, and still keeps two daemons from sharing it.
 */
static bool bind_to(const struct addrinfo *address, listener *opened)
{
    const int yes = 1;
    struct sockaddr_storage bound;
    socklen_t size = sizeof bound;
    char host[INET6_ADDRSTRLEN + 16], port[8];
    opened->socket = socket(address->ai_family, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
    if (opened->socket < 0 ||
        setsockopt(opened->socket, SOL_SOCKET, SO_REUSEADDR, &yes, sizeof yes) != 0 ||
        bind(opened->socket, address->ai_addr, address->ai_addrlen) != 0 ||
        listen(opened->socket, BACKLOG) != 0 ||
        getsockname(opened->socket, (struct sockaddr *)&bound, &size) != 0 ||
        getnameinfo((struct sockaddr *)&bound, size, host, sizeof host, port, sizeof port,
                    NI_NUMERICHOST | NI_NUMERICSERV) != 0) {
        return false;
    }
    opened->loopback = is_loopback_number(host);
    snprintf(opened->address, sizeof opened->address,
             address->ai_family == AF_INET6 ? "[%s]:%s" : "%s:%s", host, port);
    return true;
}

bool listener_open(const char *address, listener *opened, problem_report *problem)
{
    char host[HOST_SIZE];
    const char *port = split(address, host);
    if (!port || !*port) {
        return PROBLEM_IN_FIELD(problem, "--listen",
                                "\"%s\" is not HOST:PORT; write it like 127.0.0.1:8787", address);
    }
    const struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *found = NULL;
    const int failure = getaddrinfo(*host ? host : "0.0.0.0", port, &hints, &found);
    if (failure) {
        return PROBLEM_IN_FIELD(problem, "--listen", "cannot resolve \"%s\": %s", host,
                                gai_strerror(failure));
    }
    const bool ok = bind_to(found, opened);
    if (!ok) {
        problem_set(problem, PROBLEM_INVALID, 0, NULL,
                    "cannot listen on %s: %s; choose another address with --listen", address,
                    strerror(errno));
        if (opened->socket >= 0) {
            close(opened->socket);
        }
    }
    freeaddrinfo(found);
    return ok;
}

#include "http/access.h"

#include "http/proxy.h"

#include <strings.h>

static const identity local_user = {"local", ROLE_ADMIN};
static const identity public_reader = {"", ROLE_READ};

static const struct {
    unsigned roles;
    const char *names;
} audiences[] = {
    [FOR_READERS] = {1U << ROLE_READ | 1U << ROLE_SUBMIT | 1U << ROLE_ADMIN,
                     "read, submit or admin"},
    [FOR_SUBMITTERS] = {1U << ROLE_SUBMIT | 1U << ROLE_ADMIN, "submit or admin"},
    [FOR_ADMINS] = {1U << ROLE_ADMIN, "admin"},
    [FOR_WORKERS] = {1U << ROLE_WORKER | 1U << ROLE_ADMIN, "worker or admin"},
};

/* Whether a web page from elsewhere may be behind the request: by DNS rebinding, by a form or a
 * script, or, with no Origin at all, by an image or a link. */
static bool looks_foreign(const exchange *x)
{
    const char *host = exchange_header(x, "Host");
    const char *origin = exchange_header(x, "Origin");
    const char *site = exchange_header(x, "Sec-Fetch-Site");
    const char *origin_host = origin ? strstr(origin, "://") : NULL;
    return (host && !listener_is_loopback_host(host)) ||
           (origin && (!host || !origin_host || strcasecmp(origin_host + 3, host) != 0)) ||
           (site && x->route->audience != FOR_ANYONE && strcmp(site, "same-origin") != 0 &&
            strcmp(site, "none") != 0);
}

static const char *bearer_token(const char *authorization)
{
    static const char scheme[] = "Bearer ";
    if (!authorization || strncasecmp(authorization, scheme, strlen(scheme)) != 0) {
        return NULL;
    }
    const char *token = authorization + strlen(scheme);
    return token + strspn(token, " ");
}

static bool check_role(exchange *x, bool presented)
{
    const audience wanted = x->route->audience;
    if (!presented && wanted == FOR_READERS && x->server->options.public_read) {
        x->caller = public_reader;
    }
    if (x->caller.role == ROLE_NONE) {
        exchange_add_header(x, "WWW-Authenticate", "Bearer realm=\"punctured\"");
        return REFUSE(&x->problem, CODE_UNAUTHORIZED,
                      "%s; send the header \"Authorization: Bearer TOKEN\", with a token from "
                      "`punctured token create`",
                      presented ? "the token is unknown or revoked" : "this needs a token");
    }
    return (audiences[wanted].roles & 1U << x->caller.role) ||
           REFUSE(&x->problem, CODE_FORBIDDEN,
                  "this needs a token with the role %s, and yours has the role %s",
                  audiences[wanted].names, role_name(x->caller.role));
}

bool access_check(exchange *x)
{
    http_server *server = x->server;
    const bool for_anyone = x->route->audience == FOR_ANYONE;
    const char *authorization = exchange_header(x, "Authorization");
    bool required = server->tokens_required;
    if (for_anyone && (required || !looks_foreign(x))) {
        return true;
    }
    if ((!required || authorization) && !tokens_identify(server->store, bearer_token(authorization),
                                                         &x->caller, &required, &x->problem)) {
        return false;
    }
    if (required || server->tokens_required) {
        server->tokens_required = true;
        return for_anyone || check_role(x, authorization != NULL);
    }
    if (proxy_has_forwarded(x)) {
        return REFUSE(&x->problem, CODE_FORBIDDEN,
                      "this request seems to come through a proxy, and a daemon without tokens "
                      "would make every such caller an admin; run `punctured token create` first, "
                      "or if there is no proxy, use HTTP/1.1 without forwarding headers");
    }
    if (looks_foreign(x)) {
        return REFUSE(&x->problem, CODE_FORBIDDEN,
                      "a daemon without tokens answers only its own machine and its own page, and "
                      "the Host or Origin of this request is another; use http://localhost, or "
                      "create a token");
    }
    x->caller = local_user;
    return true;
}

const char *access_cancels_for(const exchange *x)
{
    return x->caller.role == ROLE_ADMIN ? NULL : x->caller.name;
}

#include "worker/link.h"

#include "base/clock.h"

#include <curl/curl.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { CONNECT_SECONDS = 10, POLL_MILLISECONDS = 250, MAX_REPLY_BYTES = 1 << 16 };

struct daemon_link {
    const link_options *options;
    int stop;
    CURLM *multi; /* keeps the connection, and lets a transfer watch `stop` */
    CURL *easy;
    char error[CURL_ERROR_SIZE];
    size_t reply_size;
    char reply[MAX_REPLY_BYTES];
};

/* No reply of a daemon is longer than the buffer. Another server's is cut. */
static size_t receive(const char *bytes, size_t unit, size_t count, void *context)
{
    daemon_link *link = context;
    const size_t size = unit * count, room = sizeof link->reply - link->reply_size;
    const size_t kept = size < room ? size : room;
    memcpy(link->reply + link->reply_size, bytes, kept);
    link->reply_size += kept;
    return size;
}

daemon_link *link_open(const link_options *options, int stop)
{
    daemon_link *link = calloc(1, sizeof *link);
    if (!link || curl_global_init(CURL_GLOBAL_DEFAULT) != CURLE_OK) {
        free(link);
        return NULL;
    }
    link->options = options;
    link->stop = stop;
    link->multi = curl_multi_init();
    CURL *easy = link->easy = curl_easy_init();
    if (!link->multi || !easy) {
        link_close(link);
        return NULL;
    }
    curl_easy_setopt(easy, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(easy, CURLOPT_USERAGENT, "punctured/" PUNC_VERSION);
    curl_easy_setopt(easy, CURLOPT_ERRORBUFFER, link->error);
    curl_easy_setopt(easy, CURLOPT_WRITEFUNCTION, receive);
    curl_easy_setopt(easy, CURLOPT_WRITEDATA, link);
    curl_easy_setopt(easy, CURLOPT_CONNECTTIMEOUT, (long)CONNECT_SECONDS);
    curl_easy_setopt(easy, CURLOPT_LOW_SPEED_LIMIT, 1L);
    if (options->token) {
        curl_easy_setopt(easy, CURLOPT_HTTPAUTH, CURLAUTH_BEARER);
        curl_easy_setopt(easy, CURLOPT_XOAUTH2_BEARER, options->token);
    }
    if (options->ca_file) {
        curl_easy_setopt(easy, CURLOPT_CAINFO, options->ca_file);
        curl_easy_setopt(easy, CURLOPT_CAPATH, NULL);
    }
    return link;
}

void link_close(daemon_link *link)
{
    if (link) {
        curl_easy_cleanup(link->easy);
        curl_multi_cleanup(link->multi);
        curl_global_cleanup();
        free(link);
    }
}

static CURLcode transfer(daemon_link *link, double grace_seconds)
{
    struct curl_waitfd stop = {.fd = link->stop, .events = CURL_WAIT_POLLIN};
    struct curl_waitfd nothing = {.fd = link->stop, .events = 0};
    double deadline = INFINITY;
    int running = 0, left = 0;
    curl_multi_add_handle(link->multi, link->easy);
    while (clock_steady() < deadline && curl_multi_perform(link->multi, &running) == CURLM_OK &&
           running) {
        const bool watching = isinf(deadline);
        /* With no descriptor to wait on, curl_multi_wait would return at once. */
        struct curl_waitfd *extra = watching ? &stop : &nothing;
        curl_multi_wait(link->multi, extra, 1, POLL_MILLISECONDS, NULL);
        if (watching && stop.revents) {
            deadline = clock_steady() + grace_seconds;
        }
    }
    const CURLMsg *done = curl_multi_info_read(link->multi, &left);
    const CURLcode code = done ? done->data.result : CURLE_OPERATION_TIMEDOUT;
    curl_multi_remove_handle(link->multi, link->easy);
    return code;
}

static CURLcode perform(daemon_link *link, const link_call *call)
{
    const char *base = link->options->url;
    int length = (int)strlen(base);
    while (base[length - 1] == '/') {
        length--;
    }
    char *url = NULL, type[64];
    if (asprintf(&url, "%.*s%s", length, base, call->path) < 0) {
        return CURLE_OUT_OF_MEMORY;
    }
    snprintf(type, sizeof type, "Content-Type: %s", call->media_type ? call->media_type : "");
    struct curl_slist *headers = curl_slist_append(NULL, type);
    if (headers && call->header) {
        (void)curl_slist_append(headers, call->header);
    }
    CURL *easy = link->easy;
    curl_easy_setopt(easy, CURLOPT_URL, url);
    curl_easy_setopt(easy, CURLOPT_CUSTOMREQUEST, call->method);
    curl_easy_setopt(easy, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(easy, CURLOPT_POSTFIELDSIZE_LARGE, (curl_off_t)call->size);
    curl_easy_setopt(easy, CURLOPT_POSTFIELDS, call->size ? call->body : "");
    curl_easy_setopt(easy, CURLOPT_LOW_SPEED_TIME, (long)ceil(call->silence_seconds));
    const CURLcode code = transfer(link, call->grace_seconds);
    curl_slist_free_all(headers);
    free(url);
    return code;
}

static link_result explain_silence(const daemon_link *link, CURLcode code, problem_report *problem)
{
    /* The first two are one code from libcurl 7.62 on. */
    const bool untrusted = code == CURLE_SSL_CACERT || code == CURLE_PEER_FAILED_VERIFICATION ||
                           code == CURLE_SSL_CACERT_BADFILE;
    problem_set(problem, PROBLEM_INTERNAL, 0, NULL, "cannot reach the daemon at %s: %s%s",
                link->options->url, link->error[0] ? link->error : curl_easy_strerror(code),
                untrusted ? "; give --ca-file the certificate of the daemon or of its issuer, and "
                            "use a host name that the certificate lists"
                          : "");
    return untrusted || code == CURLE_URL_MALFORMAT ? LINK_WRONG_SERVER : LINK_TRY_AGAIN;
}

/* Only the daemon itself can judge a body, and it always says why. */
static link_result classify(long status, bool explained)
{
    switch (status) {
    case 400:
    case 413:
    case 422:
        return explained ? LINK_REJECTED : LINK_BLOCKED;
    case 507:
        return explained ? LINK_NO_SPACE : LINK_TRY_AGAIN;
    case 401:
    case 403:
    case 409:
        return LINK_REFUSED;
    default:
        return status == 408 || status == 429 || status >= 500 ? LINK_TRY_AGAIN : LINK_WRONG_SERVER;
    }
}

static link_result explain_status(const daemon_link *link, long status, const json_t *document,
                                  problem_report *problem)
{
    const char *detail = json_string_value(json_object_get(document, "detail"));
    const link_result result = classify(status, detail && json_object_get(document, "code"));
    if (result == LINK_WRONG_SERVER) {
        detail = "that is not how punctured answers; check the URL";
    } else if (result == LINK_BLOCKED) {
        detail = status == 413 ? "a proxy refuses a body this large; raise its limit "
                                 "(client_max_body_size in nginx)"
                               : "that is not the daemon's answer; check the URL and any proxy";
    } else if (status == 401) {
        detail = "a worker needs a token in force; put one from `punctured token create --role "
                 "worker` in PUNCTURED_TOKEN or --token-file";
    }
    problem_set(problem, PROBLEM_INTERNAL, 0, NULL, "%s answered %ld%s%s", link->options->url,
                status, detail ? ": " : "", detail ? detail : "");
    return result;
}

link_result link_send(daemon_link *link, const link_call *call, json_t **reply,
                      problem_report *problem)
{
    *reply = NULL;
    link->reply_size = 0;
    link->error[0] = '\0';
    const CURLcode code = perform(link, call);
    if (code != CURLE_OK) {
        return explain_silence(link, code, problem);
    }
    long status = 0;
    curl_easy_getinfo(link->easy, CURLINFO_RESPONSE_CODE, &status);
    json_t *document = json_loadb(link->reply, link->reply_size, JSON_DECODE_INT_AS_REAL, NULL);
    if (status == 204 || (status / 100 == 2 && document)) {
        *reply = document;
        return LINK_OK;
    }
    const link_result result = explain_status(link, status, document, problem);
    json_decref(document);
    return result;
}

#include "worker/contact.h"

#include "base/clock.h"
#include "jobs/worker_exit.h"

#include <math.h>
#include <poll.h>
#include <sys/eventfd.h>

#define FIRST_CONTACT_SECONDS 5.0 /* a daemon that has never answered is likely a wrong URL */
#define MIN_PAUSE_SECONDS 0.1
#define MAX_PAUSE_SECONDS 5.0

void contact_stop(contact *c)
{
    c->closing = true;
    c->stopping = true;
    eventfd_write(c->stop, 1);
}

void contact_rest(const contact *c, double seconds)
{
    poll(&(struct pollfd){.fd = c->stop, .events = POLLIN}, 1, (int)(1000 * fmax(seconds, 0)));
}

bool contact_may_pass(link_result result)
{
    return result == LINK_TRY_AGAIN || result == LINK_NO_SPACE || result == LINK_BLOCKED;
}

void contact_note(contact *c, link_result result, const problem_report *problem)
{
    const bool lost = contact_may_pass(result);
    if (!lost || result == LINK_NO_SPACE) {
        c->answered = true;
    }
    if (c->stopping || atomic_exchange(&c->out_of_touch, lost) == lost) {
        return;
    }
    if (lost) {
        LOG(c->log, LOG_WARNING, "daemon_away", LOG_TEXT("detail", problem->detail));
    } else {
        log_write(c->log, LOG_INFO, "daemon_back", &(log_field){0});
    }
}

/* The pause grows with the outage, which also spreads out the workers that come back after it. */
bool contact_try_again(contact *c, link_result result, double *away_since,
                       const problem_report *problem)
{
    contact_note(c, result, problem);
    if (!contact_may_pass(result) || c->stopping) {
        return false;
    }
    const double now = clock_steady();
    *away_since = fmin(*away_since, now);
    const double away = now - *away_since;
    const double left =
        fmin(c->retry_seconds, c->answered ? INFINITY : FIRST_CONTACT_SECONDS) - away;
    if (left > 0) {
        contact_rest(c, fmin(fmin(MIN_PAUSE_SECONDS + away / 2, MAX_PAUSE_SECONDS), left));
    }
    return left > 0;
}

void contact_give_up(contact *c, link_result result, const problem_report *problem)
{
    int status = WORKER_EXIT_UNREACHABLE;
    if (result == LINK_REFUSED || result == LINK_REJECTED) {
        status = WORKER_EXIT_REFUSED;
    } else if (result == LINK_BLOCKED && c->answered) {
        status = WORKER_EXIT_BLOCKED;
    }
    int none = 0;
    if (atomic_compare_exchange_strong(&c->exit_status, &none, status)) {
        c->problem = *problem;
    }
    c->closing = true;
    if (!contact_may_pass(result)) {
        contact_stop(c);
    }
}

#include "cli/signals.h"

#include <signal.h>
#include <sys/syscall.h>
#include <unistd.h>

static sigset_t stop_signals(void)
{
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGTERM);
    sigaddset(&set, SIGINT);
    return set;
}

/* A preloaded library may start threads before main blocks anything, and a signal may hit one. */
static void forward_to_main_thread(int number)
{
    syscall(SYS_tgkill, getpid(), getpid(), number);
}

void signals_prepare(void)
{
    const sigset_t set = stop_signals();
    const struct sigaction forward = {.sa_handler = forward_to_main_thread, .sa_flags = SA_RESTART};
    const struct sigaction ignore = {.sa_handler = SIG_IGN};
    pthread_sigmask(SIG_BLOCK, &set, NULL);
    sigaction(SIGTERM, &forward, NULL);
    sigaction(SIGINT, &forward, NULL);
    sigaction(SIGPIPE, &ignore, NULL);
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, a child's exit status is lost */
}

int signals_wait(void)
{
    const sigset_t set = stop_signals();
    int number = SIGTERM;
    sigwait(&set, &number);
    return number;
}

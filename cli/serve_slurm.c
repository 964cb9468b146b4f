#include "cli/serve_slurm.h"

#include "base/process.h"

#include <stdio.h>
#include <unistd.h>

static bool find_commands(problem_report *problem)
{
    static const char *const names[] = {"sbatch", "squeue", "scancel"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (!process_can_run(names[i])) {
            return PROBLEM_IN_FIELD(problem, "--slurm",
                                    "%s is not in PATH; run the daemon where you submit jobs, or "
                                    "start `punctured worker` on the cluster yourself",
                                    names[i]);
        }
    }
    return true;
}

/* The address that it listens on, or this machine's name if that is every address. */
static void guess_url(const listener *on, bool tls, slurm_defaults *defaults)
{
    const char *port = strrchr(on->address, ':');
    const bool everywhere = strncmp(on->address, "0.0.0.0:", strlen("0.0.0.0:")) == 0 ||
                            strncmp(on->address, "[::]:", strlen("[::]:")) == 0;
    char host[HOST_NAME_MAX + 1] = "";
    if (everywhere) {
        gethostname(host, sizeof host - 1);
    }
    snprintf(defaults->url, sizeof defaults->url, "%s://%s%s", tls ? "https" : "http", host,
             everywhere ? port : on->address);
}

static bool is_loopback_url(const char *url)
{
    const char *start = strstr(url, "://") + strlen("://");
    char host[HOST_NAME_MAX + 16];
    snprintf(host, sizeof host, "%.*s", (int)strcspn(start, "/"), start);
    return listener_is_loopback_host(host);
}

bool serve_slurm_prepare(serve_options *o, const listener *on, store *s, slurm_defaults *defaults,
                         problem_report *problem)
{
    slurm_options *slurm = &o->slurm;
    *defaults = (slurm_defaults){.url = ""};
    guess_url(on, o->tls_key_path != NULL, defaults);
    slurm->url = slurm->url ? slurm->url : defaults->url;
    slurm->loopback_only = is_loopback_url(slurm->url);
    if (!slurm->program) {
        const bool known = readlink("/proc/self/exe", defaults->program, PATH_MAX - 1) > 0;
        slurm->program = known ? defaults->program : "punctured";
    }
    identity nobody;
    bool closed = false;
    return find_commands(problem) && tokens_identify(s, NULL, &nobody, &closed, problem) &&
           (closed || slurm->loopback_only ||
            PROBLEM_IN_FIELD(
                problem, "--slurm-url",
                "a daemon without tokens answers only its own machine; use --listen "
                "0.0.0.0:PORT or, behind a proxy, run `punctured token create` first"));
}

#include "sections.h"

/* Only so that a hang ends: the slowest job takes a small part of it. */
enum { OUR_TIME_LIMIT = 600 };

job job_of(const pair *both) {
    mssi_options defaults;
    mssi_options_init(&defaults, sizeof defaults);
    return (job){.side = {both->side[0].data, both->side[1].data}, .tolerance = defaults.tolerance};
}

outcome time_ours(bench *run, contender *ours, const job *task) {
    const outcome found =
        run_trial(ours, task, (effort){run->peers.repeat_seconds, OUR_TIME_LIMIT});
    run->faults += found.end != FINISHED;
    return found;
}

outcome time_peer(const bench *run, int peer, const job *task) {
    if (run->alone)
        return (outcome){.end = NOT_RUN};
#ifdef HAVE_SISL
    if (peer == SISL)
        return run_trial(run_sisl, task, run->peers);
#endif
    return peer == OCCT ? run_trial(run_occt, task, run->peers) : (outcome){.end = NOT_RUN};
}

double answer_seconds(const outcome *found) {
    return has_answer(found) ? found->seconds : 0;
}

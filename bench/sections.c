#include "sections.h"

job job_of(const pair *both) {
    mssi_options defaults;
    mssi_options_init(&defaults, sizeof defaults);
    return (job){.side = {both->side[0].data, both->side[1].data}, .tolerance = defaults.tolerance};
}

outcome time_ours(bench *run, contender *ours, const job *task) {
    effort allowed = run->peers;
    allowed.time_limit = LONGEST_WAIT;
    const outcome found = run_trial(ours, task, allowed);
    run->faults += found.end != FINISHED;
    return found;
}

outcome time_theirs(const bench *run, contender *theirs, const job *task) {
    return run->alone ? (outcome){.end = NOT_RUN} : run_trial(theirs, task, run->peers);
}

outcome time_peer(const bench *run, int peer, const job *task) {
#ifdef HAVE_SISL
    if (peer == SISL)
        return time_theirs(run, run_sisl, task);
#endif
    return peer == OCCT ? time_theirs(run, run_occt, task) : (outcome){.end = NOT_RUN};
}

double answer_seconds(const outcome *found) {
    return has_answer(found) ? found->seconds : 0;
}

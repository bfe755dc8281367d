#include "border/runs.h"

/* The channel that is furthest out of the band, or AT_NOTHING. */
static int out_of_contact(const pairing *pair, const sample *of) {
    double worst = pair->scale.contact;
    int cause = AT_NOTHING;
    for (int channel = 0; channel < CHANNELS; channel++) {
        const double excess = channel == HEIGHT ? fabs(of->value[HEIGHT]) : of->value[channel];
        if (excess > worst) {
            worst = excess;
            cause = channel;
        }
    }
    return cause;
}

static int cause_of_end(pairing *pair, int along, const profile *whole, int last, int end) {
    const int next = end ? last + 1 : last - 1;
    const sample *samples = whole->samples.at;
    if (next >= 0 && next < whole->samples.count) {
        /* A run that leaves the other panel ends there, whatever its height does outside. */
        for (int channel = 1; channel < CHANNELS; channel++)
            if (samples[next].value[channel] > pair->scale.contact &&
                samples[last].value[channel] >= -pair->scale.contact)
                return channel;
        return out_of_contact(pair, &samples[next]);
    }
    if (samples[last].at[along] == pairing_bound(pair, along, end))
        return pair->period[along] > 0 ? AT_SEAM : AT_CORNER;
    return whole->blind[end] ? AT_BLIND : AT_NOTHING;
}

static void collect_runs(pairing *pair, int along, const profile *whole, run_list *runs) {
    const sample_list samples = whole->samples;
    for (int first = 0; first < samples.count; first++) {
        if (out_of_contact(pair, &samples.at[first]) != AT_NOTHING)
            continue;
        int last = first;
        while (last + 1 < samples.count &&
               out_of_contact(pair, &samples.at[last + 1]) == AT_NOTHING)
            last++;
        const run made = {
            samples.at + first,
            last - first + 1,
            {cause_of_end(pair, along, whole, first, 0), cause_of_end(pair, along, whole, last, 1)},
            {&samples.at[first > 0 ? first - 1 : 0],
             &samples.at[last + 1 < samples.count ? last + 1 : last]}};
        PUSH(pair->memory, *runs, made);
        first = last;
    }
}

static spot spot_of(const sample *of) {
    return (spot){{of->at[0], of->at[1], of->at[2], of->at[3]}, of->point};
}

static bool continues(pairing *pair, const run *before, const run *after) {
    const spot end = spot_of(&before->samples[before->count - 1]);
    const spot start = spot_of(&after->samples[0]);
    return before->count > 0 && after->count > 0 && before->cause[1] == AT_SEAM &&
           after->cause[0] == AT_SEAM && spots_on_one_sheet(pair, &end, &start);
}

static void join_across_seam(pairing *pair, int along, run_list runs) {
    for (run *before = runs.at; before < runs.at + runs.count; before++)
        for (run *after = runs.at; after < runs.at + runs.count && before->count > 0; after++) {
            if (before == after || after->count == 0 || !continues(pair, before, after))
                continue;
            sample *joined = NEW(pair->memory, sample, before->count + after->count);
            for (int i = 0; i < before->count + after->count; i++) {
                joined[i] =
                    i < before->count ? before->samples[i] : after->samples[i - before->count];
                joined[i].at[along] += i < before->count ? 0 : pair->period[along];
            }
            *before = (run){joined,
                            before->count + after->count,
                            {before->cause[0], after->cause[1]},
                            {before->outer[0], after->outer[1]}};
            after->count = 0;
        }
}

run_list find_runs(pairing *pair, int along, profile_list profiles) {
    run_list runs = {0};
    for (int i = 0; i < profiles.count; i++)
        collect_runs(pair, along, &profiles.at[i], &runs);
    if (runs.count > 1 && pair->period[along] > 0)
        join_across_seam(pair, along, runs);
    return runs;
}

#include "border/ray.h"

#include "border/profile.h"

/* A step's share of a patch, on either panel. The profile finds the extrema within it. */
#define STEP_SHARE 0.125

static double step_from(pairing *pair, const sample *from, int along) {
    const probe here = probe_at(pair, NULL, from->at);
    const patch_pair on = patch_pair_at(pair, from->at);
    double rate = on.piece[0]->per_width[along];
    for (int k = 0; k < 2; k++)
        rate = most(rate, fabs(dot(here.gradient[2 + k], here.on[0].along[along])) *
                              on.piece[1]->per_width[k]);
    /* No further than it takes to cross the band, so that the foot stays near. */
    return 1 / most(rate / STEP_SHARE, fabs(from->rate[HEIGHT]) / (4 * pair->scale.contact));
}

/* The side of the second panel beyond which the sample lies, or RAY_ENDLESS. */
static int side_passed(const pairing *pair, const sample *of) {
    for (int channel = 1; channel < CHANNELS; channel++)
        if (of->value[channel] > pair->scale.contact)
            return 4 + channel - 1;
    return RAY_ENDLESS;
}

/* Moves `last` on to `next`, unless the ray stops before that. */
static void advance(pairing *pair, int along, sample *last, const sample *next, ray *made) {
    sample reached = *next;
    const int side = side_passed(pair, next);
    if (side != RAY_ENDLESS && last->value[side - 3] >= -pair->scale.contact) {
        made->stop = side;
        return;
    }
    if (fabs(next->value[HEIGHT]) > pair->scale.contact) {
        reached = profile_band_edge(pair, along, last, next);
        made->stop = RAY_AT_EDGE;
    } else {
        made->stop = side;
        made->monotone = made->monotone && !(next->extrema & 1U << HEIGHT);
    }
    made->length += distance(last->point, reached.point);
    *last = reached;
}

/* Whether the way between two samples is over the second panel, and turns so deep in the band that
 * it does not matter where. */
static bool stays_inside(const pairing *pair, int along, const sample *a, const sample *b) {
    const double width = fabs(b->at[along] - a->at[along]);
    for (int channel = 0; channel < CHANNELS; channel++) {
        const double reach = width * most(fabs(a->rate[channel]), fabs(b->rate[channel]));
        if (channel == HEIGHT ? most(fabs(a->value[HEIGHT]), fabs(b->value[HEIGHT])) + reach >
                                        pair->scale.contact ||
                                    (a->rate[HEIGHT] > 0) == (b->rate[HEIGHT] > 0)
                              : most(a->value[channel], b->value[channel]) + reach > 0)
            return false;
    }
    return true;
}

ray cast_ray(pairing *pair, const double from[4], int along, int way) {
    sample last = profile_sample(pair, along, from);
    ray made = {.stop = RAY_ENDLESS, .monotone = true};
    if (fabs(last.value[HEIGHT]) > 2 * pair->scale.contact || side_passed(pair, &last) >= 0)
        made.stop = RAY_NOT_IN_BAND;
    const double limit = pair->period[along] > 0 ? from[along] + way * pair->period[along]
                                                 : pairing_bound(pair, along, way > 0);
    while (made.stop == RAY_ENDLESS && way * (limit - last.at[along]) > 0 &&
           pairing_spend(pair, 4)) {
        sample next = last;
        const double step = step_from(pair, &last, along);
        next.at[along] =
            step < way * (limit - last.at[along]) ? last.at[along] + way * step : limit;
        next = profile_sample(pair, along, next.at);
        if (stays_inside(pair, along, &last, &next)) {
            made.length += distance(last.point, next.point);
            made.monotone = false;
            last = next;
            continue;
        }
        const sample_list between =
            profile_between(pair, along, way > 0 ? &last : &next, way > 0 ? &next : &last);
        for (int i = 1; i < between.count && made.stop == RAY_ENDLESS; i++)
            advance(pair, along, &last, &between.at[way > 0 ? i : between.count - 1 - i], &made);
    }
    if (made.stop == RAY_ENDLESS && last.at[along] == limit && pairing_ends(pair, along, way > 0))
        made.stop = 2 * along + (way > 0);
    const probe end = probe_at(pair, NULL, last.at);
    made.end = probe_spot(&end);
    return made;
}

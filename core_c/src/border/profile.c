#include "border/profile.h"

#include <float.h>

enum { LEVEL_INTERVALS = 4, ROOT_STEPS = 60, DEEPEST = 48 };

/* The rounding error of a slope, which is a product of unit vectors. */
#define SLOPE_NOISE (8 * DBL_EPSILON)

/* The share of its mean that a slope keeps between two samples that need none between them. */
#define STEADY_RISE 0.5

typedef struct profiler {
    pairing *pair;
    int own, along; /* the side of the pairing, and the parameter that varies */
    sample_list *into;
    double height; /* whose root is sought */
} profiler;

static sample sample_at(const profiler *task, const double at[4]) {
    pairing *pair = task->pair;
    const int other = 1 - task->own;
    probe here;
    /* Far beyond its panel a patch may curl, and a foot that starts there stays there. */
    for (int k = 0; k < 4; k++)
        here.at[k] = k / 2 == other && pair->period[k] == 0
                         ? clamp(at[k], pairing_bound(pair, k, 0), pairing_bound(pair, k, 1))
                         : at[k];
    const jet own = pairing_jet(pair, NULL, task->own, at);
    probe_side(pair, NULL, &here, other);
    const bool settled = probe_foot(pair, NULL, &here, other, own.point);
    const vec3 tangent = own.along[task->along % 2];
    const vec3 offset = sub(own.point, here.on[other].point);
    const double height = dot(offset, here.normal[other]);
    sample made = {.at = {here.at[0], here.at[1], here.at[2], here.at[3]},
                   .point = own.point,
                   .value = {settled ? height : copysign(norm(offset), height)},
                   .rate = {dot(tangent, here.normal[other])},
                   .speed = norm(tangent)};
    for (int channel = 1; channel < CHANNELS; channel++) {
        const int k = 2 * other + (channel - 1) / 2;
        const int side = (channel - 1) % 2;
        made.value[channel] = -FAR;
        if (pairing_ends(pair, k, side)) {
            made.value[channel] = -probe_clearance(pair, &here, k, side);
            made.rate[channel] = (side ? 1 : -1) * dot(unit(here.gradient[k]), tangent);
        }
    }
    pairing_spend(pair, 2);
    return made;
}

static sample sample_between(const profiler *task, const sample *a, const sample *b, double share) {
    double at[4];
    for (int k = 0; k < 4; k++)
        at[k] = a->at[k] == b->at[k] ? a->at[k] : mix(a->at[k], b->at[k], share);
    return sample_at(task, at);
}

static double measure(const profiler *task, const sample *of, int channel, bool rate) {
    return rate ? of->rate[channel] : of->value[channel] - task->height;
}

static bool vanishes(const profiler *task, const sample *of, int channel, bool rate) {
    return fabs(measure(task, of, channel, rate)) <=
           (rate ? SLOPE_NOISE * of->speed : 0.25 * task->pair->scale.noise);
}

/* The zero of a value or of its rate: Newton's or the secant's steps, kept in the bracket. */
static sample find_root(const profiler *task, sample low, sample high, int channel, bool rate) {
    sample last =
        fabs(measure(task, &low, channel, rate)) < fabs(measure(task, &high, channel, rate)) ? low
                                                                                             : high;
    double slope = ratio(measure(task, &high, channel, rate) - measure(task, &low, channel, rate),
                         high.at[task->along] - low.at[task->along]);
    for (int i = 0; i < ROOT_STEPS && !vanishes(task, &last, channel, rate); i++) {
        const double from = last.at[task->along];
        const double step = -ratio(measure(task, &last, channel, rate),
                                   rate || i == 0 ? slope : last.rate[channel]);
        if (step != 0 &&
            (from + step == from || fabs(step) * last.speed <= 0.25 * task->pair->scale.noise))
            break;
        double share =
            ratio(from + step - low.at[task->along], high.at[task->along] - low.at[task->along]);
        if (!(share > 0 && share < 1) || i % 8 == 7)
            share = 0.5;
        const sample next = sample_between(task, &low, &high, share);
        if (next.at[task->along] == from)
            break;
        slope = ratio(measure(task, &next, channel, rate) - measure(task, &last, channel, rate),
                      next.at[task->along] - from);
        *((measure(task, &next, channel, rate) > 0) == (measure(task, &low, channel, rate) > 0)
              ? &low
              : &high) = next;
        last = next;
    }
    return last;
}

/* Whether the cubic through both samples turns back, by more than the level of no structure, or
 * slows down so much between them that a term of higher degree might turn it. */
static bool wiggles(const profiler *task, const sample *a, const sample *b, int channel) {
    const double change = b->value[channel] - a->value[channel];
    const double width = copysign(b->at[task->along] - a->at[task->along], change);
    const double lead[2] = {a->rate[channel] * width, b->rate[channel] * width};
    const double rise = fabs(change);
    const double slack = 4 * scales_level(&task->pair->scale);
    if (least(lead[0], lead[1]) < -slack || most(lead[0], lead[1]) > 3 * rise + slack)
        return true;
    /* The cubic's slope has the Bezier ordinates lead[0], inner and lead[1]. */
    const double inner = 3 * rise - lead[0] - lead[1];
    return inner < least(lead[0], lead[1]) &&
           ratio(lead[0] * lead[1] - square(inner), lead[0] + lead[1] - 2 * inner) <
               STEADY_RISE * rise - slack;
}

/* +1 or -1 if the channel stays on that side beyond the band, else 0. */
static int stays_clear(const profiler *task, const sample *a, const sample *b, int channel) {
    const double width = b->at[task->along] - a->at[task->along];
    /* The foot of a sample that is high above the other panel is only roughly known. */
    const double blur = channel == HEIGHT
                            ? 0
                            : 2 * FOOT_SHARE * most(fabs(a->value[HEIGHT]), fabs(b->value[HEIGHT]));
    const double reach = task->pair->scale.contact + blur +
                         0.5 * width * (fabs(a->rate[channel]) + fabs(b->rate[channel]));
    if (least(a->value[channel], b->value[channel]) > reach)
        return 1;
    return most(a->value[channel], b->value[channel]) < -reach ? -1 : 0;
}

/* The sample that one channel still needs between two others, if any. */
static bool missing(const profiler *task, const sample *a, const sample *b, int channel,
                    sample *found) {
    const unsigned bit = 1U << (unsigned)channel;
    if (!((a->extrema | b->extrema) & bit) && (a->rate[channel] > 0) != (b->rate[channel] > 0) &&
        !(vanishes(task, a, channel, true) && vanishes(task, b, channel, true))) {
        *found = find_root(task, *a, *b, channel, true);
        found->extrema |= bit;
        return true;
    }
    if (wiggles(task, a, b, channel)) {
        *found = sample_between(task, a, b, 0.5);
        return true;
    }
    if ((a->zeros | b->zeros) & bit || (a->value[channel] > 0) == (b->value[channel] > 0))
        return false;
    *found = find_root(task, *a, *b, channel, false);
    found->zeros |= bit;
    return true;
}

/* Extends the profile from its last sample to `to`. */
static void extend(const profiler *task, sample to, int depth) {
    bool relevant = depth < DEEPEST && task->pair->work <= task->pair->budget &&
                    !stays_clear(task, &LAST(*task->into), &to, HEIGHT);
    for (int channel = 1; channel < CHANNELS && relevant; channel++)
        relevant = stays_clear(task, &LAST(*task->into), &to, channel) <= 0;
    for (int channel = 0; channel < CHANNELS && relevant; channel++) {
        sample *from = &LAST(*task->into);
        sample found;
        if (stays_clear(task, from, &to, channel) || !missing(task, from, &to, channel, &found))
            continue;
        const double place = found.at[task->along];
        if (place > from->at[task->along] && place < to.at[task->along]) {
            extend(task, found, depth + 1);
        } else {
            sample *same = place < to.at[task->along] ? from : &to;
            same->zeros |= found.zeros;
            same->extrema |= found.extrema;
        }
        extend(task, to, depth + 1);
        return;
    }
    PUSH(task->pair->memory, *task->into, to);
}

static void extend_over(const profiler *task, const piece *next) {
    const int count = next->kind == PIECE_STEEP ? 1 : LEVEL_INTERVALS;
    const double start = LAST(*task->into).at[task->along];
    const double end = next->tile.high[task->along];
    for (int i = 1; i <= count; i++) {
        sample guess = LAST(*task->into);
        guess.at[task->along] = i == count ? end : mix(start, end, (double)i / count);
        extend(task, sample_at(task, guess.at), 0);
    }
}

/* The profile that has reached this piece on its sheet, or NULL. */
static profile *profile_before(const profiler *task, profile_list all, const piece *next) {
    region near = region_grown(&next->tile, 0.5);
    near.low[task->along] = next->tile.low[task->along];
    near.high[task->along] = FAR;
    for (int i = all.count - 1; i >= 0; i--) {
        const region end = region_at(LAST(all.at[i].samples).at);
        if (end.low[task->along] >= near.low[task->along] && !all.at[i].blind[1]) {
            near.high[task->along] = end.high[task->along];
            if (regions_meet(task->pair, &near, &end))
                return &all.at[i];
        }
    }
    return NULL;
}

profile_list border_profiles(pairing *pair, int parameter, piece_list pieces) {
    profiler task = {.pair = pair, .own = parameter / 2, .along = parameter ^ 1};
    profile_list all = {0};
    double blind_end = -FAR;
    for (int i = 0; i < pieces.count; i++) {
        const piece *next = &pieces.at[i];
        profile *current = profile_before(&task, all, next);
        if (next->kind == PIECE_BLIND || next->kind == PIECE_UNSURE) {
            blind_end = next->tile.high[task.along];
            if (current)
                current->blind[1] = true;
            continue;
        }
        if (!current) {
            PUSH(pair->memory, all, (profile){.blind = {blind_end == next->tile.low[task.along]}});
            current = &LAST(all);
            PUSH(pair->memory, current->samples, sample_at(&task, next->start));
        }
        task.into = &current->samples;
        if (LAST(current->samples).at[task.along] < next->tile.high[task.along])
            extend_over(&task, next);
    }
    return all;
}

sample profile_sample(pairing *pair, int along, const double at[4]) {
    return sample_at(&(profiler){.pair = pair, .own = along / 2, .along = along}, at);
}

sample_list profile_between(pairing *pair, int along, const sample *low, const sample *high) {
    sample_list made = {0};
    PUSH(pair->memory, made, *low);
    extend(&(profiler){pair, along / 2, along, &made, 0}, *high, 0);
    return made;
}

sample profile_band_edge(pairing *pair, int along, const sample *inner, const sample *outer) {
    const profiler task = {pair, along / 2, along, NULL,
                           copysign(pair->scale.contact, outer->value[HEIGHT])};
    sample beyond = *outer;
    pairing_unwrap(pair, beyond.at, inner->at);
    return inner->at[along] < beyond.at[along] ? find_root(&task, *inner, beyond, HEIGHT, false)
                                               : find_root(&task, beyond, *inner, HEIGHT, false);
}

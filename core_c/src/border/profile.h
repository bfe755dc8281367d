/* The profile of a side: samples between which its height over the other panel, and how far its
 * foot lies beyond each end of that panel, are monotone and keep their signs. */
#ifndef MSSI_BORDER_PROFILE_H
#define MSSI_BORDER_PROFILE_H

#include "border/pieces.h"
#include "solve/probe.h"

/* Channel 0 is the height. Channel 1 + 2 * axis + side is the distance beyond that side. */
enum { HEIGHT = 0, CHANNELS = 5 };

typedef struct sample {
    double at[4];
    vec3 point; /* on the side */
    double value[CHANNELS], rate[CHANNELS];
    double speed;
    unsigned zeros, extrema; /* one bit for each channel */
} sample;

typedef LIST(sample) sample_list;

/* An unbroken part of a side over one sheet. */
typedef struct profile {
    sample_list samples;
    bool blind[2]; /* it starts or ends where the other panel has no normal */
} profile;

typedef LIST(profile) profile_list;

/* `parameter` is constant on the side. */
profile_list border_profiles(pairing *pair, int parameter, piece_list pieces);

/* The same for any line of a panel on which only the parameter `along` varies. `at` holds a guess
 * of the foot. */
sample profile_sample(pairing *pair, int along, const double at[4]);
sample_list profile_between(pairing *pair, int along, const sample *low, const sample *high);

/* Where the height leaves the band, between two neighbours in a profile. */
sample profile_band_edge(pairing *pair, int along, const sample *inner, const sample *outer);

#endif

#include "feed.h"

#include <math.h>
#include <string.h>

enum { NUDGED = 240, SCALED = 248, ANY_BITS = 254 };

int feed_choice(feed *from, int count) {
    if (from->left == 0)
        return 0;
    from->left--;
    return *from->bytes++ % count;
}

static double quarters(int code) {
    return ((code + 8) % 16 - 8) / 4.0;
}

double feed_number(feed *from) {
    const int code = feed_choice(from, 256);
    if (code < NUDGED)
        return quarters(code);
    if (code < ANY_BITS) {
        const double plain = quarters(feed_choice(from, 16));
        return code < SCALED ? plain + ldexp(code % 2 ? 1 : -1, -feed_choice(from, 56))
                             : ldexp(plain, feed_choice(from, 128) - 64);
    }
    uint64_t bits = 0;
    for (size_t i = 0; i < sizeof bits; i++)
        bits = bits << 8U | (uint64_t)feed_choice(from, 256);
    double any = 0;
    memcpy(&any, &bits, sizeof any);
    return any;
}

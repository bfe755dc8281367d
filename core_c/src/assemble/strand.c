#include "assemble/web.h"

vec3 strand_direction(const strand *of, int end) {
    const span_point *last = strand_end(of, end);
    return unit(sub(span_xyz(end ? last - 1 : last + 1), span_xyz(last)));
}

double strand_length(const strand *of) {
    double length = 0;
    for (int i = 0; i < of->spans.count; i++)
        length += of->spans.at[i].length;
    return length;
}

spot strand_middle(const strand *of, vec3 *tangent) {
    double rest = 0.5 * strand_length(of);
    const span *piece = of->spans.at;
    for (; piece < &LAST(of->spans) && rest > piece->length; piece++)
        rest -= piece->length;
    const double share = ratio(rest, piece->length);
    const span_point point = span_at(piece, share);
    const span_point before = span_at(piece, share - 1e-3);
    const span_point after = span_at(piece, share + 1e-3);
    *tangent = unit(sub(span_xyz(&after), span_xyz(&before)));
    const double *at = point.lane + LANE_AT;
    return (spot){{at[0], at[1], at[2], at[3]}, span_xyz(&point)};
}

void strand_reverse(strand *of) {
    for (int i = 0, j = of->spans.count - 1; i < j; i++, j--) {
        const span first = of->spans.at[i];
        of->spans.at[i] = of->spans.at[j];
        of->spans.at[j] = first;
    }
    for (int i = 0; i < of->spans.count; i++)
        span_reverse(&of->spans.at[i]);
    for (int i = 0, j = of->cells.count - 1; i < j; i++, j--) {
        const site first = of->cells.at[i];
        of->cells.at[i] = of->cells.at[j];
        of->cells.at[j] = first;
    }
    const int start = of->end[0];
    of->end[0] = of->end[1];
    of->end[1] = start;
}

#include "io/number.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    GROUP = 3,
    MOST_DIGITS = 400,      /* as many as %f prints for any double */
    EXPONENT_ROOM = 16,     /* "e", a sign, the digits and the terminator */
    HUGE_EXPONENT = 100000, /* stands for all larger ones */
};

/* The sign and digits without a decimal mark, which is all that a locale changes for strtod(). */
typedef struct numeral {
    char text[1 + MOST_DIGITS + EXPONENT_ROOM];
    int length, exponent;
} numeral;

static bool take(text_span *rest, const char *choices) {
    if (rest->first == rest->end || !strchr(choices, *rest->first))
        return false;
    rest->first++;
    return true;
}

static int take_digits(text_span *rest, numeral *into) {
    const int before = into->length;
    while (rest->first < rest->end && is_digit(*rest->first) && into->length <= MOST_DIGITS)
        into->text[into->length++] = *rest->first++;
    return into->length - before;
}

static bool take_whole_part(text_span *rest, char mark, numeral *into) {
    const int leading = take_digits(rest, into);
    if (leading == 0 || leading > GROUP || into->text[1] == '0')
        return true;
    while (take(rest, mark == '.' ? ", '" : ". '"))
        if (take_digits(rest, into) != GROUP)
            return false;
    return true;
}

static bool take_exponent(text_span *rest, numeral *into) {
    const int sign = take(rest, "+") || !take(rest, "-") ? 1 : -1;
    const char *first = rest->first;
    int size = 0;
    for (; rest->first < rest->end && is_digit(*rest->first); rest->first++)
        size = size < HUGE_EXPONENT ? 10 * size + (*rest->first - '0') : size;
    into->exponent += sign * size;
    return rest->first > first;
}

bool number_read(text_span text, char mark, double *value) {
    numeral found;
    found.text[0] = take(&text, "+") || !take(&text, "-") ? '+' : '-';
    found.length = 1;
    found.exponent = 0;
    if (!take_whole_part(&text, mark, &found))
        return false;
    if (take(&text, mark == '.' ? "." : ","))
        found.exponent = -take_digits(&text, &found);
    if (found.length == 1 || (take(&text, "eEdD") && !take_exponent(&text, &found)) ||
        text.first != text.end)
        return false;
    if (value) {
        (void)snprintf(found.text + found.length, EXPONENT_ROOM, "e%d", found.exponent);
        *value = strtod(found.text, NULL);
    }
    return true;
}

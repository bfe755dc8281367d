#include "io/plain_text.h"

#include "io/number.h"

#include <string.h>

enum {
    DOS_END_OF_FILE = 0x1A,
    DELETE = 0x7F,
    NO_BREAK_SPACE = 0xA0,
    THIN_SPACE = 0x2009,
    EN_DASH = 0x2013,
    NARROW_NO_BREAK_SPACE = 0x202F,
    MINUS_SIGN = 0x2212,
    BYTE_ORDER_MARK = 0xFEFF,
    FULL_WIDTH_OFFSET = 0xFEE0, /* from ASCII to its East Asian forms */
    END_OF_TEXT = -1
};

typedef struct decoder {
    const unsigned char *next, *end;
    int high_byte; /* of a UTF-16 unit: 0 or 1; otherwise -1 */
} decoder;

/* Bytes that are no UTF-8 of two or three bytes stand for themselves, as in Latin-1. */
static int next_character(decoder *from) {
    const unsigned char *at = from->next;
    const ptrdiff_t left = from->end - at;
    if (left == 0)
        return END_OF_TEXT;
    if (from->high_byte >= 0) {
        from->next += left < 2 ? 1 : 2;
        return left < 2 ? 0 : at[from->high_byte] << 8 | at[1 - from->high_byte];
    }
    if (at[0] >= 0xC2 && at[0] < 0xE0 && left >= 2 && at[1] >> 6 == 2) {
        from->next += 2;
        return (at[0] & 0x1F) << 6 | (at[1] & 0x3F);
    }
    if (at[0] >> 4 == 0xE && left >= 3 && at[1] >> 6 == 2 && at[2] >> 6 == 2) {
        from->next += 3;
        return (at[0] & 0xF) << 12 | (at[1] & 0x3F) << 6 | (at[2] & 0x3F);
    }
    return *from->next++;
}

static bool three_digits_follow(decoder ahead) {
    int count = 0;
    for (int c = next_character(&ahead); c >= '0' && c <= '9'; c = next_character(&ahead))
        count++;
    return count == 3;
}

static char plain_form(int character, bool after_digit, const decoder *ahead) {
    if (character == NO_BREAK_SPACE || character == THIN_SPACE ||
        character == NARROW_NO_BREAK_SPACE)
        return after_digit && three_digits_follow(*ahead) ? '\'' : ' ';
    if (character == MINUS_SIGN || character == EN_DASH)
        return '-';
    if (character > FULL_WIDTH_OFFSET + ' ' && character < FULL_WIDTH_OFFSET + DELETE)
        character -= FULL_WIDTH_OFFSET;
    if (character == '\r' || character == '\f')
        return '\n';
    return (char)(character < DELETE ? character : '?');
}

bool plain_text(const char *bytes, size_t size, char *plain, size_t *length) {
    *length = 0;
    if (size == 0)
        return true;
    decoder from = {(const unsigned char *)bytes, (const unsigned char *)bytes + size, -1};
    if (size >= 2 && (memcmp(bytes, "\xFF\xFE", 2) == 0 || memcmp(bytes, "\xFE\xFF", 2) == 0))
        from.high_byte = from.next[0] == 0xFF;
    for (int previous = 0, c = next_character(&from); c != END_OF_TEXT;
         previous = c, c = next_character(&from)) {
        if (c == BYTE_ORDER_MARK || (c == '\n' && previous == '\r') ||
            (c == DOS_END_OF_FILE && from.next == from.end))
            continue;
        const char form = plain_form(c, *length > 0 && is_digit(plain[*length - 1]), &from);
        if (form < ' ' && form != '\n' && form != '\t')
            return false;
        plain[(*length)++] = form;
    }
    return true;
}

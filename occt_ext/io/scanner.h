/* Words and numbers in a text. After the first fault, every call does nothing and gives 0. */
#ifndef MSSI_IO_SCANNER_H
#define MSSI_IO_SCANNER_H

#include <mssi/base.h>

#include <stdbool.h>

typedef struct scanner {
    const char *text, *next;
    mssi_status status;
    mssi_message *message;
} scanner;

static inline bool scanning(const scanner *in) {
    return in->status == MSSI_OK;
}

/* Records a fault at the current line. */
#ifdef __GNUC__
__attribute__((format(printf, 3, 4)))
#endif
void scan_fault(scanner *in, mssi_status status, const char *format, ...);

/* The first character of the next word, which is not consumed. */
char scan_peek(scanner *in);

/* Consumes the next word if it starts with `start`, up to the end of `start`. */
bool scan_prefix(scanner *in, const char *start);
void scan_keyword(scanner *in, const char *keyword);
void scan_rest_of_line(scanner *in);

double scan_number(scanner *in);
void scan_numbers(scanner *in, size_t count);

/* `what` names the value in the message. */
size_t scan_integer(scanner *in, const char *what, size_t least, size_t most);

#endif

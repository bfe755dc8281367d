/* The lines and cells of a table in plain text. */
#ifndef MSSI_IO_CELLS_H
#define MSSI_IO_CELLS_H

#include "io/number.h"

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

enum {
    MAX_CELLS = 64,      /* later cells of a line are ignored */
    SURVEYED_LINES = 500 /* enough to outvote any title and notes */
};

/* Starts as {.rest = the whole text}. */
typedef struct line_reader {
    text_span rest, line;
    size_t number;    /* of `line`, from 1 */
    size_t summaries; /* for the caller to count those that it passes over */
    bool comment;     /* it began with #, %, // or a code fence, which `line` leaves out */
} line_reader;

/* Moves to the next line that holds more than blanks, separators and quotes. */
bool next_line(line_reader *lines);

/* One of ';', '\t', ',' and ' ': what parts the numbers on most lines. */
char find_separator(text_span text);

/* Cells are without their quotes and outer blanks. Those from `count` on are empty. */
typedef struct cell_row {
    text_span at[MAX_CELLS];
    int count;
} cell_row;

/* The separator ' ' stands for any run of blanks. */
void split_cells(text_span line, char separator, cell_row *row);

text_span cell_at(const cell_row *row, int column);

/* NaN, n/a, a spreadsheet's #DIV/0! and the like. */
bool marks_missing_value(text_span cell);

/* "Total", "Mean:" and the like. */
bool names_a_summary(text_span cell);

/* `word` is in lower case. True also if a unit follows, as in "X [mm]". */
bool cell_has_name(text_span cell, const char *word);

#ifdef __cplusplus
}
#endif

#endif

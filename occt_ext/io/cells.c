#include "io/cells.h"

#include <string.h>

static const char BLANKS[] = " \t";

static bool is_among(const char *at, const char *end, const char *choices) {
    return at < end && strchr(choices, *at);
}

static const char *skip(const char *at, const char *end, const char *choices) {
    while (is_among(at, end, choices))
        at++;
    return at;
}

static const char *skip_to(const char *at, const char *end, const char *choices) {
    while (at < end && !strchr(choices, *at))
        at++;
    return at;
}

static bool holds(text_span text, const char *choices) {
    return skip_to(text.first, text.end, choices) < text.end;
}

static text_span trimmed(text_span text) {
    text.first = skip(text.first, text.end, BLANKS);
    while (text.first < text.end && strchr(BLANKS, text.end[-1]))
        text.end--;
    return text;
}

static char lower_case(char c) {
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

bool cell_has_name(text_span cell, const char *word) {
    for (; *word; word++, cell.first++)
        if (cell.first == cell.end || lower_case(*cell.first) != *word)
            return false;
    return cell.first == cell.end || strchr(" [(/_", *cell.first);
}

/* #N/A, #VALUE! and their translations, or the #### of a column that was too narrow. */
static bool starts_with_spreadsheet_error(text_span text) {
    if (!is_among(text.first, text.end, "#"))
        return false;
    const char *after_hashes = skip(text.first, text.end, "#");
    if (after_hashes > text.first + 1)
        return is_among(after_hashes, text.end, ",;\t");
    const char *after = skip(after_hashes, text.end, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    const text_span name = {after_hashes, after};
    return cell_has_name(name, "n/a") || cell_has_name(name, "nv") ||
           (after > after_hashes && is_among(after, text.end, "!?"));
}

bool marks_missing_value(text_span cell) {
    static const char *const words[] = {"nan", "inf", "infinity", "n/a", "na", "null", "none"};
    const text_span unsigned_cell = {skip(cell.first, cell.end, "+-"), cell.end};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (cell_has_name(unsigned_cell, words[i]))
            return true;
    return starts_with_spreadsheet_error(cell);
}

bool names_a_summary(text_span cell) {
    static const char *const words[] = {"total", "totals",  "subtotal", "grand total",
                                        "sum",   "average", "mean"};
    cell.end -= cell.first < cell.end && cell.end[-1] == ':';
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strlen(words[i]) == (size_t)(cell.end - cell.first) && cell_has_name(cell, words[i]))
            return true;
    return false;
}

bool next_line(line_reader *lines) {
    while (lines->rest.first < lines->rest.end) {
        const char *end =
            memchr(lines->rest.first, '\n', (size_t)(lines->rest.end - lines->rest.first));
        lines->line = (text_span){lines->rest.first, end ? end : lines->rest.end};
        lines->rest.first = end ? end + 1 : lines->rest.end;
        lines->number++;

        const text_span text = trimmed(lines->line);
        lines->comment =
            (is_among(text.first, text.end, "#%`") && !starts_with_spreadsheet_error(text)) ||
            skip(text.first, text.end, "/") - text.first >= 2;
        if (lines->comment)
            lines->line.first = skip(text.first, text.end, "#%`/");
        if (skip(lines->line.first, lines->line.end, " \t,;\"") < lines->line.end)
            return true;
    }
    return false;
}

/* Whether blanks that include `kind` part two things, with no comma beside them to do it. */
static bool blanks_separate(text_span line, const char *kind) {
    for (const char *at = skip_to(line.first, line.end, BLANKS); at < line.end;) {
        const char *after = skip(at, line.end, BLANKS);
        if (at[-1] != ',' && !is_among(after, line.end, ",") && holds((text_span){at, after}, kind))
            return true;
        at = skip_to(after, line.end, BLANKS);
    }
    return false;
}

/* Commas come last, since beside any other separator they are decimal marks. */
static char separator_of_line(text_span line, bool only_numbers) {
    if (holds(line, ";"))
        return ';';
    if (blanks_separate(line, "\t"))
        return '\t';
    if (only_numbers && blanks_separate(line, " "))
        return ' ';
    return holds(line, ",") ? ',' : ' ';
}

char find_separator(text_span text) {
    static const char choices[] = ";\t, ";
    int votes[sizeof choices] = {0};
    line_reader lines = {.rest = text};
    for (int seen = 0; seen < SURVEYED_LINES && next_line(&lines); seen++) {
        const text_span line = trimmed(lines.line);
        if (lines.comment || !holds(line, "0123456789"))
            continue;
        /* One line of bare numbers says more than all titles and dates. */
        const bool only_numbers = skip(line.first, line.end, "0123456789+-.,;eE'\" \t") == line.end;
        votes[strchr(choices, separator_of_line(line, only_numbers)) - choices] +=
            only_numbers && holds(line, ",; \t") ? SURVEYED_LINES : 1;
    }
    size_t best = 0;
    for (size_t i = 1; choices[i]; i++)
        best = votes[i] > votes[best] ? i : best;
    return choices[best];
}

/* Reads the cell at `at`, and gives the place of the separator after it. */
static const char *take_cell(const char *at, const char *end, const char *separators,
                             text_span *cell) {
    const char *closing = NULL;
    const char *after = at;
    while (is_among(after, end, "\"") && skip_to(after + 1, end, "\"") < end) {
        closing = skip_to(after + 1, end, "\"");
        after = closing + 1;
    }
    after = skip_to(after, end, separators);
    *cell = trimmed((text_span){at, after});
    if (closing && closing + 1 == cell->end)
        *cell = trimmed((text_span){at + 1, closing});
    return after;
}

void split_cells(text_span line, char separator, cell_row *row) {
    if (separator == '\t' && !holds(line, "\t"))
        separator = ' '; /* a line that was typed in later */
    const char own[] = {separator, '\0'};
    const char *separators = separator == ' ' ? BLANKS : own;
    const char *padding = separator == '\t' ? " " : BLANKS;
    row->count = 0;
    const char *at = line.first;
    for (int column = 0; column < MAX_CELLS; column++) {
        at = take_cell(skip(at, line.end, padding), line.end, separators, &row->at[column]);
        if (row->at[column].first < row->at[column].end)
            row->count = column + 1;
        if (at == line.end)
            break;
        at++;
    }
}

text_span cell_at(const cell_row *row, int column) {
    static const char nothing[] = "";
    return column < row->count ? row->at[column] : (text_span){nothing, nothing};
}

#include "io/points.h"

#include "io/cells.h"

#include <mssi/mapper.h>

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { NO_COLUMN = -1, QUOTED_LENGTH = 40 };

/* Bit i is set if cell i is a number. */
typedef uint64_t row_shape;

typedef struct reading {
    line_reader start; /* stands before the first row of points */
    char separator;
    bool aligned;    /* runs of tabs only line the columns up */
    row_shape shape; /* of most rows */
    int width;       /* the most cells that a row may have */
    int columns[3];  /* x, y, and a z that must not vary */
    bool named;      /* a header or the caller chose the columns */
    mssi_message *message;
} reading;

#define REFUSE(message, ...)                                                                       \
    ((void)snprintf((message)->text, sizeof(mssi_message), __VA_ARGS__), MSSI_BAD_FILE)

/* The arguments of "%.*s". */
#define QUOTE(cell)                                                                                \
    (int)((cell).end - (cell).first < QUOTED_LENGTH ? (cell).end - (cell).first : QUOTED_LENGTH),  \
        (cell).first

static bool is_number(text_span cell) {
    return number_read(cell, '.', NULL) || number_read(cell, ',', NULL);
}

static bool cell_holds(text_span cell, const char *choices) {
    for (const char *at = cell.first; at < cell.end; at++)
        if (strchr(choices, *at))
            return true;
    return false;
}

static int members(row_shape shape) {
    int count = 0;
    for (; shape; shape &= shape - 1)
        count++;
    return count;
}

static row_shape shape_of(const cell_row *row) {
    row_shape shape = 0;
    for (int i = 0; i < row->count; i++)
        shape |= (row_shape)is_number(row->at[i]) << i;
    return shape;
}

static void split(const reading *from, const line_reader *lines, cell_row *row) {
    split_cells(lines->line, from->separator, row);
    if (!from->aligned)
        return;
    int kept = 0;
    for (int i = 0; i < row->count; i++)
        if (row->at[i].first < row->at[i].end)
            row->at[kept++] = row->at[i];
    row->count = kept;
}

/* The next line that is no comment and no summary. */
static bool next_row(const reading *from, line_reader *lines, cell_row *row) {
    while (next_line(lines)) {
        split(from, lines, row);
        bool summary = false;
        for (int i = 0; i < row->count && !summary; i++)
            summary = names_a_summary(row->at[i]);
        if (lines->comment)
            continue;
        if (!summary || !shape_of(row)) /* a header may have a column of that name */
            return true;
        lines->summaries++;
    }
    return false;
}

/* Two columns apart by one tab here and two there. With more columns an empty cell could hide. */
static bool tabs_only_align(reading from) {
    from.aligned = true;
    cell_row row;
    for (int seen = 0; seen < SURVEYED_LINES && next_row(&from, &from.start, &row); seen++)
        if (row.count > 2 && members(shape_of(&row)) >= 2)
            return false;
    return from.separator == '\t';
}

/* Boyer and Moore's majority vote among the rows with two numbers or more. */
static mssi_status find_shape(reading *from) {
    size_t lone_number_at = 0;
    int lead = 0;
    line_reader lines = from->start;
    cell_row row;
    for (int seen = 0; seen < SURVEYED_LINES && next_row(from, &lines, &row); seen++) {
        const row_shape shape = shape_of(&row);
        if (members(shape) == 1 && !lone_number_at)
            lone_number_at = lines.number;
        if (members(shape) < 2)
            continue;
        from->shape = lead ? from->shape : shape;
        lead += shape == from->shape ? 1 : -1;
    }
    if (from->shape)
        return MSSI_OK;
    if (lone_number_at)
        return REFUSE(from->message, "line %zu: has one number, and a point needs two",
                      lone_number_at);
    return REFUSE(from->message, "holds no points: expected lines with two numbers, x and y");
}

/* NO_COLUMN unless exactly one has the name. */
static int column_named(const cell_row *row, const char *name) {
    int found = NO_COLUMN;
    for (int i = 0; i < row->count; i++) {
        if (!cell_has_name(row->at[i], name))
            continue;
        if (found != NO_COLUMN)
            return NO_COLUMN;
        found = i;
    }
    return found;
}

/* Where blanks separate, the "[mm]" of "x [mm]" has become a cell of its own. */
static void drop_units(cell_row *header) {
    int kept = 0;
    for (int i = 0; i < header->count; i++)
        if (header->at[i].first == header->at[i].end || !strchr("[(", *header->at[i].first))
            header->at[kept++] = header->at[i];
    header->count = kept;
}

static bool read_header(reading *from, cell_row *header, const cell_row *first_row) {
    static const char *const names[][3] = {{"x", "y", "z"}, {"u", "v", "w"}};
    if (from->separator == ' ')
        drop_units(header);
    if ((from->separator == ' ' || from->aligned) && header->count != first_row->count)
        return false; /* a sentence, or names with spaces in them */
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (column_named(header, names[i][0]) == NO_COLUMN ||
            column_named(header, names[i][1]) == NO_COLUMN)
            continue;
        for (int k = 0; k < 3; k++)
            from->columns[k] = column_named(header, names[i][k]);
        from->width = header->count;
        from->named = true;
        return true;
    }
    return false;
}

/* Looks above the first row of the usual shape for a header, which may be a comment. */
static mssi_status find_columns(reading *from, const int given[2]) {
    line_reader first = from->start;
    cell_row first_row = {0};
    while (next_row(from, &first, &first_row) && shape_of(&first_row) != from->shape)
        continue;
    for (line_reader lines = from->start; next_line(&lines) && lines.number < first.number;) {
        cell_row header;
        split(from, &lines, &header);
        if (read_header(from, &header, &first_row))
            from->start = lines;
    }
    if (given[0] > 0 && given[1] > 0) {
        memcpy(from->columns, (int[]){given[0] - 1, given[1] - 1, NO_COLUMN}, sizeof from->columns);
        from->named = true;
    }
    if (from->named)
        return MSSI_OK;
    if (members(from->shape) > 3)
        return REFUSE(from->message,
                      "line %zu: has %d numbers; name two columns x and y, or give --columns",
                      first.number, members(from->shape));
    for (int column = 0, found = 0; column < MAX_CELLS; column++)
        if (from->shape >> column & 1U)
            from->columns[found++] = column;
    return MSSI_OK;
}

/* Tells a row of points, even a damaged one, from a title or a row of units. */
static bool is_meant_as_point(const reading *from, const cell_row *row, bool below_header) {
    if (row->count == 1 && !below_header && !cell_holds(row->at[0], ".,"))
        return false; /* the number of points */
    int values = 0;
    int words = 0;
    for (int k = 0; k < 2; k++) {
        const text_span cell = cell_at(row, from->columns[k]);
        if (is_number(cell) && cell_holds(cell, ".,") && (k == 0 || from->separator != ' '))
            return true;
        if (is_number(cell) || marks_missing_value(cell))
            values++;
        else if (cell.first < cell.end && !cell_holds(cell, "0123456789"))
            words++;
    }
    return shape_of(row) == from->shape || (values > 0 && (below_header || words == 0));
}

static void skip_titles(reading *from) {
    const bool below_header = from->start.number > 0;
    cell_row row;
    for (line_reader lines = from->start;
         next_row(from, &lines, &row) && !is_meant_as_point(from, &row, below_header);)
        from->start = lines;
}

/* One number that only one mark can read decides. Otherwise all marked numbers look like 1,234:
 * three decimals if every number has them, but beside unmarked ones quite possibly thousands. */
static mssi_status find_decimal_mark(const reading *from, char *mark) {
    text_span doubtful = {0};
    size_t doubtful_at = 0;
    bool any_unmarked = false;
    bool any_point = false;
    bool any_comma = false;
    cell_row row;
    for (line_reader lines = from->start; next_row(from, &lines, &row);) {
        for (int k = 0; k < 2; k++) {
            const text_span cell = cell_at(&row, from->columns[k]);
            const bool by_point = number_read(cell, '.', NULL);
            if (by_point != number_read(cell, ',', NULL)) {
                *mark = by_point ? '.' : ',';
                return MSSI_OK;
            }
            any_unmarked = any_unmarked || !cell_holds(cell, ".,");
            if (by_point && cell_holds(cell, ".,") && !doubtful_at) {
                doubtful_at = lines.number;
                doubtful = cell;
            }
            any_point = any_point || cell_holds(cell, ".");
            any_comma = any_comma || cell_holds(cell, ",");
        }
    }
    *mark = cell_holds(doubtful, ",") ? ',' : '.';
    const bool could_group = *mark == ',' ? any_unmarked || from->separator == ','
                                          : any_unmarked && from->separator == ';';
    if (doubtful_at && (could_group || (any_point && any_comma)))
        return REFUSE(from->message,
                      "line %zu: the '%c' in \"%.*s\" may mark decimals or thousands; give "
                      "--decimal point or --decimal comma",
                      doubtful_at, *mark, QUOTE(doubtful));
    return MSSI_OK;
}

static mssi_status read_cell(const reading *from, const cell_row *row, size_t line, int column,
                             char mark, double *value) {
    const text_span cell = cell_at(row, column);
    if (cell.first == cell.end)
        return REFUSE(from->message, "line %zu: column %d is empty", line, column + 1);
    if (!number_read(cell, mark, value))
        return REFUSE(from->message, "line %zu: \"%.*s\" in column %d is not a number%s", line,
                      QUOTE(cell), column + 1,
                      !is_number(cell) ? ""
                      : mark == '.'    ? " with a decimal point"
                                       : " with a decimal comma");
    if (fabs(*value) > MSSI_MAPPER_MAX_LENGTH)
        return REFUSE(from->message, "line %zu: \"%.*s\" in column %d is too large", line,
                      QUOTE(cell), column + 1);
    return MSSI_OK;
}

static mssi_status read_point(const reading *from, const cell_row *row, size_t line, char mark,
                              double xyz[3]) {
    for (int k = 0; k < 3 && from->columns[k] != NO_COLUMN; k++) {
        const mssi_status status = read_cell(from, row, line, from->columns[k], mark, &xyz[k]);
        if (status != MSSI_OK)
            return status;
    }
    if (row->count > from->width)
        return REFUSE(from->message, "line %zu: has %d columns, and the header has %d", line,
                      row->count, from->width);
    if (!from->named && row->count > members(from->shape) && shape_of(row) != from->shape)
        return REFUSE(from->message, "line %zu: has %d numbers, and most lines have %d", line,
                      members(shape_of(row)), members(from->shape));
    return MSSI_OK;
}

static bool append(point_table *table, const double xy[2]) {
    if ((table->count & (table->count + 1)) == 0) { /* full at 0, 1, 3, 7, ... */
        double *grown = realloc(table->xy, 4 * (table->count + 1) * sizeof *grown);
        if (!grown)
            return false;
        table->xy = grown;
    }
    memcpy(table->xy + 2 * table->count++, xy, 2 * sizeof *xy);
    return true;
}

/* A row of sums under another name, or under none. Fewer points add up by chance, as 1, 2, 3 do,
 * and a spreadsheet shows sums to some six digits. */
static bool ends_with_sums(const point_table *table) {
    enum { FEWEST_POINTS = 5 };
    static const double rounding = 1e-6;
    if (table->count < FEWEST_POINTS)
        return false;
    const double *last = table->xy + 2 * (table->count - 1);
    double sums[2] = {0, 0};
    for (const double *at = table->xy; at < last; at++)
        sums[(at - table->xy) % 2] += *at;
    const double size = hypot(last[0], last[1]);
    return hypot(sums[0] - last[0], sums[1] - last[1]) < rounding * size;
}

static mssi_status read_rows(const reading *from, size_t max_points, point_table *table) {
    double level = 0;
    cell_row row;
    line_reader lines = from->start;
    size_t last_line = 0;
    for (; next_row(from, &lines, &row); last_line = lines.number) {
        double xyz[3] = {0};
        const mssi_status status = read_point(from, &row, lines.number, table->format.decimal, xyz);
        if (status != MSSI_OK)
            return status;
        if (table->count == 0) {
            table->first_line = lines.number;
            level = xyz[2];
        }
        if (xyz[2] != level)
            return REFUSE(
                from->message,
                "line %zu: a third coordinate, in column %d, varies; choose two with --columns",
                lines.number, from->columns[2] + 1);
        if (table->count == max_points) {
            (void)REFUSE(from->message, "line %zu: more points than the limit of %zu", lines.number,
                         max_points);
            return MSSI_LIMIT_EXCEEDED;
        }
        if (!append(table, xyz))
            return MSSI_OUT_OF_MEMORY;
    }
    table->summaries = lines.summaries;
    if (ends_with_sums(table))
        return REFUSE(
            from->message,
            "line %zu: holds the sums of the columns; delete it, or move it up if it is a point",
            last_line);
    return MSSI_OK;
}

static mssi_status read_table(text_span text, size_t max_points, point_table *table,
                              mssi_message *message) {
    reading from = {.start = {.rest = text},
                    .separator = find_separator(text),
                    .width = MAX_CELLS,
                    .columns = {NO_COLUMN, NO_COLUMN, NO_COLUMN},
                    .message = message};
    from.aligned = table->format.columns[0] == 0 && tabs_only_align(from);
    mssi_status status = find_shape(&from);
    if (status == MSSI_OK)
        status = find_columns(&from, table->format.columns);
    if (status != MSSI_OK)
        return status;
    for (int k = 0; k < 2; k++)
        table->format.columns[k] = from.columns[k] + 1;
    skip_titles(&from);
    if (!table->format.decimal)
        status = find_decimal_mark(&from, &table->format.decimal);
    return status == MSSI_OK ? read_rows(&from, max_points, table) : status;
}

mssi_status points_read(const char *text, size_t size, points_format format, size_t max_points,
                        point_table *table, mssi_message *message) {
    *table = (point_table){.format = format};
    for (size_t i = 0; i < size; i++)
        if ((unsigned char)text[i] < ' ' && !isspace((unsigned char)text[i]))
            return REFUSE(message, "is not a text file; save the table as CSV");
    const mssi_status status =
        read_table((text_span){text, text + size}, max_points, table, message);
    if (status == MSSI_OUT_OF_MEMORY)
        (void)REFUSE(message, "%s", mssi_status_text(status));
    if (status != MSSI_OK)
        point_table_free(table);
    return status;
}

void point_table_free(point_table *table) {
    free(table->xy);
    *table = (point_table){0};
}

/* Planar point clouds from tables of text, as people and spreadsheets save them. The rules are in
 * docs/mapper.md. */
#ifndef MSSI_IO_POINTS_H
#define MSSI_IO_POINTS_H

#include <mssi/base.h>

#ifdef __cplusplus
extern "C" {
#endif

/* For iconv(), which turns a typographic minus or a fixed space into the plain one. */
#define POINTS_ENCODING "ASCII//TRANSLIT"

typedef struct points_format {
    int columns[2]; /* of x and y, from 1; zeros to find them */
    char decimal;   /* '.' or ','; 0 to find it */
} points_format;

typedef struct point_table {
    double *xy;
    size_t count;
    points_format format; /* as given or found */
    size_t first_line;    /* of the first point, from 1 */
    size_t summaries;     /* rows such as "Total", which are left out */
} point_table;

/* `text` is ASCII, and its lines end in '\n'.
 * With MSSI_OK the table holds at least one point, and is freed with point_table_free(). Otherwise
 * it is empty, and the message, which may not be NULL, names the line and the cause. */
mssi_status points_read(const char *text, size_t size, points_format format, size_t max_points,
                        point_table *table, mssi_message *message);
void point_table_free(point_table *table);

#ifdef __cplusplus
}
#endif

#endif

/* The reader of point tables. */
#include "io/points.h"
#include "io/text.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

enum { ENOUGH_POINTS = 100 };

static const points_format FOUND = {{0, 0}, 0};
static const double TWO_POINTS[] = {0.125, 1234.5, -3, 0.001};

static mssi_status read_bytes(const char *bytes, size_t size, points_format format,
                              point_table *table, mssi_message *message) {
    char *text = text_of_file(bytes, &size, "UTF-8", POINTS_ENCODING);
    assert_non_null(text);
    const mssi_status status = points_read(text, size, format, ENOUGH_POINTS, table, message);
    free(text);
    return status;
}

static void expect_points(const char *bytes, size_t size, points_format format,
                          const double expected[4]) {
    point_table table;
    mssi_message message;
    if (read_bytes(bytes, size, format, &table, &message) != MSSI_OK)
        fail_msg("refused with '%s':\n%s", message.text, bytes);
    assert_int_equal(table.count, 2);
    for (int i = 0; i < 4; i++)
        if (table.xy[i] != expected[i])
            fail_msg("read %.17g for %.17g:\n%s", table.xy[i], expected[i], bytes);
    point_table_free(&table);
}

static void reads_tables_as_people_save_them(void **state) {
    (void)state;
    static const char *const tables[] = {
        "0.125,1234.5\n-3,0.001\n",
        "0.125, 1234.5\r\n-3, 0.001",
        "0.125 1234.5\r-3 .001\r\r",
        "   +1.25E-01   1.2345D+03\n\n \t\n  -3.  1e-3  \n\x1A",
        "0.125\t\t1234.5\n-3\t0.001\n",
        "0.125\t1234.5\n-3 0.001\n",
        "0,125;1234,5\n-3;0,001\n;;\n",
        "0,125 1234,5\n-3 0,001\n",
        "0,125\t1.234,5\n-3\t0,001\n",
        "0,125;1\302\240234,5\n\342\210\2223;0,001\n", /* a fixed space, a typographic minus */
        "0,125;1 234,5\n-3;0,001\n",
        "0.125,\"1,234.5\",\n-3,0.001,\n",
        "\"0,125\",\"1234,5\"\n\"-3\",\"0,001\"\n",
        "\xEF\xBB\xBFx,y\n0.125,1234.5\n-3,0.001\n",
        "Y [mm];X [mm]\n1234.5;0.125\n0.001;-3\n",
        "# y [mm] x [mm]\n1234.5 0.125\n// a note\n0.001 -3\n",
        "sep=;\nScan 3, 2024-05-01\nRange;0;10\n\nx;y\nmm;\xB5m\n0.125;1234.5\n-3;0.001\n",
        "Scan 3 of 12\n2\n0.125 1234.5\n-3 0.001\n",
        "Easting,Northing\n0.125,1234.5\n-3,0.001\n",
        ",v,u,note\n0,1234.5,0.125,\"a, \"\"b\"\"\"\n1,0.001,-3,7\n",
        "P1,0.125,1234.5\nP2,-3,0.001\n",
        "0.125 1234.5 7\n-3 0.001 7\n",
        "x\tlabel\ty\n0.125\t\t1234.5\n-3\tend\t0.001\n",
        "P1,0.125,1234.5\nP2,-3,0.001\nTotal,-2.875,1234.501\n",
        "x;y;total\n0.125;1234.5;1\n-3;0.001;2\n-1.4;617;Mean:\nTOTAL;1234.501\n",
        "```csv\n0.125,1234.5\n-3,0.001\n```\n",
    };
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++)
        expect_points(tables[i], strlen(tables[i]), FOUND, TWO_POINTS);
}

static void reads_utf16_in_both_byte_orders(void **state) {
    (void)state;
    static const char text[] = "x\ty\r\n0,125\t1234,5\r\n-3\t0,001\r\n";
    for (size_t low = 0; low < 2; low++) {
        char wide[2 * sizeof text] = {0};
        memcpy(wide, low ? "\xFE\xFF" : "\xFF\xFE", 3);
        for (size_t i = 0; text[i]; i++)
            wide[2 + 2 * i + low] = text[i];
        expect_points(wide, sizeof wide, FOUND, TWO_POINTS);
    }
}

static void options_settle_what_the_file_does_not(void **state) {
    (void)state;
    static const char marks[] = "1,234;5\n6;7,890\n";
    expect_points(marks, strlen(marks), (points_format){{0, 0}, ','},
                  (double[]){1.234, 5, 6, 7.89});
    expect_points(marks, strlen(marks), (points_format){{0, 0}, '.'}, (double[]){1234, 5, 6, 7890});
    static const char columns[] = "1 2 3 4\n5 6 7 8\n";
    expect_points(columns, strlen(columns), (points_format){{4, 2}, 0}, (double[]){4, 2, 8, 6});
}

static void refusals_name_the_line_and_the_cause(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "holds no points"},
        {"x,y\n", "holds no points"},
        {"PK\x03\x04", "is not a text file"},
        {"x\n1.5\n2.5\n", "line 2: has one number"},
        {"1,2\r\n3,4\r\n5,\r\n", "line 3: column 2 is empty"},
        {"1.5\t\n3\t4\n", "line 1: column 2 is empty"},
        {"x,y\nabc,2\n3,4\n", "line 2: \"abc\" in column 1 is not a number"},
        {"nan nan\n3 4\n", "line 1: \"nan\" in column 1 is not a number"},
        {"about 1,2\n3,4\n", "line 1: \"about 1\" in column 1 is not a number"},
        {"1,2\n#DIV/0!,4\n", "line 2: \"#DIV/0!\" in column 1 is not a number"},
        {"a,1,2\nb,3,1\nc,0,5\nd,2,2\nGesamt,6,10\n", "line 5: holds the sums of the columns"},
        {"1,2\n\2263,4\n", "line 2: \"?3\" in column 1 is not a number"},
        {"1,2\n0x10,4\n", "line 2: \"0x10\" in column 1 is not a number"},
        {"1,2\n3,1e999\n", "line 2: \"1e999\" in column 2 is too large"},
        {"1.5;2\n3;4,5\n", "line 2: \"4,5\" in column 2 is not a number with a decimal point"},
        {"1;2\n3;4,567\n", "line 2: the ',' in \"4,567\" may mark decimals or thousands"},
        {"1;2\n3;4.567\n", "line 2: the '.' in \"4.567\" may mark decimals or thousands"},
        {"x,y\n1,5,2,5\n", "line 2: has 4 columns, and the header has 2"},
        {"1,5,2,5\n3,5,4,5\n", "line 1: has 4 numbers; name two columns"},
        {"1,234.5,2\n3,4\n5,6\n", "line 1: has 3 numbers, and most lines have 2"},
        {"x,y,z\n1,2,3\n4,5,6\n", "line 3: a third coordinate, in column 3, varies"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        point_table table;
        mssi_message message = {"accepted"};
        const mssi_status status =
            read_bytes(cases[i][0], strlen(cases[i][0]), FOUND, &table, &message);
        if (!strstr(message.text, cases[i][1]))
            fail_msg("'%s' instead of '%s'", message.text, cases[i][1]);
        assert_int_equal(status, MSSI_BAD_FILE);
        assert_null(table.xy);
    }
}

static void stops_at_the_limit(void **state) {
    (void)state;
    static const char text[] = "1 2\n3 4\n5 6\n";
    point_table table;
    mssi_message message;
    assert_int_equal(points_read(text, strlen(text), FOUND, 2, &table, &message),
                     MSSI_LIMIT_EXCEEDED);
    assert_string_equal(message.text, "line 3: more points than the limit of 2");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_tables_as_people_save_them),
        cmocka_unit_test(reads_utf16_in_both_byte_orders),
        cmocka_unit_test(options_settle_what_the_file_does_not),
        cmocka_unit_test(refusals_name_the_line_and_the_cause),
        cmocka_unit_test(stops_at_the_limit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The comparison as one HTML file that needs nothing else. */
#include "report/markup.h"
#include "report/measures.h"
#include "report/scene.h"

/* Made by the build from the files of these names. */
#include "page_css.h"
#include "viewer_js.h"

static void write_names(FILE *out, const scene *shown) {
    markup_text(out, shown->inputs[0].name);
    fputs(" &times; ", out);
    markup_text(out, shown->inputs[1].name);
}

static void write_head(FILE *out, const scene *shown) {
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width\">\n"
          "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
          "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n<title>",
          out);
    write_names(out, shown);
    fprintf(out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>", (const char *)page_css);
    write_names(out, shown);
    fputs("</h1>\n", out);
}

static void write_warning(FILE *out, const mssi_answer *answer) {
    if (!answer || answer->ending == MSSI_ENDING_FINISHED)
        return;
    fprintf(out, "<p class=\"warning\">%s %s: ", answer->name, mssi_ending_text(answer->ending));
    markup_text(out, answer->note);
    fputs("</p>\n", out);
}

static void write_overview(FILE *out, const scene *shown) {
    const mssi_comparison *comparison = shown->comparison;
    const char *ours = mssi_comparison_answer(comparison, MSSI_BY_MSSI)->name;
    const char *theirs = mssi_comparison_answer(comparison, MSSI_BY_OCCT)->name;
    fputs("<div class=\"overview\">\n", out);
    for (int i = 0; i < 2; i++)
        fprintf(out,
                "<figure><figcaption>%s</figcaption><canvas tabindex=\"0\" role=\"img\" "
                "aria-label=\"The inputs and the segments in space\"></canvas></figure>\n",
                i == 0 ? ours : theirs);
    fputs("<table id=\"measures\">\n<thead><tr><th>", out);
    for (int k = 0; k < INTERSECTOR_TOTAL; k++)
        if (mssi_comparison_answer(comparison, INTERSECTORS[k]))
            fprintf(out, "<th>%s", mssi_comparison_answer(comparison, INTERSECTORS[k])->name);
    fputs("</thead>", out);
    for (size_t i = 0; i < MEASURE_TOTAL; i++) {
        fprintf(out, "\n<tr><th>%s", measure_of(NULL, MSSI_BY_MSSI, i).label);
        for (int k = 0; k < INTERSECTOR_TOTAL; k++) {
            const measure_text cell = measure_cell(comparison, INTERSECTORS[k], i);
            if (mssi_comparison_answer(comparison, INTERSECTORS[k]))
                fprintf(out, "<td>%s", cell.text);
        }
    }
    fputs("</table>\n</div>\n", out);
}

static void write_switch(FILE *out, const char *layer, const char *label, bool on) {
    fprintf(out, "<label><input type=\"checkbox\" id=\"show-%s\"%s> %s</label>\n", layer,
            on ? " checked" : "", label);
}

static void write_controls(FILE *out, const scene *shown) {
    write_switch(out, "a", "A (blue)", true);
    write_switch(out, "b", "B (ochre)", true);
    if (shown->has_domains) {
        write_switch(out, "cells", "subdivision points", false);
        write_switch(out, "graph", "Mapper graph", false);
    }
    fprintf(out,
            "<p>Drag or use the arrow keys to turn, with Shift to move. Scroll to zoom; "
            "double-click to start again.</p>\n"
            "<p>Diamonds are junctions, squares other ends of segments, and rings isolated points. "
            "Hidden curves are dashed.</p>\n<p>Yellow stretches are lone: the other intersector "
            "has nothing within %.2g of them."
            "</p>\n",
            mssi_comparison_resolution(shown->comparison));
}

static void write_cell(FILE *out, measure_form form, double value) {
    const measure_text shown = measure_shown(form, value);
    fprintf(out, "<td>%s", shown.text);
}

static void write_segments(FILE *out, const scene *shown, mssi_intersector by) {
    const mssi_answer *answer = mssi_comparison_answer(shown->comparison, by);
    if (!answer)
        return;
    fprintf(out,
            "<table>\n<thead><tr><th>%s<th>from<th>to<th>length<th>corner<th>distance<th>poles"
            "</thead>\n",
            answer->name);
    for (size_t i = 0; i < answer->segment_count; i++) {
        const mssi_sampled_segment *segment = mssi_comparison_segment(shown->comparison, by, i);
        const size_t id = scene_segment_id(shown, by, i);
        fprintf(out,
                "<tr class=\"segment-%zu\"><th><span style=\"color:#%06x\">&#9632;</span> %zu"
                "<td>%zu<td>%zu",
                id, scene_colour(shown, by, i), i, segment->start, segment->end);
        write_cell(out, MEASURE_LENGTH, segment->length);
        write_cell(out, MEASURE_ANGLE, measure_degrees(segment->corner));
        write_cell(out, MEASURE_ERROR, segment->distance);
        write_cell(out, MEASURE_COUNT, (double)segment->pole_count);
        fputc('\n', out);
    }
    fputs("</table>\n", out);
}

bool scene_write_page(FILE *out, const scene *shown) {
    write_head(out, shown);
    for (int i = 0; i < INTERSECTOR_TOTAL; i++)
        write_warning(out, mssi_comparison_answer(shown->comparison, INTERSECTORS[i]));
    write_overview(out, shown);
    write_controls(out, shown);

    fputs("<h2>Panels</h2>\n<p>Point at a segment to find it in every picture.</p>\n", out);
    if (!scene_write_panels(out, shown))
        return false;
    fputs("<h2>Segments</h2>\n<div class=\"overview\">\n", out);
    for (int i = 0; i < INTERSECTOR_TOTAL; i++)
        write_segments(out, shown, INTERSECTORS[i]);

    fputs("</div>\n<script type=\"application/json\" id=\"scene\">", out);
    scene_write_data(out, shown);
    fprintf(out, "</script>\n<script>\n%s</script>\n</body>\n</html>\n", (const char *)viewer_js);
    return true;
}

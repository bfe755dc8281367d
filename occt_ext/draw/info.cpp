// The graph as a Tcl dictionary. Indices start at 1, like the names that `mssi` publishes.
#include "draw/commands.hxx"

#include <limits>
#include <locale>
#include <sstream>

namespace mssi::draw {
namespace {

void write_numbers(std::ostream &out, const char *key, const double *numbers, size_t count) {
    out << ' ' << key << " {";
    for (size_t i = 0; i < count; i++)
        out << (i > 0 ? " " : "") << numbers[i];
    out << '}';
}

template <class Item>
void write_place(std::ostream &out, const Item &item) {
    write_numbers(out, "xyz", item.xyz, 3);
    write_numbers(out, "uv", item.uv, 2);
    write_numbers(out, "st", item.st, 2);
}

void write(std::ostream &out, const mssi_vertex &vertex) {
    out << "kind " << mssi_vertex_kind_text(vertex.kind) << " valence " << vertex.valence;
    write_place(out, vertex);
    out << " error " << vertex.error;
}

void write(std::ostream &out, const mssi_segment &segment) {
    out << "start " << segment.start + 1 << " end " << segment.end + 1 << " contact "
        << mssi_contact_text(segment.contact) << " length " << segment.length << " error "
        << segment.error;
}

void write(std::ostream &out, const mssi_overlap &overlap) {
    out << "segments {";
    for (size_t i = 0; i < overlap.segment_count; i++)
        out << (i > 0 ? " " : "") << overlap.segments[i] + 1;
    out << '}';
    write_place(out, overlap);
}

void write(std::ostream &out, const mssi_unresolved &place) {
    const double uv[] = {place.uv[0][0], place.uv[0][1], place.uv[1][0], place.uv[1][1]};
    const double st[] = {place.st[0][0], place.st[0][1], place.st[1][0], place.st[1][1]};
    out << "why {" << mssi_doubt_text(place.why) << '}';
    write_numbers(out, "uv", uv, 4);
    write_numbers(out, "st", st, 4);
}

template <class Item>
void write_list(std::ostream &out, const char *key, const mssi_result *graph,
                const Item *(*item_of)(const mssi_result *, size_t)) {
    out << key << " {";
    for (size_t i = 0; const Item *item = item_of(graph, i); i++) {
        out << "\n  {";
        write(out, *item);
        out << '}';
    }
    out << "}\n";
}

} // namespace

std::string info_command(const Call &call) {
    const Result result = call.intersect(false);
    const mssi_result *graph = mssi_occt_result_graph(result.get());
    std::ostringstream out;
    out.imbue(std::locale::classic());
    out.precision(std::numeric_limits<double>::max_digits10);
    write_list(out, "vertices", graph, mssi_result_vertex);
    write_list(out, "segments", graph, mssi_result_segment);
    write_list(out, "overlaps", graph, mssi_result_overlap);
    write_list(out, "unresolved", graph, mssi_result_unresolved);
    return out.str();
}

} // namespace mssi::draw

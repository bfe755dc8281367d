#include "shapes/draft.hxx"

#include <iterator>

namespace mssi {
namespace {

template <class Item>
void move_to(std::vector<Item> &all, std::vector<Item> &more) {
    all.insert(all.end(), std::make_move_iterator(more.begin()),
               std::make_move_iterator(more.end()));
    more.clear();
}

} // namespace

void Draft::take(Draft &other) {
    for (Piece &piece : other.pieces)
        for (size_t &area : piece.areas)
            area += areas.size();
    move_to(pieces, other.pieces);
    move_to(points, other.points);
    move_to(areas, other.areas);
    move_to(doubts, other.doubts);
    move_to(cells, other.cells);
    move_to(nodes, other.nodes);
    move_to(sources, other.sources);
}

} // namespace mssi

#include "shapes/neighbours.hxx"

#include <algorithm>
#include <iterator>

namespace mssi {
namespace {

// Below this many boxes, testing each is quicker than halving them again.
constexpr std::ptrdiff_t FEW = 8;

using Indices = std::vector<size_t>;

// Halves the first list at the median of its widest direction, and hands down those of the second
// that meet each half.
struct Search {
    const std::vector<Bnd_Box> &first, &second;
    std::vector<std::array<size_t, 2>> found;

    void run(Indices::iterator begin, Indices::iterator end, const Indices &candidates) {
        Bnd_Box hull;
        std::for_each(begin, end, [&](size_t i) { hull.Add(first[i]); });
        Indices near;
        std::copy_if(candidates.begin(), candidates.end(), std::back_inserter(near),
                     [&](size_t j) { return !hull.IsOut(second[j]); });
        if (end - begin <= FEW || near.size() <= FEW) {
            for (auto i = begin; i != end; ++i)
                for (const size_t j : near)
                    if (!first[*i].IsOut(second[j]))
                        found.push_back({*i, j});
            return;
        }
        const gp_XYZ size = hull.CornerMax().XYZ() - hull.CornerMin().XYZ();
        const int axis = size.X() >= std::max(size.Y(), size.Z()) ? 1
                         : size.Y() >= size.Z()                   ? 2
                                                                  : 3;
        const auto middle = begin + (end - begin) / 2;
        std::nth_element(begin, middle, end, [&](size_t i, size_t j) {
            return first[i].CornerMin().Coord(axis) < first[j].CornerMin().Coord(axis);
        });
        run(begin, middle, near);
        run(middle, end, near);
    }
};

Indices filled(const std::vector<Bnd_Box> &boxes) {
    Indices indices;
    for (size_t i = 0; i < boxes.size(); i++)
        if (!boxes[i].IsVoid())
            indices.push_back(i);
    return indices;
}

} // namespace

std::vector<std::array<size_t, 2>> neighbours(const std::vector<Bnd_Box> &first,
                                              const std::vector<Bnd_Box> &second) {
    Search search{first, second, {}};
    Indices indices = filled(first);
    search.run(indices.begin(), indices.end(), filled(second));
    std::sort(search.found.begin(), search.found.end());
    return std::move(search.found);
}

} // namespace mssi

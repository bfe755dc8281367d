#include "compare/curves.hxx"

#include <algorithm>
#include <map>
#include <new>
#include <utility>

namespace mssi::compare {
namespace {

// Places along a segment that vote for a curve.
constexpr size_t VOTERS = 16;

std::vector<const double *> voters_of(const Samples &samples) {
    std::vector<const double *> voters;
    for (size_t i = 1; i <= VOTERS; i++) {
        const double along = samples.along.back() * static_cast<double>(i) / (VOTERS + 1);
        const auto at = std::lower_bound(samples.along.begin(), samples.along.end() - 1, along);
        voters.push_back(&samples.xyz[3 * (at - samples.along.begin())]);
    }
    return voters;
}

} // namespace

size_t number_curves(Answer &answer) {
    std::vector<std::vector<size_t>> at_joint(answer.joints.size());
    for (size_t i = 0; i < answer.segments.size(); i++) {
        answer.segments[i].curve = MSSI_NO_INDEX;
        for (const size_t joint : {answer.segments[i].start, answer.segments[i].end})
            if (!answer.joints[joint].junction)
                at_joint[joint].push_back(i);
    }
    size_t count = 0;
    for (size_t first = 0; first < answer.segments.size(); first++) {
        if (answer.segments[first].curve != MSSI_NO_INDEX)
            continue;
        for (std::vector<size_t> ahead{first}; !ahead.empty();) {
            mssi_sampled_segment &segment = answer.segments[ahead.back()];
            ahead.pop_back();
            if (std::exchange(segment.curve, count) == MSSI_NO_INDEX)
                for (const size_t joint : {segment.start, segment.end})
                    ahead.insert(ahead.end(), at_joint[joint].begin(), at_joint[joint].end());
        }
        count++;
    }
    return count;
}

void match_curves(Answer &answer, const Answer &model, double distance, size_t &count) {
    std::map<size_t, std::vector<polyline>> lines;
    for (size_t i = 0; i < model.segments.size(); i++)
        lines[model.segments[i].curve].push_back(model.samples[i].view());
    std::vector<Tree> trees;
    for (const auto &[curve, parts] : lines)
        if (!trees.emplace_back(chord_tree_make(parts.data(), parts.size(), nullptr, 0),
                                chord_tree_free))
            throw std::bad_alloc();

    number_curves(answer);
    std::map<size_t, size_t> unmatched;
    for (size_t i = 0; i < answer.segments.size(); i++) {
        const std::vector<const double *> voters = voters_of(answer.samples[i]);
        size_t best = MSSI_NO_INDEX;
        std::ptrdiff_t most = 0;
        for (size_t curve = 0; curve < trees.size(); curve++) {
            const auto votes = std::count_if(voters.begin(), voters.end(), [&](const double *xyz) {
                return chord_tree_reaches(trees[curve].get(), xyz, distance);
            });
            if (votes > most) {
                most = votes;
                best = curve;
            }
        }
        size_t &curve = answer.segments[i].curve;
        curve = most > 0 ? best : unmatched.emplace(curve, count + unmatched.size()).first->second;
    }
    count += unmatched.size();
}

} // namespace mssi::compare

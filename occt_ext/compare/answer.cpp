#include "compare/answer.hxx"

#include "compare/joints.h"

#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>

#include <algorithm>
#include <new>

namespace mssi::compare {
namespace {

size_t pole_count(const Segment &segment) {
    size_t count = 0;
    for (const Piece &piece : segment.pieces) {
        const GeomAdaptor_Curve curve(piece.curve);
        if (curve.GetType() == GeomAbs_BSplineCurve || curve.GetType() == GeomAbs_BezierCurve)
            count += static_cast<size_t>(curve.NbPoles());
    }
    return count;
}

void measure_segments(Answer &answer, const Findings &findings, const Operands &operands,
                      const Scale &scale) {
    for (const Segment &segment : findings.segments)
        answer.samples.push_back(sample(segment, operands, scale));

    mssi_answer &summary = answer.summary;
    for (size_t i = 0; i < answer.samples.size(); i++) {
        const Samples &samples = answer.samples[i];
        const polyline line = samples.view();
        mssi_sampled_segment &segment = answer.segments.emplace_back();
        segment.sample_count = line.count;
        segment.xyz = line.xyz;
        segment.uv = samples.parameters[0].data();
        segment.st = samples.parameters[1].data();
        segment.pole_count = pole_count(findings.segments[i]);
        segment.length = samples.along.back();
        segment.corner = polyline_largest_corner(&line, scale.resolution);
        segment.distance = samples.distance;

        summary.pole_count += segment.pole_count;
        summary.length += segment.length;
        summary.corner = std::max(summary.corner, segment.corner);
        summary.distance = std::max(summary.distance, segment.distance);
    }
    summary.segment_count = answer.segments.size();
}

mssi_joint joint_at(const gp_Pnt &xyz, const gp_Pnt2d &uv, const gp_Pnt2d &st) {
    return {0, {xyz.X(), xyz.Y(), xyz.Z()}, {uv.X(), uv.Y()}, {st.X(), st.Y()}, 0};
}

void join_segments(Answer &answer, const Findings &findings, double distance) {
    std::vector<double> ends;
    for (const Segment &segment : findings.segments)
        for (const gp_Pnt &end : segment.ends)
            ends.insert(ends.end(), {end.X(), end.Y(), end.Z()});
    std::vector<size_t> joint_of_end(2 * findings.segments.size());
    if (!join_ends(ends.data(), findings.segments.size(), distance, joint_of_end.data(),
                   &answer.summary.component_count))
        throw std::bad_alloc();

    for (size_t end = 0; end < joint_of_end.size(); end++) {
        mssi_sampled_segment &segment = answer.segments[end / 2];
        const size_t joint = joint_of_end[end];
        const size_t at = end % 2 == 0 ? 0 : 2 * (segment.sample_count - 1);
        if (joint == answer.joints.size())
            answer.joints.push_back(joint_at(findings.segments[end / 2].ends[end % 2],
                                             {segment.uv[at], segment.uv[at + 1]},
                                             {segment.st[at], segment.st[at + 1]}));
        (end % 2 == 0 ? segment.start : segment.end) = joint;
        answer.joints[joint].valence++;
    }
}

// Of a shape, it is not known on which face a point lies.
double distance_of(const LonePoint &point, const Operands &operands) {
    double distance = 0;
    for (size_t side = 0; point.has_parameters && side < 2; side++) {
        const gp_Pnt2d &at = point.parameters[side];
        const Handle(Geom_Surface) surface = BRep_Tool::Surface(TopoDS::Face(operands[side](1)));
        distance = std::max(distance, surface->Value(at.X(), at.Y()).Distance(point.xyz));
    }
    return distance;
}

void add_stretches(Answer &answer, size_t segment, const chord_tree *other, double distance) {
    const polyline line = answer.samples[segment].view();
    lone_stretch found{};
    for (size_t start = 0; next_lone_stretch(&line, start, other, distance, &found);
         start = found.last + 1) {
        mssi_stretch &stretch = answer.stretches.emplace_back();
        stretch.segment = segment;
        stretch.joint = MSSI_NO_INDEX;
        stretch.first_sample = found.first;
        stretch.sample_count = found.last - found.first + 1;
        std::copy_n(found.from, 3, stretch.from);
        std::copy_n(found.to, 3, stretch.to);
        stretch.length = found.length;
        answer.summary.lone_length += found.length;
    }
}

} // namespace

void measure(Answer &answer, const Findings &findings, const Operands &operands,
             const Scale &scale) {
    measure_segments(answer, findings, operands, scale);
    join_segments(answer, findings, findings.shares_vertices ? 0 : scale.resolution);

    mssi_answer &summary = answer.summary;
    for (const LonePoint &point : findings.points) {
        answer.joints.push_back(joint_at(point.xyz, point.parameters[0], point.parameters[1]));
        summary.distance = std::max(summary.distance, distance_of(point, operands));
    }
    for (mssi_joint &joint : answer.joints) {
        joint.junction = joint.valence >= 3;
        summary.junction_count += joint.junction;
    }
    summary.joint_count = answer.joints.size();
    summary.isolated_count = findings.points.size();
    summary.component_count += findings.points.size();
    summary.overlap_count = findings.overlaps;
    summary.seconds = findings.seconds;
}

void find_lone_stretches(Answer &answer, const Answer &other, double distance) {
    std::vector<polyline> lines;
    lines.reserve(other.samples.size());
    for (const Samples &samples : other.samples)
        lines.push_back(samples.view());
    std::vector<double> points;
    for (const mssi_joint &joint : other.joints)
        points.insert(points.end(), joint.xyz, joint.xyz + 3);
    const Tree tree(chord_tree_make(lines.data(), lines.size(), points.data(), other.joints.size()),
                    chord_tree_free);
    if (!tree)
        throw std::bad_alloc();

    for (size_t segment = 0; segment < answer.samples.size(); segment++)
        add_stretches(answer, segment, tree.get(), distance);
    for (size_t i = 0; i < answer.joints.size(); i++) {
        const double *at = answer.joints[i].xyz;
        if (answer.joints[i].valence == 0 && !chord_tree_reaches(tree.get(), at, distance))
            answer.stretches.push_back(
                {MSSI_NO_INDEX, i, 0, 0, {at[0], at[1], at[2]}, {at[0], at[1], at[2]}, 0});
    }
    answer.summary.stretch_count = answer.stretches.size();
}

} // namespace mssi::compare

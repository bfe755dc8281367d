#include "boolean/step.hxx"

#include "boolean/checks.hxx"
#include "boolean/history.hxx"
#include "boolean/solids.hxx"

#include <BRep_Builder.hxx>

#include <sstream>

namespace mssi {
namespace {

// The share of a step's work that preparing one operand takes.
constexpr double PREPARATION = 0.1;

mssi_occt_shape prepared(const char *name, const TopoDS_Shape &shape, const mssi_host &host,
                         double from) {
    return {named(name, [&] {
        return prepare({{}, shape}, std::make_unique<StepHost>(host, from, from + PREPARATION));
    })};
}

std::string text_at(const std::string &what, const gp_Pnt &where) {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << what << " at (" << where.X() << ", " << where.Y() << ", " << where.Z() << ")";
    return text.str();
}

// Whether there is material behind a face, and in front of it.
using Sides = std::array<bool, 2>;

Sides sides_of(mssi_face_role role) {
    return {role != MSSI_FACE_OF_NO_SOLID, role == MSSI_FACE_INSIDE_SOLID};
}

bool is_kept(mssi_operation operation, bool in_a, bool in_b) {
    if (operation == MSSI_OPERATION_FUSE || operation == MSSI_OPERATION_GENERAL_FUSE)
        return in_a || in_b;
    return in_a &&
           (operation == MSSI_OPERATION_SPLIT || in_b == (operation == MSSI_OPERATION_COMMON));
}

// A piece, or a face that is whole.
struct Candidate {
    mssi_side side;
    size_t face, other_face;
    mssi_state state;
    const TopoDS_Face &shape;
};

class Choice {
  public:
    Choice(mssi_operation kind, const mssi_occt_result &of) : operation(kind), split(of) {}

    void consider(const Candidate &piece) {
        const mssi_face_role role = split.operands[piece.side]->roles[piece.face];
        const bool is_on = piece.other_face != MSSI_NO_INDEX;
        const bool inside = piece.state == MSSI_STATE_INSIDE;
        Sides other = is_on ? sides_of(split.operands[1 - piece.side]->roles[piece.other_face])
                            : Sides{inside, inside};
        if (piece.state == MSSI_STATE_ON_OPPOSITE)
            std::swap(other[0], other[1]);
        const Sides own = sides_of(role);
        Sides kept{};
        for (int k = 0; k < 2; k++)
            kept[k] = piece.side == MSSI_SIDE_A ? is_kept(operation, own[k], other[k])
                                                : is_kept(operation, other[k], own[k]);
        // A wall between two parts stays if the operation splits, or if an argument had it.
        const bool splits = operation >= MSSI_OPERATION_SPLIT;
        const bool had_wall =
            operation != MSSI_OPERATION_FUSE && piece.side == MSSI_SIDE_A && own[1];
        if (kept[0] && kept[1] && !splits && !had_wall)
            kept = {false, false};
        // Where two faces lie on each other, A's piece stands for both.
        if (is_on && piece.side == MSSI_SIDE_B)
            return;
        if (kept[0])
            chosen.bounding.push_back(piece.shape);
        if (kept[1])
            chosen.bounding.push_back(piece.shape.Reversed());
        if (role == MSSI_FACE_OF_NO_SOLID && !kept[0] && !kept[1] &&
            keeps_sheet(piece.side, inside, is_on, other[0] || other[1]))
            chosen.loose.push_back(piece.shape);
    }

    ChosenFaces chosen;

  private:
    [[nodiscard]] bool keeps_sheet(mssi_side side, bool inside, bool is_on, bool in_solid) const {
        if (operation == MSSI_OPERATION_FUSE || operation == MSSI_OPERATION_GENERAL_FUSE)
            return !in_solid;
        if (operation == MSSI_OPERATION_COMMON)
            return inside || is_on;
        return side == MSSI_SIDE_A && (operation == MSSI_OPERATION_SPLIT || !(inside || is_on));
    }

    mssi_operation operation;
    const mssi_occt_result &split;
};

ChosenFaces choose(mssi_operation operation, const mssi_occt_result &split) {
    const mssi_result *graph = split.graph.get();
    Choice choice(operation, split);
    for (const mssi_side side : {MSSI_SIDE_A, MSSI_SIDE_B})
        for (size_t i = 0; i < split.operands[side]->faces.size(); i++)
            if (const mssi_state state = mssi_result_face_state(graph, side, i);
                state != MSSI_STATE_IN_PIECES)
                choice.consider({side, i, MSSI_NO_INDEX, state, split.operands[side]->faces[i]});
    for (size_t i = 0; const mssi_piece *piece = mssi_result_piece(graph, i); i++) {
        const TopoDS_Face *face = mssi_occt_result_piece(&split, i);
        if (!face)
            throw Failure(MSSI_FAILED, "OCCT cannot make a face of a piece");
        choice.consider({piece->side, piece->face, piece->other_face, piece->state, *face});
    }
    return choice.chosen;
}

} // namespace

Unsound::Unsound(const std::string &what, const gp_Pnt &where)
    : Failure(MSSI_UNRESOLVED, text_at(what, where)) {}

Step make_step(mssi_operation operation, const TopoDS_Shape &a, const TopoDS_Shape &b,
               const mssi_options &options) {
    const mssi_occt_shape first = prepared("argument", a, *options.host, 0),
                          second = prepared("tool", b, *options.host, PREPARATION);
    const StepHost rest(*options.host, 2 * PREPARATION, 1);
    mssi_options asked = options;
    asked.host = &rest.host;
    mssi_occt_result *made = nullptr;
    mssi_message message;
    const mssi_status status = mssi_occt_split(&first, &second, &asked, &made, &message);
    const std::unique_ptr<mssi_occt_result> split(made);
    if (!split)
        throw Failure(status, message.text);
    check_section(*split);
    const ChosenFaces chosen = choose(operation, *split);
    Step step{assemble(chosen, operation >= MSSI_OPERATION_SPLIT),
              {},
              {},
              mssi_result_contact(split->graph.get())};
    check_new_faces(*split, step.shape);
    record_history(operation, *split, step);
    return step;
}

} // namespace mssi

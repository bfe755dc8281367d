"""mssi and OCCT on the same pair, measured in the same way."""

from __future__ import annotations

from ctypes import byref
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from . import _structs as c
from ._arguments import number, whole
from ._bridge import bridge
from ._drawings import draw_comparison
from ._graph import Intersection, doubts, place
from ._kinds import Kind
from ._memory import Floats, Lazy, Owned, defaults, each, floats, floats_at, optional
from ._operands import Operand, kind_of, optional_kind
from ._options import CallWithOptions, Options
from ._section import read_result

if TYPE_CHECKING:
    from typing_extensions import Unpack

_BY_MSSI, _BY_OCCT, _BY_PAPER = range(3)


@dataclass(frozen=True, eq=False)
class SampledSegment:
    """A segment from joint to joint, with one row for each sample."""

    start: int
    end: int
    xyz: Floats
    uv: Floats
    st: Floats
    pole_count: int
    length: float
    corner: float
    distance: float
    curve: int
    """The same number in all answers for the same curve from junction to junction."""


@dataclass(frozen=True, eq=False)
class Joint:
    """A place where segments end, or an isolated point."""

    valence: int
    junction: bool
    xyz: Floats
    uv: Floats
    st: Floats


@dataclass(frozen=True, eq=False)
class Stretch:
    """A part of a segment, or an isolated joint, that the other answer lacks."""

    segment: int | None
    joint: int | None
    samples: slice
    start: Floats
    end: Floats
    length: float


@dataclass(frozen=True, eq=False)
class Answer:
    """What one intersector found. After any ending but the first two, it is empty."""

    name: str
    ending: Literal["finished", "unresolved", "gave up", "threw", "crashed", "timed out"]
    note: str
    """What went wrong, or ""."""
    component_count: int
    junction_count: int
    isolated_count: int
    overlap_count: int
    pole_count: int
    length: float
    lone_length: float
    """Of the stretches."""
    corner: float
    """The largest inside a segment, in radians."""
    distance: float
    """The largest from either surface."""
    seconds: float
    segments: list[SampledSegment] = field(repr=False)
    joints: list[Joint] = field(repr=False)
    stretches: list[Stretch] = field(repr=False)
    shape: Any = field(repr=False)
    """A compound of its wires and isolated vertices; None for two `Surface`s."""


class Comparison(Lazy):
    """The answers side by side. `print` gives a table.

    Attributes:
        resolution: Curves closer than this count as the same.
    """

    def __init__(self, made: Owned, kind: Kind | None) -> None:
        self._source: tuple[Owned, Kind | None] = made, kind
        self.resolution: float = bridge().comparison_resolution(made.pointer)

    @cached_property
    def mssi(self) -> Answer:
        return _read_answer(*self._source, _BY_MSSI)

    @cached_property
    def occt(self) -> Answer:
        return _read_answer(*self._source, _BY_OCCT)

    @cached_property
    def paper(self) -> Answer | None:
        """That of the paper's method, with `with_paper`."""
        asked = bridge().comparison_answer(self._source[0].pointer, _BY_PAPER)
        return _read_answer(*self._source, _BY_PAPER) if asked else None

    @cached_property
    def result(self) -> Intersection:
        """mssi's whole result: a `Section`, unless both operands are `Surface`s."""
        made, kind = self._source
        return read_result(made, bridge().comparison_result(made.pointer), kind)

    @property
    def answers(self) -> list[Answer]:
        return [answer for answer in (self.mssi, self.paper, self.occt) if answer]

    def svg(self, title: str = "") -> str:
        """The answers in space, with what the other one lacks marked."""
        return draw_comparison(self, title)

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        columns = [_column(answer) for answer in self.answers]
        widths = [max(map(len, column.values())) + 3 for column in columns]
        return "\n".join(
            f"{row:16}" + "".join(c[row].rjust(w) for c, w in zip(columns, widths, strict=True))
            for row in columns[0]
        )


def compare(
    a: object,
    b: object,
    *,
    with_paper: bool = False,
    repeat: int = 1,
    time_limit: float | None = None,
    resolution: float | None = None,
    **options: Unpack[Options],
) -> Comparison:
    """Intersects two surfaces or shapes with mssi and with OCCT, and measures both answers.

    Args:
        with_paper: Also run the method of Gao, Lin and Li.
        repeat: A time is the best of so many runs.
        time_limit: OCCT runs in a child process, which is ended after so many seconds; default 60.
            With 0 it runs in this process.
        resolution: Curves closer than this are the same. Default: 1e-4 of the smaller operand.
        options: For mssi; `Options` lists them.

    Raises:
        UnresolvedError: mssi left some place undecided. It carries the comparison. What became of
            OCCT raises nothing: it is in `occt.ending`.
    """
    first, second = Operand("a", a), Operand("b", b)
    call = CallWithOptions(options)
    settings = defaults(c.CompareOptions, bridge().compare_options_init)
    settings.intersection = call.options
    settings.with_paper, settings.repeat = bool(with_paper), whole("repeat", repeat, 1)
    if time_limit is not None:
        settings.time_limit = number("time_limit", time_limit)
    if resolution is not None:
        settings.resolution = number("resolution", resolution)
    if first.is_surface and second.is_surface:
        kind = optional_kind(first, second)
        function, pointers = bridge().compare_surfaces, (first.surface(), second.surface())
    else:
        kind = kind_of(first, second)
        function = bridge().compare_shapes
        pointers = first.shape(kind.binding), second.shape(kind.binding)
    made = Owned(bridge().comparison_free)
    call.run(function, *pointers, byref(settings), made.out)
    return call.finish(Comparison(made, kind), lambda comparison: doubts(comparison.result))


def _column(answer: Answer) -> dict[str, str]:
    return {
        "": answer.name,
        "ending": answer.ending,
        "segments": str(len(answer.segments)),
        "components": str(answer.component_count),
        "junctions": str(answer.junction_count),
        "isolated points": str(answer.isolated_count),
        "overlaps": str(answer.overlap_count),
        "length": f"{answer.length:.7g}",
        "only here": f"{answer.lone_length:.4g}",
        "distance": f"{answer.distance:.2g}",
        "poles": str(answer.pole_count),
        "seconds": f"{answer.seconds:.3g}",
    }


def _read_answer(made: Owned, kind: Kind | None, by: int) -> Answer:
    of = made.pointer, by
    answer = bridge().comparison_answer(*of)[0]
    return Answer(
        name=answer.name.decode(),
        ending=bridge().ending_text(answer.ending).decode(),
        note=answer.note.decode(errors="replace"),
        component_count=answer.component_count,
        junction_count=answer.junction_count,
        isolated_count=answer.isolated_count,
        overlap_count=answer.overlap_count,
        pole_count=answer.pole_count,
        length=answer.length,
        lone_length=answer.lone_length,
        corner=answer.corner,
        distance=answer.distance,
        seconds=answer.seconds,
        segments=[_read_segment(item[0]) for item in each(bridge().comparison_segment, *of)],
        joints=[_read_joint(item[0]) for item in each(bridge().comparison_joint, *of)],
        stretches=[_read_stretch(item[0]) for item in each(bridge().comparison_stretch, *of)],
        shape=kind and kind.shape_at(bridge().comparison_shape(*of), "Compound"),
    )


def _read_segment(segment: c.SampledSegment) -> SampledSegment:
    return SampledSegment(
        segment.start,
        segment.end,
        floats_at(segment.xyz, segment.sample_count, 3),
        floats_at(segment.uv, segment.sample_count, 2),
        floats_at(segment.st, segment.sample_count, 2),
        segment.pole_count,
        segment.length,
        segment.corner,
        segment.distance,
        segment.curve,
    )


def _read_joint(joint: c.Joint) -> Joint:
    return Joint(joint.valence, bool(joint.junction), *place(joint))


def _read_stretch(stretch: c.Stretch) -> Stretch:
    return Stretch(
        optional(stretch.segment),
        optional(stretch.joint),
        slice(stretch.first_sample, stretch.first_sample + stretch.sample_count),
        floats(stretch.from_),
        floats(stretch.to),
        stretch.length,
    )

"""Results that are tables of samples. They pickle as those of `_results` do."""

import os
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._distribution import Distribution
from ._figure import Figure
from ._results import Bound, _up


class _Course(ABC):
    @abstractmethod
    def keys(self) -> list[str]:
        """The names of the columns, so that `dict(course)` works."""

    @abstractmethod
    def _columns(self) -> list[NDArray[np.float64]]: ...

    @abstractmethod
    def _figure(self) -> Figure: ...

    def __getitem__(self, name: str) -> NDArray[np.float64]:
        return self.to_dict()[name]

    def __contains__(self, name: object) -> bool:
        return name in self.keys()

    def __iter__(self) -> Iterator[dict[str, float]]:
        """The samples, so that `pandas.DataFrame(course)` works."""
        names, rows = self.keys(), np.column_stack(self._columns()).tolist()
        return (dict(zip(names, row, strict=True)) for row in rows)

    def to_dict(self) -> dict[str, NDArray[np.float64]]:
        """The columns by name, ready for a DataFrame."""
        return dict(zip(self.keys(), self._columns(), strict=True))

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the figure as SVG, whole or not at all."""
        self._figure().save(path)

    def _repr_svg_(self) -> str:
        return self._figure()._repr_svg_()


def _as_text(title: str) -> str:
    """A file's name can hold bytes that are no text."""
    return title.encode(errors="replace").decode()


@dataclass(frozen=True, repr=False, eq=False)
class Trajectory(_Course):
    """CoreHD's course: the `core` and the `fractions` at each of the `degrees`, against `time`.

    Time is the fraction of nodes removed, and an avalanche is two samples at one time. `degree_5`
    and the like are single columns. It draws itself in a notebook.
    """

    time: NDArray[np.float64]
    core: NDArray[np.float64]
    degrees: NDArray[np.int64]
    fractions: NDArray[np.float64]
    bound: Bound
    method: str
    source: Distribution

    def keys(self) -> list[str]:
        """The names of the columns, so that `dict(trajectory)` works."""
        return ["time", "core", *(f"degree_{degree}" for degree in self.degrees)]

    def _columns(self) -> list[NDArray[np.float64]]:
        return [self.time, self.core, *self.fractions.T]

    def __getattr__(self, name: str) -> NDArray[np.float64]:
        if name.startswith("degree_") and name in self.keys():
            return self[name]
        raise AttributeError(f"a Trajectory has no attribute {name!r}")

    def _figure(self) -> Figure:
        title = _as_text(f"CoreHD, k = {self.bound.k}: {self.source.name}")
        degrees = self.source._degrees
        return Figure(_native.Figure.trajectory(degrees, self.bound.k, self.method, title))

    def __repr__(self) -> str:
        words = f"{len(self.time)} samples up to t = {_up(self.bound.upper_bound)}"
        return self.bound._shown(words).replace("Bound", "Trajectory", 1)


@dataclass(frozen=True, repr=False, eq=False)
class Schedule(_Course):
    """The best schedule's course, against `edges_used`, the share of the edges that are paired.

    The nodes `seeded`, placed `last`, `activated` and `undecided` are shares that add up to 1.
    `problem` says in words what it is for. It draws itself in a notebook.
    """

    edges_used: NDArray[np.float64]
    seeded: NDArray[np.float64]
    last: NDArray[np.float64]
    activated: NDArray[np.float64]
    undecided: NDArray[np.float64]
    problem: str

    @property
    def schedule_bound(self) -> float:
        """The share of the nodes that it seeds in all, which is an upper bound."""
        return float(self.seeded[-1])

    def keys(self) -> list[str]:
        """The names of the columns, so that `dict(schedule)` works."""
        return ["edges_used", "seeded", "last", "activated", "undecided"]

    def _columns(self) -> list[NDArray[np.float64]]:
        return [getattr(self, name) for name in self.keys()]

    def _figure(self) -> Figure:
        used = self.edges_used.tolist()
        lines = [
            (label, list(zip(used, self[label.split()[-1]].tolist(), strict=True)))
            for label in ("undecided", "activated", "seeded", "placed last")
        ]
        title = _as_text(f"The best schedule: {self.problem}")
        return Figure(_native.Figure.lines(lines, "share of the edges used", title))

    def __repr__(self) -> str:
        words = f"{len(self.seeded)} samples, which seed {_up(self.schedule_bound)} of the nodes"
        return f"<Schedule for {self.problem!r}: {words}>"

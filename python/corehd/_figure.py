"""Figures, and saving them."""

import os
from pathlib import Path

from . import _native

_OTHER_FORMATS = ("png", "pdf", "jpg", "jpeg", "eps", "ps", "tif", "tiff", "gif", "webp", "bmp")


class Figure:
    """A figure from `plot`. It draws itself in a notebook."""

    def __init__(self, figure: _native.Figure) -> None:
        self._figure = figure

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes it as SVG, whole or not at all.

        Raises:
            ValueError: For a name that promises another format, such as "a.png".
        """
        suffix = Path(path).suffix
        if suffix[1:].lower() in _OTHER_FORMATS:
            raise ValueError(f"figures are saved as SVG only; end the name in .svg, not {suffix}")
        self._figure.save(path)

    def _repr_svg_(self) -> str:
        return self._figure.svg()

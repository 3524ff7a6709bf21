"""Nests irregular parts on sheet material.

result = tightnest.nest(("bracket.dxf", 12), sheet=(1000, 500), spacing=4, time=5)
result.write("nest.dxf")
"""

from ._diagnostics import Diagnostic, Error, InputError, NestingWarning, Place
from ._native import __version__
from ._nesting import Progress, nest, read_job, read_result
from ._options import File
from ._result import Outline, Placement, Result, Sheet, Unplaced

__all__ = [
    "Diagnostic",
    "Error",
    "File",
    "InputError",
    "NestingWarning",
    "Outline",
    "Place",
    "Placement",
    "Progress",
    "Result",
    "Sheet",
    "Unplaced",
    "__version__",
    "nest",
    "read_job",
    "read_result",
]

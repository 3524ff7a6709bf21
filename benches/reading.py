#!/usr/bin/env python3
"""Reads the largest real DXF and SVG, and many copies side by side, and prints a Markdown table."""

import copy
import tempfile
from pathlib import Path
from statistics import median
from xml.etree import ElementTree

from harness import DATA, markdown
from runs import begin, measured

SVG = "{http://www.w3.org/2000/svg}"
# In the drawing's own unit, and wider than any of the real drawings.
PITCH = 20_000


def tile_dxf(source: Path, copies: int, target: Path) -> None:
    from ezdxf.filemanagement import readfile  # Only the environment that `begin` enters has it.

    document = readfile(source)
    space = document.modelspace()
    for entity in list(space):
        for index in range(1, copies):
            space.add_entity(entity.copy().translate(index * PITCH, 0, 0))
    document.saveas(target)


def tile_svg(source: Path, copies: int, target: Path) -> None:
    tree = ElementTree.parse(source)
    content = list(tree.getroot())
    for index in range(1, copies):
        shift = f"translate({index * PITCH})"
        group = ElementTree.SubElement(tree.getroot(), f"{SVG}g", transform=shift)
        group.extend(copy.deepcopy(content))
    ElementTree.register_namespace("", SVG.strip("{}"))
    tree.write(target)


def main() -> None:
    (binary, runs), rows = begin(__doc__, "dxf"), []
    with tempfile.TemporaryDirectory() as folder:
        for pattern, tile in ("*.dxf", tile_dxf), ("*.svg", tile_svg):
            source = max((DATA / "drawings").glob(pattern), key=lambda file: file.stat().st_size)
            for copies in 1, 10, 100:
                tile(source, copies, file := Path(folder) / source.name)
                usages = [measured(binary, "inspect", file) for _ in runs]
                figures = [
                    f"{file.stat().st_size / 2**20:.2f}",
                    f"{median(usage.seconds for usage in usages):.3f}",
                    f"{median(usage.mebibytes for usage in usages):.1f}",
                ]
                rows.append([f"`{source.name}` × {copies}", *figures])
    print(markdown(["Drawing", "File, MiB", "Seconds", "Memory, MiB"], rows))


if __name__ == "__main__":
    main()

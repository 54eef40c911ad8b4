#!/usr/bin/env python3
"""Fails on an include that points up the order of the code, or closes a cycle between folders.

The layers are in LAYERS, and the model's groups are read from model/CMakeLists.txt.
Usage: structure.py [ROOT]
"""

import graphlib
import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

LAYERS = ["resources", "model", "render", "widgets", "app", "tests"]


@dataclass(frozen=True)
class Include:
    source: PurePosixPath
    line: int
    header: PurePosixPath

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: includes {self.header}"


def read_order(root: Path) -> list[PurePosixPath]:
    """The layers from the lowest, with the model spelled out as its groups."""
    groups = re.findall(r"^furrow_group\((\w+)", (root / "model/CMakeLists.txt").read_text(), re.M)
    order: list[PurePosixPath] = []
    for layer in map(PurePosixPath, LAYERS):
        order += [layer / group for group in groups] if layer.name == "model" else [layer]
    return order


def read_includes(root: Path) -> Iterator[Include]:
    """Every include of one of the project's files, however its path is written."""
    for layer in LAYERS:
        for file in sorted((root / layer).rglob("*")):
            if file.suffix not in (".h", ".cpp"):
                continue
            for number, text in enumerate(file.read_text(encoding="utf-8").splitlines(), 1):
                if match := re.match(r'\s*#\s*include\s*["<]([^">]+)', text):
                    places = ((start / match[1]).resolve() for start in (file.parent, root))
                    header = next((place for place in places if place.is_file()), None)
                    if header and header.is_relative_to(root):
                        yield Include(PurePosixPath(file.relative_to(root).as_posix()), number,
                                      PurePosixPath(header.relative_to(root).as_posix()))


def upward(includes: list[Include], order: list[PurePosixPath]) -> Iterator[str]:
    def rank(file: PurePosixPath) -> int | None:
        return next((i for i, place in enumerate(order) if file.is_relative_to(place)), None)

    for include in includes:
        low, high = rank(include.source), rank(include.header)
        if low is None or high is None:
            yield f"{include}, but one of the two is in no group."
        elif high > low:
            yield f"{include}, but {order[low]} comes before {order[high]}."


def cycles(includes: list[Include]) -> Iterator[str]:
    uses: dict[PurePosixPath, dict[PurePosixPath, Include]] = {}
    for include in includes:
        if include.source.parent != include.header.parent:
            uses.setdefault(include.source.parent, {}).setdefault(include.header.parent, include)
    while True:
        try:
            graphlib.TopologicalSorter(uses).prepare()
            return
        except graphlib.CycleError as error:
            folders = error.args[1][::-1]
            steps = [uses[user].pop(used) for user, used in zip(folders, folders[1:])]
            yield "\n    ".join(["These includes close a cycle between folders:", *map(str, steps)])


def main() -> int:
    root = Path(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).parent.parent).resolve()
    includes = list(read_includes(root))
    faults = [*upward(includes, read_order(root)), *cycles(includes)]
    print("\n".join(faults) or f"All {len(includes)} includes keep the order.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())

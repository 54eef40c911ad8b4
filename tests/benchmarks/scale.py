#!/usr/bin/python3
"""Times Furrow on a folder of OBJ shapes as it is, with 16 times the vertices, and with ten times the shapes."""

import argparse
import json
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np

Faces = list[list[int]]


def read_obj(path: Path) -> tuple[np.ndarray, np.ndarray, Faces, Faces, list[str]]:
    """Positions, UVs, each face's indices into both, and each face's material."""
    positions, uvs, faces, uv_faces, materials, material = [], [], [], [], [], "skin"
    for kind, *words in filter(None, map(str.split, path.read_text().splitlines())):
        if kind == "v":
            positions.append(words[:3])
        elif kind == "vt":
            uvs.append(words[:2])
        elif kind == "usemtl":
            material = words[0]
        elif kind == "f":
            faces.append([int(word.split("/")[0]) - 1 for word in words])
            uv_faces.append([int(word.split("/")[1]) - 1 for word in words])
            materials.append(material)
    return np.array(positions, float), np.array(uvs, float), faces, uv_faces, materials


def split(faces: Faces, points: np.ndarray) -> tuple[Faces, np.ndarray]:
    """Cuts each face into a quad for each corner. A row of `points` may hold a vertex of many shapes."""
    added: dict[tuple[int, ...], int] = {}

    def middle(*of: int) -> int:
        return added.setdefault(tuple(sorted(of)), len(points) + len(added))

    quads = [[face[i], middle(face[i], face[(i + 1) % len(face)]), middle(*face), middle(face[i - 1], face[i])]
             for face in faces for i in range(len(face))]
    return quads, np.vstack([points, [points[list(of)].mean(0) for of in added]])


def write_folder(source: Path, folder: Path, splits: int, copies: int) -> None:
    neutral = next(source.glob("*neutral*.obj"))
    shapes = sorted(set(source.glob("*.obj")) - {neutral})
    rest, uvs, faces, uv_faces, materials = read_obj(neutral)
    points = np.hstack([rest, *(read_obj(shape)[0] for shape in shapes)])
    for _ in range(splits):
        materials = [material for material, face in zip(materials, faces) for _ in face]
        faces, points = split(faces, points)
        uv_faces, uvs = split(uv_faces, uvs)

    def lines(kind: str, rows: np.ndarray) -> str:
        return (kind + " %.5f" * rows.shape[1] + "\n") * len(rows) % tuple(rows.flat)

    folder.mkdir()
    rest = points[:, :3]
    polygons = "".join((f"usemtl {material}\n" if material != before else "") + "f " + " ".join(f"{v + 1}/{t + 1}" for v, t in zip(face, uv_face)) + "\n"
                       for face, uv_face, material, before in zip(faces, uv_faces, materials, ["", *materials]))
    (folder / "neutral.obj").write_text(lines("v", rest) + lines("vt", uvs) + polygons)
    for index, shape in enumerate(shapes, 1):
        for copy in range(copies):  # each weaker, since equal data is stored once
            moved = rest + (points[:, 3 * index:3 * index + 3] - rest) * (1 - copy / 20)
            (folder / f"{shape.stem}{copy or ''}.obj").write_text(lines("v", moved))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("furrow", help="the program")
    parser.add_argument("folder", type=Path, help="a neutral OBJ and its shapes")
    args = parser.parse_args()

    def run(*words: object) -> tuple[float, str]:
        start = time.monotonic()
        done = subprocess.run([args.furrow, *map(str, words)], check=True, capture_output=True, text=True)
        return time.monotonic() - start, done.stdout

    print("| Vertices | Shapes | Import and save | Open | Open, change and save | A dab | Open and export |")
    for splits, copies in [(0, 1), (2, 1), (0, 10)]:
        with tempfile.TemporaryDirectory() as name:
            work = Path(name)
            project = work / "head.furrow"
            write_folder(args.folder, work / "meshes", splits, copies)
            made, _ = run("new", project, "--mesh", work / "meshes")
            opened, text = run("info", project, "--json")
            saved, _ = run("set", project, "skin.gloss=0.4")
            dab = json.loads(run("bench", "brush", project, "--json")[1])["dab_ms"]
            exported, _ = run("export", project, "--target", "gltf", "-o", work / "out")
            info = json.loads(text)
            print(f"| {info['vertices']:,} | {len(info['shapes'])} | {made:.1f} s | {opened:.1f} s | {saved:.1f} s "
                  f"| {dab:.1f} ms | {exported:.1f} s |", flush=True)


if __name__ == "__main__":
    main()

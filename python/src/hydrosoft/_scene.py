"""Scenes, and the files that travel with them."""

import dataclasses
import json
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np

from ._errors import InvalidInput
from ._server import Server
from .v1 import hydrosoft_pb2 as pb


@dataclasses.dataclass(frozen=True)
class Scene:
    """A scene in memory. Wherever one is taken, a file's path, a built-in name or a dictionary will do too."""

    text: str | bytes
    """YAML or JSON."""
    files: Mapping[str, bytes] = dataclasses.field(default_factory=dict, repr=False)
    """Meshes, point lists and robots' files, by their paths from the scene's own folder."""
    folder: str | os.PathLike[str] | None = None
    """Where the text's other files are on this machine."""
    name: str = "scene"
    """What messages call it."""


_ROBOT_PARTS = (".xml", ".mjcf", ".stl", ".obj", ".ply", ".dae", ".glb", ".gltf", ".bin")

SceneLike: TypeAlias = Scene | str | os.PathLike[str] | Mapping[str, Any]


def gather(scene: SceneLike, server: Server) -> pb.SceneFile:
    """The scene with all its files. The server reads the text and says which they are, so no YAML library is needed."""
    if isinstance(scene, str) and scene in server._facts.built_in_scenes and not os.path.isfile(scene):
        return pb.SceneFile(name=scene)
    scene = _in_memory(scene, server)
    text = scene.text.encode() if isinstance(scene.text, str) else scene.text
    if not text:
        raise InvalidInput(f"{scene.name}: the scene is empty")
    files = dict(scene.files)
    if scene.folder is not None:
        for name in server._call("ListFiles", pb.SceneFile(name=scene.name, text=text), pb.FileNames).names:
            if name not in files:
                files[name] = _named_file(name, text, Path(scene.folder), scene.name)
        if _spells("robots", text):
            _add_robot_files(files, pb.SceneFile(name=scene.name, text=text), Path(scene.folder), server)
    return pb.SceneFile(name=scene.name, text=text, files=files)


def _in_memory(scene: SceneLike, server: Server) -> Scene:
    if isinstance(scene, Scene):
        return scene
    if isinstance(scene, Mapping):
        return Scene(json.dumps(scene, indent=1, default=_plain), folder=".")
    if "\n" in os.fspath(scene):
        raise InvalidInput("a string is a file's path or a built-in name; for a scene's text, use Scene(text)")
    if not os.path.exists(scene):
        raise InvalidInput(f"{scene}: no such file, nor one of {', '.join(server._facts.built_in_scenes)}")
    return Scene(read(Path(scene), str(scene)), folder=Path(scene).parent, name=str(scene))


def _plain(value: object) -> object:
    return os.fspath(value) if isinstance(value, os.PathLike) else np.asarray(value).tolist()


def _add_robot_files(files: dict[str, bytes], scene: pb.SceneFile, folder: Path, server: Server) -> None:
    """A robot's file names others, and those may name more."""
    while True:
        request = pb.SceneFile(name=scene.name, text=scene.text, files=files)
        wanted = [Path(name) for name in server._call("ListFiles", request, pb.FileNames).wanted_names]
        found = {
            name.as_posix(): read(folder / name, f"{scene.name}: {folder / name}")
            for name in wanted
            if name.as_posix() not in files
            and name.suffix.lower() in _ROBOT_PARTS
            and any(_spells(name.name, content) for content in files.values())
            and (folder / name).is_file()
        }
        if not found:
            return
        files.update(found)


def _spells(name: str, text: bytes) -> bool:
    """A server must not be able to ask for any file that it likes."""
    spellings = (name, name.replace("'", "''"), name.replace("\\", "\\\\"), json.dumps(name)[1:-1])
    encodings = ("utf-8", "utf-16-le", "utf-16-be", "cp1252")
    return any(spelling.encode(encoding, "replace") in text for spelling in spellings for encoding in encodings)


def _named_file(name: str, text: bytes, folder: Path, scene: str) -> bytes:
    if not _spells(name, text):
        raise InvalidInput(f"{scene}: its text does not spell out the file {name!r}: give it in Scene(files=...)")
    from_windows = folder / name.replace("\\", "/")
    path = from_windows if from_windows.exists() and not (folder / name).exists() else folder / name
    return read(path, f"{scene}: {path}")


def read(path: Path, what: str) -> bytes:
    try:
        if path.exists() and not path.is_file():
            raise InvalidInput(f"{what}: this is not a regular file")
        if path.stat().st_size > 1 << 30:
            raise InvalidInput(f"{what}: the file is larger than the limit of 1,024 MB")
        return path.read_bytes()
    except OSError as failure:
        raise InvalidInput(f"{what}: cannot be read: {failure.strerror}") from None

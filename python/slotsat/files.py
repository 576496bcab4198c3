"""Reads files, and writes them whole or not at all."""

from __future__ import annotations

import bz2
import gzip
import lzma
import os
import uuid
from collections.abc import Callable
from pathlib import Path

from .errors import FileError, UsageError
from .options import PathLike

_PACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.compress,
    ".bz2": bz2.compress,
    ".xz": lambda content: lzma.compress(content, preset=1),
}


_UNPACKERS: dict[str, Callable[[bytes], bytes]] = {
    ".gz": gzip.decompress,
    ".bz2": bz2.decompress,
    ".xz": lzma.decompress,
}


def probe(path: PathLike, source: PathLike | None) -> None:
    """Fail now if `path` could not be written after a long search, or is the input."""
    target = Path(path)
    if source is not None and target.exists() and target.samefile(source):
        raise UsageError(f"{target} is an input, and would be overwritten")
    if target.is_dir() or not os.access(target.resolve().parent, os.W_OK):
        raise FileError(f"cannot write {target}: it is a folder, or its folder cannot be written")


def write(path: PathLike, content: bytes) -> None:
    """Replace the file, compressed if its name ends in `.gz`, `.bz2` or `.xz`."""
    target = Path(path).resolve()
    content = _PACKERS.get(Path(path).suffix, bytes)(content)
    draft = target.with_name(f".slotsat-{uuid.uuid4().hex}")
    try:
        if target.exists() and not target.is_file():
            target.write_bytes(content)
        else:
            draft.write_bytes(content)
            draft.replace(target)
    except OSError as cause:
        raise FileError(f"cannot write {path}: {cause.strerror}") from cause
    finally:
        if draft.exists():
            draft.unlink()


def read_text(path: PathLike) -> str:
    """The UTF-8 text of a file that `write` may have compressed."""
    unpack = _UNPACKERS.get(Path(path).suffix, bytes)
    try:
        return unpack(Path(path).read_bytes()).decode("utf-8-sig")
    except (OSError, EOFError, ValueError, lzma.LZMAError) as cause:
        raise FileError(f"cannot read {path}: {cause}") from cause

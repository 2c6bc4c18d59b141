"""What students hand in: finding the files in folders and archives."""

import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from .answer_key import Asked
from .records import Submission, read_submission

MAX_BYTES = 200_000_000
"""The largest notebook that is read, and the largest archive within an archive."""
_DEEPEST = 2  # A platform's archive may hold a student's own.
_TOO_LARGE = f"is over {MAX_BYTES // 1_000_000} MB"
_LITTER = re.compile(r"(^|/)(\.ipynb_checkpoints|\.git|__MACOSX|\._[^/]*|\.DS_Store|Thumbs\.db)(/|$)")
_File = tuple[str, bytes] | Submission
"""A file's path and content, or why it has none."""


def collect(returned: Path, questions: Sequence[Asked], *, skip: Path) -> list[Submission]:
    """Read a folder and all below it, a zip archive or one notebook. The folder `skip` is left out."""
    found = (
        f if isinstance(f, Submission) else read_submission(*f, questions) for f in _files(returned, skip)
    )
    source = str(returned.resolve())
    return [replace(file, source=source, digest=file.digest or file.path) for file in found]


def _files(returned: Path, skip: Path) -> Iterator[_File]:
    if returned.is_file():
        yield from _from_disk(returned, returned.name, inside="")
        return
    if not returned.is_dir():
        raise ValueError(f"{returned} does not exist. Give the folder or zip file of returned notebooks.")
    root, skip = returned.resolve(), skip.resolve()
    if root == skip:
        raise ValueError(
            f"--out must not be {returned} itself. Name another folder, which may lie within it."
        )
    for path in sorted(root.rglob("*")):
        name = path.relative_to(root).as_posix()
        if (
            path.is_file()
            and not _LITTER.search(name)
            and not (root in skip.parents and skip in path.parents)
        ):
            yield from _from_disk(path, name, inside=f"{name}/")


def _from_disk(path: Path, name: str, *, inside: str) -> Iterator[_File]:
    try:
        if path.suffix.lower() == ".zip":
            yield from _from_archive(path, name, inside, depth=1)
        elif path.stat().st_size > MAX_BYTES:
            yield Submission(name, _TOO_LARGE)
        else:
            yield name, path.read_bytes()
    except OSError as error:
        yield Submission(name, f"cannot be opened ({error.strerror})")


def _from_archive(source: Path | io.BytesIO, name: str, inside: str, *, depth: int) -> Iterator[_File]:
    """Read an archive in memory, so that no name in it can lead to a file being written."""
    try:
        archive = zipfile.ZipFile(source)
    except Exception:  # A damaged archive fails in a dozen ways.
        yield Submission(name, "is a damaged zip file")
        return
    with archive:
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            path = inside + member.filename.replace("\\", "/")
            if member.is_dir() or _LITTER.search(path):
                continue
            if member.file_size > MAX_BYTES:
                yield Submission(path, _TOO_LARGE)
                continue
            try:
                with archive.open(member) as stream:
                    data = stream.read(MAX_BYTES)
            except Exception:
                yield Submission(path, "cannot be unpacked")
                continue
            if path.lower().endswith(".zip") and depth < _DEEPEST:
                yield from _from_archive(io.BytesIO(data), path, f"{path}/", depth=depth + 1)
            else:
                yield path, data

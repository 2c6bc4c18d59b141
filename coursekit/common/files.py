"""Writing a file whole or not at all."""

import math
import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

_DRAFTS = f".{'[0-9a-f]' * 12}.part"
_BEGAN = time.time()


def write_whole(path: Path, content: str | bytes, *, replace: bool = False) -> None:
    """Write `content` to `path`, text as UTF-8. An existing file is kept unless `replace` is true."""
    if not replace and (path.exists() or path.is_symlink()):
        raise ValueError(f"{path} exists already, and is never overwritten. Move it, or choose another name.")
    with whole_file(path) as draft:
        draft.write_bytes(content.encode("utf-8") if isinstance(content, str) else content)


@contextmanager
def whole_file(path: Path) -> Iterator[Path]:
    """Give a draft to write to, which takes the place of `path` only if nothing goes wrong."""
    path.parent.mkdir(parents=True, exist_ok=True)
    _remove_old_drafts(path.parent.resolve())
    draft = path.with_name(f".{secrets.token_hex(6)}.part")
    try:
        yield draft
        draft.replace(path)
    except OSError as error:
        error.filename = str(path)  # The user does not know the draft's name.
        raise
    finally:
        with suppress(OSError):
            draft.unlink()


def remove_drafts(folder: Path, *, before: float = math.inf) -> None:
    """Delete the drafts that a killed program has left in `folder`, if last written before that time."""
    for draft in folder.glob(_DRAFTS):
        with suppress(OSError):
            if draft.stat().st_mtime < before:
                draft.unlink()


@cache
def _remove_old_drafts(folder: Path) -> None:
    remove_drafts(folder, before=_BEGAN)  # A newer one may belong to a program that is still running.

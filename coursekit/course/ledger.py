"""A record of the files that we put in a user's folder, so that only those are ever replaced."""

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

from ..common.files import remove_drafts, write_whole

LEDGER_FORMAT = 1
BUILT_LEDGER = ".coursekit-built.json"


def read_ledger(path: Path, part: str = "files") -> dict[str, str]:
    """Return the digest of each file as delivered. A missing or damaged ledger lists no file.

    The part "pending" lists what a build was about to write, if it was killed.
    """
    try:
        ledger = json.loads(path.read_bytes())
        newer, files = ledger["format"] > LEDGER_FORMAT, dict(ledger.get(part, {}))
    except (OSError, ValueError, KeyError, TypeError):
        return {}
    if newer:
        raise ValueError(
            f"{path.parent} was made by a newer coursekit. Upgrade this one, or name another folder."
        )
    return {name: digest for name, digest in files.items() if digest and isinstance(digest, str)}


def write_ledger(path: Path, files: Mapping[str, str], **parts: Mapping[str, str]) -> None:
    """Save the digest of each file, by its path within the folder."""
    ledger = {"format": LEDGER_FORMAT, "files": dict(files), **parts}
    write_whole(path, json.dumps(ledger, indent=1), replace=True)


def deliver(files: Mapping[str, bytes], out: Path) -> None:
    """Write built files into `out`, over an earlier build's. If any is the user's own, write none."""
    if out.exists() and not out.is_dir():
        raise ValueError(f"{out} is a file, but --out must be a folder. Name another.")
    built, pending = read_ledger(out / BUILT_LEDGER), read_ledger(out / BUILT_LEDGER, "pending")
    built |= {name: digest for name, digest in pending.items() if _found(out / name) == digest}
    digests = {name: _digest(content) for name, content in files.items()}
    for name, new in digests.items():
        if _found(out / name) not in (None, new, built.get(name)):
            raise ValueError(
                f"{out / name} is yours, or has been edited, and is never overwritten. "
                "Move it, or choose another folder with --out."
            )
    for folder in {out, *((out / name).parent for name in [*pending, *files])}:
        remove_drafts(folder)
    write_ledger(out / BUILT_LEDGER, built, pending=digests)
    for name, content in files.items():
        write_whole(out / name, content, replace=True)
    write_ledger(out / BUILT_LEDGER, built | digests)


def remove_stale(files: Mapping[str, bytes], out: Path) -> None:
    """Delete an earlier build's unedited files in the folders of `out`, unless they are among `files`."""
    for name, digest in read_ledger(out / BUILT_LEDGER).items():
        if name not in files and "/" in name and _found(out / name) == digest:
            (out / name).unlink()


def _found(path: Path) -> str | None:
    return _digest(path.read_bytes()) if path.exists() else None


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()

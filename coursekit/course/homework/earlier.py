"""What earlier markings into the same folder have read, so that late work can be added to it."""

import hashlib
import json
from collections import Counter
from dataclasses import asdict, dataclass, field
from pathlib import Path

from .answer_key import Key
from .attribution import attribute
from .records import Record, Submission
from .tables import folded_id, read_rows

EARLIER, MARKS = ".coursekit-returned.json", "marks.csv"
EARLIER_FORMAT = 1


@dataclass(frozen=True)
class Earlier:
    """The files that were read. Release 0.1.0 kept only its `rows` of marks, which go by folded ID."""

    files: list[Submission] = field(default_factory=list)
    rows: dict[str, dict[str, str]] = field(default_factory=dict)

    def text(self, key: Key) -> str:
        return json.dumps({"format": EARLIER_FORMAT, "assignment": _name(key), **asdict(self)})

    def merged(self, new: list[Submission], key: Key) -> "Earlier":
        """Add the files of one more marking, and drop those that they replace."""
        (before, _), (now, _) = attribute(self.files, key), attribute(new, key)
        sources, digests = {file.source for file in new}, {file.digest for file in new}
        accepted = {file.digest for pile in now.values() for file in pile.own}
        # A source that still has some of its files is the same one, and not late work under the same name.
        # Most of them under another name are the same too, such as an archive that has been unpacked.
        sizes = Counter(file.source for file in self.files)
        again = Counter(file.source for file in self.files if file.digest in digests)
        reread = {source for source, n in again.items() if source in sources or 2 * n >= sizes[source]}
        kept: list[Submission] = []
        for student, pile in before.items():
            for file in pile.files:
                is_repeated = file.digest in {other.digest for other in now[student].files}
                is_mended = bool(now[student].own) and (bool(file.fault) or file.source in sources | reread)
                is_renamed = file.source in sources and file.digest in digests
                is_cleared = file not in pile.own and (file.source in reread or file.digest in accepted)
                if not (is_repeated or is_mended or is_renamed or is_cleared):
                    kept.append(file)
        placed = {id(file) for pile in before.values() for file in pile.files}
        nobodys = [file for file in self.files if id(file) not in placed]
        kept += [file for file in nobodys if file.source not in sources and file.digest not in digests]
        return Earlier([*kept, *new], self.rows)


def read_earlier(out: Path, key: Key) -> Earlier:
    """Return what `out` holds of this assignment. Refuse a folder with the marks of another."""
    path = out / EARLIER
    another = (
        f"{out} holds the marks of another assignment, which are never overwritten. Choose another --out."
    )
    if not path.is_file():
        if not (out / MARKS).is_file():
            return Earlier()
        header, *body = read_rows(out / MARKS) or [[]]
        rows = {folded_id(row[0]): dict(zip(header, row, strict=True)) for row in body}
        expected = ["student", "status", "total", "out_of", *(q.name for q in [*key.marked, *key.written])]
        if header[:-3] != expected or set(rows) != {folded_id(student.id) for student in key.students}:
            raise ValueError(another)
        return Earlier(rows={id: row for id, row in rows.items() if row["status"] != "missing"})
    try:
        stored = json.loads(path.read_bytes())
        if (is_ours := stored["format"] <= EARLIER_FORMAT) and stored["assignment"] == _name(key):
            files = [file | {"records": [Record(**r) for r in file["records"]]} for file in stored["files"]]
            return Earlier([Submission(**file) for file in files], stored["rows"])
    except (ValueError, KeyError, TypeError):
        raise ValueError(
            f"{path} is damaged. Mark all the work into another --out, and copy written.csv there."
        ) from None
    raise ValueError(another if is_ours else f"{out} was made by a newer coursekit. Upgrade this one.")


def _name(key: Key) -> str:
    return hashlib.sha256(" ".join(student.ticket for student in key.students).encode()).hexdigest()[:16]

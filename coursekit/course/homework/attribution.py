"""Whose each returned file is.

The ticket inside a file says whose sheet it is. Its path may say who handed it in, and a file on which the
two disagree is marked for nobody. That is an accusation, so an ID counts only in a place that is known to
hold IDs. A surname, a date or a platform's own number may equal an ID by chance.
"""

import re
import unicodedata
from collections import Counter, defaultdict
from dataclasses import dataclass, field

from .answer_key import Key
from .records import Submission

_BLACKBOARD = re.compile(r"(.*)_attempt_\d{4}-\d\d?-\d\d?-")
_CANVAS = re.compile(r"[^_]*(?:_late)?_(\d+)_\d+_")
_FULL_NAME = re.compile(r"_(\d+)_assignsubmission_|(?:^|/)\d+-\d+ - (.*?) - ")  # Moodle's, Brightspace's.
_CANVAS_NUMBER = "Canvas's user number"


@dataclass
class Pile:
    """One student's files: their own sheets, unreadable files, and sheets that are not theirs."""

    own: list[Submission] = field(default_factory=list)
    unreadable: list[Submission] = field(default_factory=list)
    swapped: list[Submission] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def files(self) -> list[Submission]:
        return [*self.own, *self.unreadable, *self.swapped]


def attribute(submissions: list[Submission], key: Key) -> tuple[dict[str, Pile], list[str]]:
    """Return each student's pile by ID, and a sentence on each file that is nobody's."""
    piles, unplaced = {student.id: Pile() for student in key.students}, []
    paths = _Paths(submissions, key)
    for file in submissions:
        owner, sender = paths.owner(file), paths.sender(file)
        is_blank_sheet = bool(key.assignment) and file.assignment == key.assignment and not file.records
        if file.fault and (student := owner or sender):
            piles[student].unreadable.append(file)
        elif file.fault:
            unplaced.append(f"{file.path} {file.fault}.")
        elif owner and sender in (None, owner):
            piles[owner].own.append(file)
            if other := paths.perhaps(file):
                piles[owner].notes.append(f"The path {file.path} also has the ID {other}, perhaps by chance.")
        elif sender and is_blank_sheet and not owner:
            piles[sender].own.append(file)
        elif sender and (file.tickets or file.records or not paths.has_sheet(sender)):
            piles[sender].swapped.append(file)
            whose = f"holds the sheet of {owner}" if owner else "is not a sheet of this assignment"
            piles[sender].notes.append(f"{file.path} {whose}.")
            if owner:
                piles[owner].notes.append(f"Their sheet was handed in by {sender}, as {file.path}.")
        else:
            what = "has no personal code in it" if is_blank_sheet else "is not a sheet of this assignment"
            unplaced.append(f"{file.path} {what}.")
    return piles, unplaced


def account(file: Submission) -> str:
    """Return what a platform calls the account from which the file came, if its path shows that."""
    found = _FULL_NAME.search(_folded(file.path))
    return (found[1] or found[2]) if found else _places(file).get(_CANVAS_NUMBER, "")


class _Paths:
    """What the returned files' tickets and paths say, each read in the light of all the others."""

    def __init__(self, submissions: list[Submission], key: Key) -> None:
        self._holders = {student.ticket: student.id for student in key.students}
        self._ids = {_folded(student.id).lstrip("#"): student.id for student in key.students}
        self._sheets = {} if key.assignment else {_folded(s.file): s.id for s in key.students}
        longest_first = "|".join(map(re.escape, sorted(self._sheets, key=len, reverse=True)))
        self._sheet_name = re.compile(rf"(?<![^\W_])(?:{longest_first or '(?!)'})(?![^\W_])")
        self._canvas = {s.canvas_number: s.id for s in key.students if s.canvas_number}
        self._files = {student.id: student.file for student in key.students}
        self._of = defaultdict[str, list[Submission]](list)
        self._owners_at = defaultdict[tuple[str, str], set[str]](set)
        self._own_ids_at = defaultdict[str, set[str]](set)
        seen, fitting = Counter[str](), Counter[str]()
        for file in submissions:
            if not file.fault and (owner := self.owner(file)):
                self._of[owner].append(file)
                for place, text in _places(file).items():
                    self._owners_at[place, text].add(owner)
                    seen[place] += 1
                    if self._ids.get(text) == owner:
                        fitting[place] += 1
                        self._own_ids_at[owner].add(place)
        self._hold_ids = {place for place, count in fitting.items() if count > max(1, seen[place] / 2)}

    def owner(self, file: Submission) -> str | None:
        """Return the student whose answers the file holds or, if it has none, whose sheet it is."""
        issued = self._issued(file)
        recorded = Counter(self._holders[r.ticket] for r in file.records if r.ticket in self._holders)
        authors = [student for student, _ in recorded.most_common()] if file.records else issued
        named = [self._username(file, authors), *self._sheet_names(file), *issued]
        return next((student for student in named if student in authors), next(iter(authors), None))

    def sender(self, file: Submission) -> str | None:
        """Return who handed the file in, if that is beyond doubt."""
        owner = self.owner(file)
        found = {place: self._ids[text] for place, text in _places(file).items() if text in self._ids}
        # Another copy of the same sheet may show that a place holds IDs: it has the owner's there. An ID
        # such as 1 shows nothing, since it could be the number of an attempt.
        known = self._hold_ids | self._own_ids_at[owner if owner and len(owner) > 2 else ""]
        sure = [student for place, student in found.items() if place in known]
        names = [s for s in self._sheet_names(file) if owner in (None, s) or self._is_renamed(file, owner, s)]
        # From what a platform or the instructor wrote to what the student wrote.
        platform = [self._username(file, [owner]), self._canvas.get(_places(file).get(_CANVAS_NUMBER, ""))]
        for clues in platform, sure, names, self._issued(file):
            if students := [student for student in clues if student]:
                return owner if owner in students else students[0]
        return None

    def perhaps(self, file: Submission) -> str | None:
        """Return another student whose ID the file is named by, or a folder that it has alone."""
        found = self._sheet_names(file)
        whole = [
            self._ids[text]
            for place, text in _places(file).items()
            if text in self._ids and place.startswith("part") and len(self._owners_at[place, text]) <= 1
        ]
        owner = self.owner(file)
        return next((ids[0] for ids in (whole, found) if ids and owner not in ids), None)

    def _is_renamed(self, file: Submission, owner: str | None, named: str) -> bool:
        """Say whether the name of another student's sheet is more than the owner's surname or a number."""
        name, word = self._files[named], _folded(named)
        if not re.search(rf"{re.escape(name)}( ?\(\d+\)|-\d+)?\.", unicodedata.normalize("NFC", file.path)):
            return False
        if len(word) >= 5 and re.search(r"\d", word):
            return True
        is_exchanged = any(owner in self._sheet_names(other) for other in self._of[named])
        may_be_their_name = word in _folded(f"{owner} {file.path.replace(name, '')}") or word.isdecimal()
        return is_exchanged or (len(self._of[owner or ""]) > 1 and not may_be_their_name)

    def has_sheet(self, student: str) -> bool:
        return bool(self._of[student])

    def _issued(self, file: Submission) -> list[str]:
        return [self._holders[ticket] for ticket in file.tickets if ticket in self._holders]

    def _sheet_names(self, file: Submission) -> list[str]:
        return [self._sheets[name] for name in self._sheet_name.findall(_folded(file.path))]

    def _username(self, file: Submission, likely: list[str] | list[str | None]) -> str | None:
        """Read Blackboard's Assignment_username_attempt_date. Either of the first two may hold a _."""
        found = next(filter(None, map(_BLACKBOARD.match, _folded(file.path).split("/"))), None)
        words = found[1].split("_") if found else []
        students = [s for n in range(1, len(words)) if (s := self._ids.get("_".join(words[n:])))]
        return next((student for student in students if student in likely), next(iter(students), None))


def _places(file: Submission) -> dict[str, str]:
    """Return the texts in a path that could be the sender's ID, by the place that each has."""
    path = _folded(file.path)
    parts = [re.sub(r"\.(ipynb|zip)$", "", part) for part in path.split("/")]
    if found := next(filter(None, map(_CANVAS.match, parts)), None):
        return {_CANVAS_NUMBER: found[1]}
    if _FULL_NAME.search(path) or _BLACKBOARD.search(path):
        return {}
    return {f"part {depth}": part for depth, part in enumerate(parts)}


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()

"""The questions of a quiz, each with its variants, in a form that belongs to no platform."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count

from ...common.names import fitted, listed
from ..bank.catalogue import draw
from ..bank.choosing import KINDS, Chosen
from ..bank.judge import ChoiceKey, NumberKey
from ..bank.questions import Choice, Number, Question, Text
from .exercise_data import SEEDS
from .question_data import data_code
from .standalone import Standalone, standalone, stands_alone, unpractised_seed

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_PATIENCE = 40  # After so many draws in a row with nothing new, a question has few other variants.


@dataclass(frozen=True)
class Item:
    """A question of the quiz. Only a number can have more than one variant."""

    place: int
    question: Question
    points: float
    variants: list[Standalone]

    @property
    def name(self) -> str:
        """What the instructor sees it called. The names sort in the order of the quiz."""
        return f"{self.place:02} {fitted(self.question.title, 60)}"

    def named_variants(self) -> Iterator[tuple[str, Standalone]]:
        for number, variant in enumerate(self.variants, start=1):
            yield self.name + f", variant {number:02}" * (len(self.variants) > 1), variant


@dataclass(frozen=True)
class Quiz:
    """`left_out` gives the reason for each chosen question that is not among the items, by its id."""

    title: str
    seed: int
    items: list[Item]
    left_out: dict[str, str]

    @property
    def points(self) -> float:
        return round(sum(item.points for item in self.items), 7)


def assemble(
    chosen: Sequence[Chosen], *, title: str, seed: int, variants: int, obstacle: Callable[[Standalone], str]
) -> Quiz:
    """Draw the questions that the platform can hold and mark. `obstacle` says why it cannot, if so."""
    items: list[Item] = []
    left_out: dict[str, str] = {}
    for one in chosen:
        question = one.question
        reason = _unsuited(question, left_out)
        if not (reason or one.named) and isinstance(question, Text) and question.computer:
            reason = "it is a report on work at a computer, and is included only if you name it"
        drawn = [] if reason else _variants(question, seed, variants)
        for variant in drawn:
            _require_printable(variant)
            reason = reason or _local_picture(variant) or obstacle(variant)
        if not reason:
            items.append(Item(len(items) + 1, question, one.points, drawn))
        elif one.named:
            raise ValueError(
                f"{question.id} cannot be in this quiz: {reason}. Leave it out, or set it as homework with "
                "coursekit assign."
            )
        else:
            left_out[question.id] = reason
    if not any(item.points for item in items):
        reasons = "".join(f"\n  {id}: {reason}." for id, reason in left_out.items())
        raise ValueError(f"No question with points is left for the quiz. Choose others.{reasons}")
    return Quiz(title, seed, items, left_out)


def _unsuited(question: Question, left_out: dict[str, str]) -> str:
    if not isinstance(question, Number | Choice | Text):
        return f"it is a {KINDS[question.kind]}, which a quiz cannot mark"
    if absent := [id for name in question.needs if (id := f"{question.lesson}:{name}") in left_out]:
        return f"it builds on {listed(absent)}, which cannot be in it"
    return "" if stands_alone(question) else "its data can be given only in a notebook"


def _local_picture(variant: Standalone) -> str:
    if re.search(r'<img src="(?!https?://)', variant.wording):
        return "its wording shows a picture from a file, and a quiz holds only those that its setup draws"
    return ""


def _variants(question: Question, seed: int, wanted: int) -> list[Standalone]:
    """Draw different data, and pass over those whose answers the solutions or the book show."""
    drawn = (standalone(question, unpractised_seed(seed, f"quiz {question.id}", n)) for n in count())
    first = next(drawn)
    if not isinstance(question, Number):
        return [first]
    seen = set() if question.is_own else {data_code("", draw(question, shown).data) for shown in SEEDS}
    found: list[Standalone] = []
    repeats = 0
    for variant in chain([first], drawn):
        data = data_code("", variant.data)
        repeats = repeats + 1 if data in seen else 0
        found += [] if repeats else [variant]
        seen.add(data)
        if len(found) == wanted or repeats == _PATIENCE:
            break
    return found or [first]


def _require_printable(variant: Standalone) -> None:
    question, key = variant.question, variant.key
    texts = [question.wording, *question.hints, variant.code]
    texts += [part if isinstance(part, str) else part.alt for part in variant.given]
    if isinstance(key, NumberKey):
        texts += [key.right, key.otherwise, *(slip.feedback for slip in key.slips)]
    elif isinstance(key, ChoiceKey):
        texts += [text for option in key.options.values() for text in (option.text, option.feedback)]
    elif isinstance(question, Text):
        texts += [question.model_answer, question.guide]
    for text in texts:
        if found := NOT_IN_XML.search(text):
            near = text[max(found.start() - 15, 0) : found.end() + 15]
            raise ValueError(
                f"{question.id} has a control character, which a quiz file cannot hold, in {near!r}. If it "
                r'was meant as a formula, put r before the quotes, as in r"$\bar Y$".'
            )

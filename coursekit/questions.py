"""What an instructor's own file of questions imports. The bank is written with the same classes."""

from .course.bank.cases import Call, Case
from .course.bank.judge import Option, Slip
from .course.bank.questions import Choice, Code, Number, Problem, Program, Study, Text, roundings

__all__ = [
    "Call",
    "Case",
    "Choice",
    "Code",
    "Number",
    "Option",
    "Problem",
    "Program",
    "Slip",
    "Study",
    "Text",
    "roundings",
]

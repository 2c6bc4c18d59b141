"""The `coursekit` command: it parses arguments and calls the library."""

import argparse
import codecs
import errno
import io
import math
import sys
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

_SIGNS = str.maketrans(
    {"−": "-", "±": "+/-", "≤": "<=", "≥": ">=", "∞": "inf", "…": "...", "·": "-", "×": "x"}
)


def main(arguments: list[str] | None = None) -> int:
    """Run one command. A user's mistake is one message and exit status 2."""
    codecs.register_error("coursekit", _spelled)
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="coursekit")
    parser = argparse.ArgumentParser(prog="coursekit", description="A course on simulation output analysis.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    studying, publishing = (_add_start, _add_analyze), (_add_slides, _add_book)
    for add_command in *studying, *publishing, _add_questions, _add_assign, _add_mark, _add_exam, _add_quiz:
        add_command(commands)
    arguments = sys.argv[1:] if arguments is None else arguments
    ours, for_jupyter = _split_start(arguments) if arguments[:1] == ["start"] else (arguments, [])
    options, rest = parser.parse_known_args(ours, argparse.Namespace(for_jupyter=for_jupyter))
    if "questions" in options and not any(word.startswith("-") for word in rest):
        options.questions = [*options.questions, *rest]  # Some were typed after an option.
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    try:
        return int(options.run(options) or 0)
    except (ValueError, OSError) as error:
        print(f"coursekit {options.command}: {_worded(error, options.command)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _spelled(error: Any) -> tuple[str, int]:
    """Spell what the output's encoding lacks. Redirected output on Windows has no minus sign."""
    signs = error.object[error.start : error.end].translate(_SIGNS)
    return signs.encode("ascii", "backslashreplace").decode(), error.end


def _worded(error: Exception, command: str) -> str:
    """Name a question's options as flags, and give an error of the operating system its place and cure."""
    from .study.reading.notices import Question

    if isinstance(error, Question):
        return error.notice.text(as_flags)
    if not isinstance(error, OSError) or not error.filename:
        return str(error)
    other = (
        "Name another folder, as in: coursekit start FOLDER" if command == "start" else "Name another place."
    )
    cure = {
        errno.ENOSPC: "Delete some files that you do not need, and try again.",
        errno.EACCES: f"You need permission to use it, and no other program may have it open. {other}",
        errno.ENOTDIR: f"Part of that path is a file, and not a folder. {other}",
    }
    return f"Cannot use {error.filename}: {error.strerror}. {cure.get(error.errno or 0, other)}"


def as_flags(settings: Mapping[str, Any]) -> str:
    """Word options for a user of the command."""
    from .study.reading.notices import is_blank

    words = ["pass"]
    for option, value in settings.items():
        values = [f"{k}={v}" for k, v in value.items()] if isinstance(value, dict) else value
        for one in values if isinstance(values, list) else [values]:
            bare = option == "rows" or str(one) in ("none", "columns", "rows") or is_blank(one)
            words.append(f"--{option.replace('_', '-')}")
            words += [] if one is True else [str(one) if bare else f'"{one}"']
    return " ".join(words)


def _add_start(commands: Any) -> None:
    def run(options: argparse.Namespace) -> int:
        from .course.lab import launch
        from .course.workspace import prepare, show_progress

        folder = (options.folder or Path.home() / "simulation-course").expanduser()
        prepared = prepare(folder)
        print(prepared, show_progress(prepared), sep="\n", flush=True)
        return 0 if options.no_launch else launch(folder, options.for_jupyter)

    parser = commands.add_parser(
        "start",
        help="open your own copy of the course in JupyterLab",
        epilog="Further options, given after FOLDER, go to JupyterLab: coursekit start --port 9000",
    )
    parser.add_argument("folder", nargs="?", type=Path, metavar="FOLDER", help="default: ~/simulation-course")
    parser.add_argument("--no-launch", action="store_true", help="only prepare the folder")
    parser.set_defaults(run=run)


def _split_start(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Part our arguments from JupyterLab's, so that the 9000 of `--port 9000` is not taken for the folder."""
    ours: list[str] = []
    theirs: list[str] = []
    for argument in arguments:
        is_ours = argument in ("--no-launch", "-h", "--help") or not (theirs or argument.startswith("-"))
        (ours if is_ours else theirs).append(argument)
    return ours, theirs


def _add_analyze(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .common.files import write_whole
        from .study.reading.options import Options
        from .study.reading.study import read_study
        from .study.report.findings import analyze
        from .study.report.findings_text import short_text, whole_text

        given: dict[str, Any] = {name: getattr(options, name) for name in Options.__annotations__}
        given |= {name: tuple(given[name]) for name in ("response", "scenario", "where")}
        study = read_study(options.file, Options(**given), as_flags)
        findings = analyze(
            study, level=options.level, delete_rows=options.delete_rows, delete_time=options.delete_time
        )
        if options.html:
            import matplotlib as mpl

            from .study.report.page import html_report

            mpl.use("agg")  # The figures need no window.
            write_whole(options.html, html_report(findings, options.file.name))
            print(f"Open {options.html}", file=sys.stderr)
        print(findings.json() if options.json else (whole_text if options.all else short_text)(findings))

    parser = commands.add_parser(
        "analyze",
        help="give intervals and comparisons for a simulator's output file",
        description="Reads CSV, TSV, xlsx, and the output of Arena, JaamSim, NetLogo, simmer, Mesa "
        "and OMNeT++. What the file does not settle is asked for. "
        'A COLUMN is a name, a number from 1, or "none".',
    )
    parser.add_argument("file", type=Path, metavar="FILE")
    add = parser.add_argument_group("reading").add_argument
    several: dict[str, Any] = {"action": "append", "default": []}
    add("--response", metavar="COLUMN", help="what to analyze; may be repeated; default: all", **several)
    add(
        "--scenario",
        metavar="COLUMN",
        help="the column that identifies the system; may be repeated",
        **several,
    )
    add("--replication", metavar="COLUMN", help='the column that identifies the run; or "columns", or "rows"')
    add("--time", metavar="COLUMN", help="the simulated time")
    add("--rows", choices=["replications", "entities", "states"], help="what the rows are")
    add(
        "--where",
        type=_condition,
        metavar="COLUMN=VALUE",
        help="use only these rows; may be repeated",
        **several,
    )
    _add_table_options(add)
    add("--decimal", choices=[".", ","], metavar="MARK", help="the decimal mark: . or ,")
    group = parser.add_argument_group("analysis")
    delete = group.add_mutually_exclusive_group().add_argument
    delete("--delete-rows", type=int, metavar="N", help="drop the first N rows of each replication")
    delete("--delete-time", type=number, metavar="TIME", help="drop everything before this time")
    add = group.add_argument
    add("--start", type=number, metavar="TIME", help="of a time average; default: the first record")
    add("--end", type=number, metavar="TIME", help="of a time average; default: the last record")
    add("--level", type=number, default=0.95, help="the confidence; default: 0.95")
    add("--paired", action="store_true", help="the scenarios share their random numbers")
    add = parser.add_argument_group("output").add_argument
    add("--all", action="store_true", help="print every row; default: about one screen")
    add("--html", type=Path, metavar="FILE", help="also write a self-contained report, with figures")
    add("--json", action="store_true", help="print JSON in place of text")
    parser.set_defaults(run=run)


def number(text: str) -> float:
    """Read a finite number. argparse shows this function's name when it fails."""
    if not math.isfinite(value := float(text)):
        raise ValueError(text)
    return value


def _condition(text: str) -> tuple[str, str]:
    column, equals, value = text.partition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} must be a column and a value, as in day=149")
    return column, value


def _add_slides(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.publish.slides import build_slides

        decks = build_slides(options.lessons, options.out, course=options.course)
        for deck in decks:
            print(f"Open {deck}")
        print("Press S in a deck for the speaker's notes. Print it for a handout.")
        if options.live:
            import webbrowser

            webbrowser.open(decks[0].resolve().as_uri())

    parser = commands.add_parser("slides", help="make lessons into decks that work without a network")
    parser.add_argument("lessons", nargs="*", metavar="LESSON", help="such as 05; default: all")
    parser.add_argument("--live", action="store_true", help="also open the first deck in the browser")
    _add_course(parser)
    _add_out(parser, "slides")
    parser.set_defaults(run=run)


def _add_book(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.publish.book import build_book

        print(f"Open {build_book(options.out, course=options.course)}")

    parser = commands.add_parser("book", help="build the course as a site that works without a network")
    _add_course(parser)
    _add_out(parser, "book")
    parser.set_defaults(run=run)


def _add_questions(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.bank.listing import listing

        print(listing(options.questions, options.points, wording=options.wording))

    parser = commands.add_parser("questions", help="list the questions of the bank, or of a file of your own")
    _add_choice(parser, "*")
    parser.add_argument("--wording", action="store_true", help="also print each question's wording")
    parser.set_defaults(run=run)


def _add_assign(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from tqdm import tqdm

        from .course.bank.choosing import choose
        from .course.homework.assigning import assign, summary
        from .course.homework.codes import code_files
        from .course.homework.roster import read_roster

        chosen = choose(options.questions, options.points)
        roster = read_roster(options.roster, **_table_options(options))
        print(*roster.notes, sep="\n", flush=True)
        key = assign(
            chosen,
            roster.students,
            options.out,
            title=options.title,
            canvas_numbers=roster.canvas_numbers,
            code_files=partial(code_files, roster) if options.one_sheet else None,
            progress=partial(tqdm, unit="sheet", delay=2, leave=False, disable=None),
        )
        print(summary(key, options.out))

    parser = commands.add_parser("assign", help="set homework in which each student has their own numbers")
    _add_choice(parser, "+")
    add = parser.add_argument
    add("--roster", type=Path, required=True, metavar="FILE", help="CSV or xlsx, with a column of IDs")
    add("--one-sheet", action="store_true", help="one notebook for all, and a personal code for each student")
    add("--title", metavar="TEXT", help="what students see it called")
    add("--id-column", metavar="COLUMN", help="a heading, or a number from 1; default: guessed")
    _add_table_options(add)
    _add_out(parser, "homework")
    parser.set_defaults(run=run)


def _add_mark(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.homework.gradebook import gradebook
        from .course.homework.mark_files import next_steps, report, write_marks
        from .course.homework.marking import mark

        table = {"column": options.column, **_table_options(options)}
        if not options.gradebook and (given := [name for name, value in table.items() if value]):
            raise ValueError(
                f"--{given[0].replace('_', '-')} is about an export. Name that with --gradebook."
            )
        marking, book = mark(options.returned, options.assignment, out=options.out), None
        if options.gradebook:
            totals, title = marking.decided, marking.key.title
            book = gradebook(options.gradebook, totals, out_of=marking.out_of, title=title, **table)
        write_marks(marking, options.out, book)
        print(report(marking), next_steps(marking, options.out, book), sep="\n\n")

    parser = commands.add_parser("mark", help="mark returned homework, without running it")
    add = parser.add_argument
    add(
        "returned",
        type=Path,
        nargs="?",
        metavar="RETURNED",
        help="a folder or zip file of notebooks, or one notebook; it is added to what --out holds",
    )
    add("--assignment", type=Path, required=True, metavar="FOLDER", help="what coursekit assign wrote")
    _add_out(parser, "marks")
    add = parser.add_argument_group("a file for the gradebook").add_argument
    add("--gradebook", type=Path, metavar="EXPORT", help="from Canvas, Moodle, Blackboard or Brightspace")
    add("--column", metavar="NAME", help="the column for the totals; default: the homework's title")
    add("--id-column", metavar="COLUMN", help="the column that has the roster's IDs; default: found")
    _add_table_options(add)
    parser.set_defaults(run=run)


def _table_options(options: argparse.Namespace) -> dict[str, Any]:
    return {name: getattr(options, name) for name in ("id_column", "sheet", "encoding", "separator")}


def _add_exam(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.bank.choosing import choose
        from .course.publish.exam import report, write_exam

        given = {name: getattr(options, name) for name in ("versions", "seed", "title", "paper")}
        print(report(write_exam(choose(options.questions, options.points), options.out, **given)))

    parser = commands.add_parser("exam", help="write a paper exam in several versions, with a key to each")
    _add_choice(parser, "+")
    add = parser.add_argument
    add("--versions", type=int, default=2, metavar="N", help="each has its own numbers; default: 2")
    add("--paper", type=str.lower, choices=["a4", "letter"], default="a4", help="default: a4")
    _add_title_and_seed(add)
    _add_out(parser, "exam")
    parser.set_defaults(run=run)


def _add_quiz(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.bank.choosing import choose
        from .course.publish.quiz import report, write_quiz

        given = {name: getattr(options, name) for name in ("platform", "variants", "seed", "title")}
        print(report(write_quiz(choose(options.questions, options.points), options.out, **given)))

    parser = commands.add_parser("quiz", help="write a file of questions that Moodle or Canvas can import")
    _add_choice(parser, "+")
    add = parser.add_argument
    add("--format", dest="platform", type=str.lower, choices=["moodle", "canvas"], required=True)
    add("--variants", type=int, default=20, metavar="N", help="of each question with numbers; default: 20")
    _add_title_and_seed(add)
    add("--out", type=Path, metavar="FILE", help="default: quiz.xml for Moodle, quiz.zip for Canvas")
    parser.set_defaults(run=run)


def _add_choice(parser: argparse.ArgumentParser, how_many: str) -> None:
    parser.add_argument(
        "questions",
        nargs=how_many,
        metavar="QUESTIONS",
        help="a set (02), one level of it (02:check), a question (08:c_test) or a file of your own (mine.py)",
    )
    parser.add_argument(
        "--points",
        action="extend",
        nargs="+",
        default=[],
        metavar="WHICH=N",
        help="such as 08:c_test=3, 02=0.5 or written=4; default: 1 for each question",
    )


def _add_title_and_seed(add: Any) -> None:
    add("--title", metavar="TEXT", help="what students see it called")
    add("--seed", type=int, metavar="N", help="gives the same numbers again; default: random, and printed")


def _add_course(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--course", type=Path, metavar="FOLDER", help="your edited copy, as coursekit start made it"
    )


def _add_table_options(add: Any) -> None:
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--encoding", metavar="NAME", help="such as shift_jis; default: UTF-8, UTF-16 or Windows-1252")
    add(
        "--separator", metavar="MARK", help='the character between cells, or "tab" or "space"; default: found'
    )


def _add_out(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--out", type=Path, default=Path(default), metavar="FOLDER", help=f"default: {default}"
    )

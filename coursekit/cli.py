"""The `coursekit` command: it parses arguments and calls the library."""

import argparse
import io
import sys
from pathlib import Path
from typing import Any


def main(arguments: list[str] | None = None) -> int:
    """Run one command. A user's mistake is one message and exit status 2."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # An old Windows code page has no "−".
    parser = argparse.ArgumentParser(prog="coursekit", description="A course on simulation output analysis.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for add_command in _add_start, _add_slides, _add_book:
        add_command(commands)
    arguments = sys.argv[1:] if arguments is None else arguments
    ours, for_jupyter = _split_start(arguments) if arguments[:1] == ["start"] else (arguments, [])
    options = parser.parse_args(ours, argparse.Namespace(for_jupyter=for_jupyter))
    try:
        return int(options.run(options) or 0)
    except (ValueError, OSError) as error:
        print(f"coursekit {options.command}: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def _add_start(commands: Any) -> None:
    def run(options: argparse.Namespace) -> int:
        from .course.workspace import launch, prepare

        folder = (options.folder or Path.home() / "simulation-course").expanduser()
        print(prepare(folder), flush=True)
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


def _add_slides(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.slides import build_slides

        for deck in build_slides(options.lessons, options.out):
            print(f"Open {deck}")

    parser = commands.add_parser("slides", help="make lessons into decks that work without a network")
    parser.add_argument("lessons", nargs="*", metavar="LESSON", help="such as 05; default: all")
    _add_out(parser, "slides")
    parser.set_defaults(run=run)


def _add_book(commands: Any) -> None:
    def run(options: argparse.Namespace) -> None:
        from .course.book import build_book

        print(f"Open {build_book(options.out)}")

    parser = commands.add_parser("book", help="build the course as a site that works without a network")
    _add_out(parser, "book")
    parser.set_defaults(run=run)


def _add_out(parser: argparse.ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--out", type=Path, default=Path(default), metavar="FOLDER", help=f"default: {default}"
    )

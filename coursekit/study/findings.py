"""The whole analysis of a file, as the command prints it and as the report and the widget show it."""

import json
import math
from dataclasses import dataclass
from typing import Any

from ..analysis.interval import Interval, percent
from .comparison import Comparison
from .runs import Runs
from .summary import Summary, aligned, remarks

_MOST_FOR_ALL_PAIRS = 10


@dataclass(frozen=True)
class Findings:
    """The estimates, a comparison for each response, and what should be said about them."""

    runs: Runs
    summary: Summary
    comparisons: dict[str, Comparison]
    methods: tuple[str, ...]
    warnings: tuple[str, ...]

    def estimate_rows(self) -> list[tuple[str, str, str]]:
        """Return the response, the scenario and the interval of each estimate."""
        return [
            (response, str(scenario), str(self.summary[scenario, response]))
            for response in self.runs.responses
            for scenario in self.runs.scenarios
            if (scenario, response) in self.summary
        ]

    def difference_rows(self) -> list[tuple[str, str, str]]:
        """Return the response, the two scenarios and the interval of each difference."""
        return [(response, f"{a} − {b}", str(interval)) for (a, b, response), interval in self._differences()]

    def text(self) -> str:
        """Return the findings for a terminal."""
        alone = len(self.runs.scenarios) == 1
        sections = {
            "How it was read": remarks(self.runs.notes, ()),
            "Estimates": aligned([(r, "" if alone else s, i) for r, s, i in self.estimate_rows()]),
            "Differences": aligned(self.difference_rows()),
            "Method": remarks(self.methods, ()),
            "Warnings": remarks(self.warnings, ()),
        }
        return "\n\n".join(
            "\n  ".join([title, *"\n".join(lines).split("\n")]) for title, lines in sections.items() if lines
        )

    def json(self) -> str:
        """Return the findings for a program. An unbounded end is null."""
        estimates = [
            {"scenario": str(scenario), "response": response, **_numbers(interval)}
            for (scenario, response), interval in self.summary.items()
        ]
        differences = [
            {"first": str(a), "second": str(b), "response": response, **_numbers(interval)}
            | {"level": interval.level, "method": self.comparisons[response].method}
            for (a, b, response), interval in self._differences()
        ]
        found = {"estimates": estimates, "differences": differences, "warnings": self.warnings}
        return json.dumps(found | {"notes": [*self.runs.notes, *self.methods]}, indent=2, allow_nan=False)

    def _differences(self) -> list[tuple[tuple[Any, Any, str], Interval]]:
        return [item for comparison in self.comparisons.values() for item in comparison.items()]


def analyze(
    runs: Runs, *, level: float = 0.95, delete_rows: int | None = None, delete_time: float | None = None
) -> Findings:
    """Estimate every response, and compare the scenarios on each response by itself."""
    if delete_rows is not None or delete_time is not None:
        runs = runs.delete(rows=delete_rows, time=delete_time)
    summary = runs.summary(level=level)
    methods = [note.removeprefix("Method: ") for note in summary.notes if note not in runs.notes]
    methods[-1] = f"Estimates: {methods[-1]}"
    warnings, comparisons = list(summary.warnings), {}
    control = runs.scenarios[0] if len(runs.scenarios) > _MOST_FOR_ALL_PAIRS else None
    for response in runs.responses if len(runs.scenarios) > 1 else ():
        try:
            comparisons[response] = runs.compare(response, control=control, level=level)
        except ValueError as error:
            warnings.append(str(error))
        else:
            # One response alone is often the same in two scenarios, and that is no fault.
            warnings += [
                w for w in comparisons[response].warnings if "very same" not in w or len(runs.responses) == 1
            ]
    if comparisons:
        kind = "paired by replication" if runs.paired else "of independent runs (Welch)"
        together = f"Those of one response hold together at {percent(level)} (Bonferroni)."
        each = f"Each holds at {percent(level)} by itself." if len(runs.scenarios) == 2 else together
        against = f", each against scenario {control!r}" * (control is not None)
        methods.append(f"Differences: first − second, {kind}{against}. {each}")
    return Findings(runs, summary, comparisons, tuple(methods), tuple(dict.fromkeys(warnings)))


def _numbers(interval: Interval) -> dict[str, float | None]:
    ends = {"estimate": interval.estimate, "low": interval.low, "high": interval.high}
    return {
        "n": int(interval.n),
        **{name: float(x) if math.isfinite(x) else None for name, x in ends.items()},
    }

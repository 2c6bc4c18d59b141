"""The cell in which a student has put an answer. A record holds its digest, so that a later edit shows."""

import hashlib
import re

from IPython.core.getipython import get_ipython


def handed_in(source: str, label: str) -> str:
    """Return the variable that this code hands in as a question's answer, if it is a plain variable.

    >>> handed_in('sheet.check("02:flaw", flaw_answer)', "02:flaw")
    'flaw_answer'
    """
    found = re.search(
        rf"""\.(?:check|write)\(\s*["']{re.escape(label)}["']\s*,\s*([^\W\d]\w*)\s*\)""", source
    )
    return found[1] if found else ""


def sets(source: str, variable: str) -> bool:
    """Return whether a line of this code assigns the variable, or defines a function of that name."""
    return variable in source and bool(
        re.search(rf"(?m)^[ \t]*({variable} *=(?!=)|def {variable}\()", source)
    )


def cell_digest(source: str) -> str:
    """Return a digest that comments and spaces do not change."""
    return hashlib.sha256(re.sub(r"#.*|\s", "", source).encode("utf-8", "replace")).hexdigest()[:12]


def digest_as_run(label: str) -> str | None:
    """Return the digest of the cell that last set the answer which the running cell hands in."""
    history = getattr(getattr(get_ipython(), "history_manager", None), "input_hist_raw", None) or [""]
    variable = handed_in(history[-1], label)
    setters = (source for source in reversed(history) if variable and sets(source, variable))
    return cell_digest(next(setters, history[-1])) if history[-1] else None

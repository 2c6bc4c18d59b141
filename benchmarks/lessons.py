"""How long each lesson takes from top to bottom, the kernel's start included. Run it on an idle machine."""

import time

from coursekit.course.content import notebooks_in, read_notebook
from coursekit.course.refresh import execute

from .timing import report

if __name__ == "__main__":
    for path in notebooks_in("notebooks")[1:]:
        began = time.perf_counter()
        execute(read_notebook(path))
        report(f"{path.stem}: seconds", time.perf_counter() - began, at_most=15)

"""Settings that the notebooks' kernels inherit."""

import os

import tqdm  # noqa: F401  (it reads its settings on import, so this process keeps its bars)

# On a slow machine a long call would draw a progress bar that the saved notebook lacks.
os.environ["TQDM_DISABLE"] = "1"
# The tests already use every core.
os.environ.setdefault("OMP_NUM_THREADS", "1")

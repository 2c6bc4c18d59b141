"""Figures from results, in one style.

A colour means the same in every figure: `TRUTH` for a known value, `ESTIMATE` for an estimate or an
interval that covered, `MISS` for one that missed, `RAW` for single runs and raw data, and `PALE` for
a deleted warm-up or a tolerance band.
"""

import lazy_loader

# The public names are listed in __init__.pyi, and each is imported on first use.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)

from .hundred_intervals import HundredIntervals as HundredIntervals
from .two_bands import TwoBands as TwoBands

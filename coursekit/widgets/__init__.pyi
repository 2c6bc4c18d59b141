from .another_day import AnotherDay as AnotherDay
from .does_it_matter import DoesItMatter as DoesItMatter
from .hundred_intervals import HundredIntervals as HundredIntervals
from .paired_days import PairedDays as PairedDays
from .power_curve import PowerCurve as PowerCurve
from .real_or_simulated import RealOrSimulated as RealOrSimulated
from .three_verdicts import ThreeVerdicts as ThreeVerdicts
from .two_bands import TwoBands as TwoBands

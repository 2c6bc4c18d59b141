"""The refusal of a run that cannot support an interval."""


class RunTooShortError(ValueError):
    """A run is too short for an honest interval. The message says why, and how much longer to run.

    Attributes
    ----------
    factor
        At least how many times as long to make the run. It is a guess from a run that has just
        proved too short, and so errs on the low side.

    Examples
    --------
    >>> from coursekit import steady_state_mean
    >>> try:
    ...     steady_state_mean([3.1, 5.4, 4.2, 6.8, 4.5])
    ... except RunTooShortError as refusal:
    ...     print(refusal.factor)
    50
    """

    def __init__(self, message: str, factor: int = 2) -> None:
        super().__init__(message)
        self.factor = factor


def too_short(reason: str, factor: int) -> RunTooShortError:
    """Return a refusal that gives its reason, the cure, and a warning about stopping too soon."""
    return RunTooShortError(
        f"The run is too short: {reason}. Make it at least {factor:,} times as long. "
        "The first length that gets an answer covers less often than it claims, because calm runs "
        "pass soonest, so go on to twice that length.",
        factor,
    )

"""What people call things. Each pattern is for a name as `text.key` leaves it."""

import re

from .text import key

_NUMBER = "(number|num|no|nr|id|index|idx|name|label)?"
_UNIT = "(s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d|days?)?"

REPLICATION = (  # The surest comes first.
    f"(this|simulation)?(replication|replicate|replica|repetition|repl?)s?{_NUMBER}",
    f"(this|simulation|sim|model)?run{_NUMBER}",
    f"(iteration|iter|trial|simulation|sim){_NUMBER}",
    "(random|rng)?seed",
)
ONE_REPLICATION = r"(.*?)(replication|replicate|replica|repetition|rep|run|trial|seed|^r|^sim)(\d+)"
SCENARIO = f"(this|simulation)?scenario{_NUMBER}"
ALTERNATIVE = (
    f"(design|system|config|configuration|alternative|policy|experiment|treatment|option|variant){_NUMBER}"
)
QUANTITY = f"(metric|measure|statistic|stat|response|variable|kpi|output|key|indicator){_NUMBER}"
RESOURCE = f"(resource|station|server|queue|machine|node|module|location|object){_NUMBER}"
ENTITY = (
    f"(customer|cust|patient|entity|job|order|part|item|call|caller|agent|person|packet|obs){_NUMBER}"
    "|(car|truck|vehicle|passenger|client|user|request|task)(number|no|id)?"
    "|observation(number|no|id)|name|idnumber|thisobj"
)
CLOCK = (
    "(this|sim|simulation|event|model|current|env)?"
    f"(time|t|clock|now|timestamp|step|ticks?|timestep)1?{_UNIT}"
)
PERIOD = "day|week|month|year|period|hour|minute|second"
STAMP = (
    "(time|t)?(of)?(serve|service)?"
    f"(arrival|arrived?|start|begin|enter|entry|created|end|finish|depart|departure|exit|leave)(time|at|date)?{_UNIT}"
)
COUNTER = r"|x|i|n|no|nr|id|index|idx|row|unnamed\d+|column\d+"
STATE = ".*(queue|num|count|len|level|busy|wip|inventory|stock|insystem|server|util|occup|state|size).*|n.*"
DURATION = ".*(wait|time|delay|duration|sojourn|stay|latency|tard).*|late(ness)?|wq?|los"
HEADCOUNT = ".*(len|num|count|size).*|.*waiting|waiting(line|room|list|queue|customers|patients|jobs)"
AMOUNT = ".*(cost|response|revenue|profit).*"
SUMMARY = (
    "(grand|overall|sample|cum|cumulative|moving)?"
    r"(means?|averages?|avg|totals?|sum|summary|overall|all|median|min|minimum|max|maximum|count|n|var"
    r"|variance|s|sd|std|stdev|stddev|standarddeviation|se|sem|stderr|standarderror"
    r"|mittelwert|summe|moyenne|media|promedio)"
    r"(ofall|allruns|allreplications)?"
    r"|\d*(ci|confidenceinterval)?(halfwidth|hw|ci|lower|upper|confidenceinterval)(ci|bound|limit)?\d*"
)
UNIT = "s|secs?|seconds?|ms|mins?|minutes?|h|hrs?|hours?|d|days?|units?|count|pct|percent|usd|eur|kg|m|"


def called(name: object, *patterns: str) -> bool:
    """Say whether a name fits one of the patterns.

    >>> called("[run number]", *REPLICATION), called("run time", *REPLICATION)
    (True, False)
    """
    short = key(str(name)[:200])
    return any(re.fullmatch(pattern, short) for pattern in patterns)

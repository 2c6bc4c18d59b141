"""The sources' worked examples: their inputs, and answers recomputed from them without rounding."""

import json
from pathlib import Path

EXAMPLES = json.loads((Path(__file__).parent / "worked_examples.json").read_text("utf-8"))


def example(name):
    """Return the inputs and the exact answers of one example."""
    return EXAMPLES[name]["inputs"], EXAMPLES[name]["exact"]

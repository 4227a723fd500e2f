"""Keeps tests and benchmarks away from any real judge on the machine."""

import os
from pathlib import Path

CHECKOUT = Path(__file__).parent.parent
CACHE = CHECKOUT / ".cache" / "tests"


def isolate():
    for name in [name for name in os.environ if name.startswith("JUDGE_")]:
        del os.environ[name]
    os.environ["JUDGE_CACHE_DIR"] = str(CACHE)
    os.environ["JUDGE_PREBUILD"] = "false"

"""Times the check of one meter, whole process, against only loading the libraries that it needs.

Run `python benchmarks/startup.py [REPEATS]`. The two are run in turn, so that a busy machine slows both alike.
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path

EXAMPLE = Path(__file__).parents[1] / "examples" / "conforming.yaml"
LIBRARIES = ["-c", "import polars, pint, pydantic; pint.UnitRegistry()"]
CHECK = ["-m", "meterlint", "check", str(EXAMPLE)]


def seconds(arguments: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main() -> None:
    repeats = int(sys.argv[1]) if len(sys.argv) > 1 else 15
    # The first pair only warms the caches.
    _, *pairs = [(seconds(LIBRARIES), seconds(CHECK)) for _ in range(repeats + 1)]
    libraries, check = (statistics.median(times) for times in zip(*pairs, strict=True))
    ratios = sorted(checking / loading for loading, checking in pairs)
    print(f"Polars, pydantic, pint and its registry  {libraries:.3f} s")
    print(f"meterlint check, one meter               {check:.3f} s")
    print(
        f"Ratio, median of {repeats} pairs: {statistics.median(ratios):.2f} (from {ratios[0]:.2f} to {ratios[-1]:.2f})"
    )


if __name__ == "__main__":
    main()

#!/usr/bin/env bash
# Lints the Python, installs its package, and runs a short form of the PyTorch example.
set -euo pipefail
cd "$(dirname "$0")/.."
python=${MVCONCEAL_PYTHON:-python3}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mapfile -t sources < <(git ls-files '*.py')
"$python" -m black --check --quiet --diff --line-length 120 "${sources[@]}"
"$python" -m flake8 "${sources[@]}"
"$python" -m mypy --strict --python-version 3.9 --cache-dir "$work/mypy" python/src examples/python/zero_motion.py

cp -r python "$work/package"
"$python" -m pip install --quiet --no-index --no-deps --no-build-isolation --target "$work/site" "$work/package"
test -f "$work/site/mvconceal/py.typed"

TRAIN=1 TEST=11 SIZE=qcif STEPS=300 examples/python/run.sh "$work/example"
PYTHONPATH=$work/site "$python" - "$work/example/results11" <<'PYTHON'
import statistics
import sys

import mvconceal

rows = mvconceal.load_results(sys.argv[1])
network, start = (
    statistics.mean(row["psnr_y"] for row in rows if row["method"].startswith(name)) for name in ("python", "obma")
)
if not network > start:
    sys.exit(f"python.sh: the network scores {network:.2f} dB, and the repair that it starts from {start:.2f} dB")
PYTHON

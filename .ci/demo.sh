#!/usr/bin/env bash
# Runs the demo as a new user would, from an empty directory, and typesets its tables and plots.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$checkout/mvconceal" demo | tee printed
grep -q '^obma ' printed
grep -q '^fusion ' printed
grep -q 'demo/report.html' printed
test -s demo/report.html
test -s demo/plots/figures.tex
"$checkout/.ci/latex" demo

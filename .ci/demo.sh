#!/usr/bin/env bash
# Runs the demo as a new user would, from an empty directory.
set -euo pipefail
mvconceal=$(cd "$(dirname "$0")/.." && pwd)/mvconceal
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

"$mvconceal" demo | tee printed
grep -q '^obma ' printed
grep -q '^fusion ' printed
grep -q 'demo/report.html' printed
test -s demo/report.html

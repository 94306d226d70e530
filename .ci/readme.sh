#!/usr/bin/env bash
# Runs the README's commands as written, from a directory that has no output yet. Checks that the quick benchmark gives
# the stored scores, and typesets its tables and plots and the demo's.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
ln -s "$checkout"/{mvconceal,examples,experiments} .

fail() {
    echo "readme.sh: $1" >&2
    exit 1
}

# .ci/run has run the tests, and examples.sh runs the Java example.
sed -n '/^```sh/,/^```$/{//!p}' "$checkout/README.md" | grep -v '^mvn verify' >commands
bash -ex commands >printed || { cat printed && fail "a command of the README failed"; }
sed '\|demo/report.html|q' printed >of-demo
for line in '^obma ' '^fusion ' demo/report.html; do grep -q "$line" of-demo || fail "the demo did not print $line"; done
for file in demo/report.html demo/plots/figures.tex out/quick/plots/figures.tex; do test -s $file || fail "no $file"; done

# The rows of a results.csv without what differs between runs, builds and versions of FFmpeg.
scores() {
    awk -F, -v OFS=, 'NR == 1 { for (i = 1; i <= NF; i++) column[$i] = i; next }
        $column["method"] != "ffmpeg" { $column["conceal_ms_per_picture"] = $column["build"] = ""; print }' "$1" | sort
}
scores out/quick/results.csv >quick
test -s quick || fail "the quick benchmark has no rows"
if comm -23 quick <(scores experiments/benchmark-results.csv) | grep . >&2; then
    fail "these rows are not in benchmark-results.csv; if the change is meant, run the benchmark again and update its figures"
fi

"$checkout/.ci/latex" demo out/quick

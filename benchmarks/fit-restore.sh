#!/usr/bin/env bash
# Fits the parameters of restore's post-filter to the tuning clips in ../shared, and writes them into the source tree.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/.." && pwd)
shared=$root/../shared
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$root"

encode() { ./mvconceal encode "$1" --frames 25 --qp 28 --slice-rows 1 "${@:3}" -o "$work/$2.264" >/dev/null; }
for shot in "$shared"/footage/shots/*.mp4; do
    encode "$shot" "$(basename "$shot" .mp4)_h" --gop 8
    encode "$shot" "$(basename "$shot" .mp4)_p" --structure ippp --gop 15
done

mvn -B -q -P-lint -pl concealment -am test-compile >&2
java -cp concealment/target/test-classes:concealment/target/classes:workbench/target/mvconceal.jar \
    org.mvconceal.concealment.restore.PostFilterFit \
    "$shared"/conformance/mvc/{kitti_4view,ballroom_stereo_rows}.264 "$work"/*.264 \
    "$shared"/damaged/clean/{foreman_cif_rows,foreman_cif_hierb,flower_cif_rows}.264 >"$work/parameters"
cp "$work/parameters" concealment/src/main/resources/org/mvconceal/concealment/restore/post-filter.txt

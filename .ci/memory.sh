#!/usr/bin/env bash
# On every installed Java from 17 on: a long decode stays small, with or without the reuse of pictures, and the output
# is the same with any kernels and thread count.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
streams=$checkout/../shared/conformance
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mvconceal=$checkout/mvconceal
most_megabytes=600

for _ in 1 2 3; do cat "$streams/avc/temporal_direct_720p.264"; done >"$work/long.264"

stays_small() {
    /usr/bin/time -f %M -o "$work/kilobytes" "$mvconceal" decode "$work/long.264" --threads 2 "$@" >/dev/null
    local megabytes=$(($(<"$work/kilobytes") / 1024))
    echo "$JAVA_HOME: $megabytes MB resident $*"
    ((megabytes <= most_megabytes))
}

# checksums KERNELS THREADS
checksums() {
    JAVA_OPTS=-Dmvconceal.kernels=$1 "$mvconceal" decode "$streams/mvc/MVCRP_2.264" --frames 5 --loss mb:10% \
        --method restore:rounds=1:steps=2 --threads "$2" --md5 2>"$work/messages"
    if grep -i incubator "$work/messages" >&2; then return 1; fi
}

expected=$(checksums scalar 1)
for home in $(realpath /usr/lib/jvm/* "$(dirname "$(realpath "$(command -v java)")")/.." | sort -u); do
    version=$(sed -n 's/^JAVA_VERSION="\([0-9]*\).*/\1/p' "$home/release" 2>/dev/null || true)
    ((${version:-0} >= 17)) || continue
    export JAVA_HOME=$home
    "$mvconceal" --version | grep 'kernels: vector'
    stays_small
    stays_small --side-by-side -o /dev/null
    found=$(checksums vector 3)
    [[ $found == "$expected" ]] || { echo "$home with vector kernels gives other pictures" >&2 && exit 1; }
done

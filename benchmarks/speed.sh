#!/usr/bin/env bash
# The figures in docs/speed.md: benchmarks/speed.sh [decode] [java] [fusion] [study] [methods] [kernels]
# Needs ../shared, ffmpeg and GNU time. Run it with nothing else running. NEW_JAVA names a newer JDK than the default.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/.." && pwd)
hd=$root/../shared/conformance/avc/temporal_direct_720p.264
stereo=$root/../shared/conformance/mvc/MVCRP_2.264
damaged=$root/../shared/damaged
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mvconceal=$root/mvconceal
long=$work/long.264
for _ in 1 2 3 4 5; do cat "$hd"; done >"$long"

# Prints the wall seconds, the CPU seconds and the megabytes resident of a whole process.
measure() {
    rm -rf "$work/out"
    /usr/bin/time -f '%e %U %S %M' -o "$work/time" "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && exit 1; }
    awk '{ print $1, $2 + $3, $4 / 1024 }' "$work/time"
}

median() { cut -d ' ' -f "$1" "$work/pairs" | sort -g | awk '{ all[NR] = $1 } END { print all[int((NR + 1) / 2)] }'; }

# row TITLE PAIRS COMMAND... -- PEER...: runs the two in turn. A ratio is the median of the pairs' ratios.
row() {
    local title=$1 pairs=$2 command=() own peer
    shift 2
    while [[ $1 != -- ]]; do command+=("$1") && shift; done
    shift
    : >"$work/pairs"
    while ((pairs--)); do
        own=$(measure "${command[@]}")
        peer=$(measure "$@")
        awk '{ print $0, $1 / $4, $2 / $5 }' <<<"$own $peer" >>"$work/pairs"
    done
    printf '| %s | %.2f / %.2f | %.2f | %.2f / %.2f | %.2f | %.0f |\n' "$title" \
        "$(median 1)" "$(median 4)" "$(median 7)" "$(median 2)" "$(median 5)" "$(median 8)" "$(median 3)"
}

against_ffmpeg() { row "$1" "$2" "$mvconceal" decode "${@:3}" -- ffmpeg -v quiet -threads 1 -i "$3" -f null -; }

decode() {
    against_ffmpeg "720p, against FFmpeg" 9 "$hd"
    against_ffmpeg "Long 720p on one thread, against FFmpeg" 3 "$long" --threads 1
    against_ffmpeg "Stereo, against FFmpeg's base view" 9 "$stereo"
}

java() {
    local home=${NEW_JAVA:-$(find /usr/lib/jvm -maxdepth 1 -name '*-25-*' | head -n 1)}
    [[ -n $home ]] || { echo "speed.sh: found no Java 25; set NEW_JAVA" >&2 && exit 1; }
    JAVA_HOME=$home "$mvconceal" --version >/dev/null
    row "Long 720p on the newer Java, against the default" 3 \
        env JAVA_HOME="$home" "$mvconceal" decode "$long" --threads 1 -- "$mvconceal" decode "$long" --threads 1
}

fusion() {
    local lossy=("$mvconceal" decode "$stereo" --loss mb:22%)
    row "Stereo at mb:22% with fusion, against no loss" 5 "${lossy[@]}" -- "$mvconceal" decode "$stereo"
    row "The same on one thread, against two" 3 "${lossy[@]}" --threads 1 -- "${lossy[@]}" --threads 2
}

study() {
    local trials=("$mvconceal" compare "$stereo" --methods obma --seeds 1-20 -o "$work/out")
    row "20 trials of obma at mb:0.2%, against mb:22%" 3 "${trials[@]}" --loss mb:0.2% -- "${trials[@]}" --loss mb:22%
}

methods() {
    local stream method
    for stream in foreman_cif_hierb_plr10 ballroom_stereo_rows_plr10; do
        for method in obma restore:preset=fast restore; do
            row "$stream with $method, against fusion" "$([[ $method == restore ]] && echo 1 || echo 3)" \
                "$mvconceal" decode "$damaged/$stream.264" --method $method -- "$mvconceal" decode "$damaged/$stream.264"
        done
    done
}

kernels() {
    (cd "$root" && mvn -B -q -Dstyle.color=never -Pbenchmarks,-lint -pl benchmarks -am -DskipTests -Dmaven.javadoc.skip package) >&2
    command java -cp "$root/benchmarks/target/classes:$root/benchmarks/target/dependency/*" org.openjdk.jmh.Main \
        -v SILENT -rf csv -rff "$work/jmh" >"$work/log" 2>&1 || { cat "$work/log" >&2 && exit 1; }
    printf '\n| Kernel | Scalar, ns | Vector, ns |\n|---|--:|--:|\n'
    awk -F , '$8 == "scalar" { scalar = $5 }
        $8 == "vector" { gsub(/.*\.|"/, "", $1); printf "| %s | %.0f | %.0f |\n", $1, scalar, $5 }' "$work/jmh"
}

"$mvconceal" --version
(($#)) || set -- decode java fusion study methods kernels
printf '\n| Work | Wall, s | Ratio | CPU, s | Ratio | Memory, MB |\n|---|--:|--:|--:|--:|--:|\n'
for part; do
    case $part in
        decode | java | fusion | study | methods | kernels) "$part" ;;
        *) echo "speed.sh: unknown part '$part'" >&2 && exit 2 ;;
    esac
done

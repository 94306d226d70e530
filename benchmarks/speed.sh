#!/usr/bin/env bash
# The figures in docs/speed.md: benchmarks/speed.sh [decode] [conceal] [fusion] [kernels]
# Needs ../shared and ffmpeg. Each time is the shortest of several runs, and each ratio is to a peer in the same run.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/.." && pwd)
hd=$root/../shared/conformance/avc/temporal_direct_720p.264
stereo=$root/../shared/conformance/mvc/MVCRP_2.264
foreman=$root/../shared/footage/foreman_cif.mp4
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mvconceal=$root/mvconceal
classes="$root/benchmarks/target/classes:$root/benchmarks/target/dependency/*"

# shortest RUNS COMMAND...: prints seconds of wall time.
shortest() {
    local runs=$1 start
    shift
    while ((runs--)); do
        start=$EPOCHREALTIME
        "$@" >"$work/log" 2>&1 || { cat "$work/log" >&2 && exit 1; }
        echo "$start $EPOCHREALTIME"
    done | awk 'NR == 1 || $2 - $1 < best { best = $2 - $1 } END { printf "%.3f\n", best }'
}

java_main() { java -XX:+UseParallelGC ${JAVA_OPTS:-} -cp "$classes" "org.mvconceal.benchmarks.$1" "${@:2}"; }
ffmpeg_time() { shortest 5 ffmpeg -v quiet -threads 1 -i "$1" -f null -; }
row() { awk -v name="$1" -v time="$2" -v peer="$3" 'BEGIN { printf "| %s | %.2f | %.2f |\n", name, time, time / peer }'; }
heading() { printf '\n| %s | Seconds | Ratio |\n|---|---|---|\n' "$1"; }

decode() {
    local peer
    heading temporal_direct_720p
    peer=$(ffmpeg_time "$hd")
    row "FFmpeg, one thread" "$peer" "$peer"
    row "mvconceal, whole process" "$(shortest 5 "$mvconceal" decode "$hd")" "$peer"
    row "mvconceal, warm on one thread" "$(java_main WarmDecode "$hd")" "$peer"
    row "JCodec, whole process" "$(shortest 1 java_main JcodecDecode "$hd" 1280 720)" "$peer"
    heading MVCRP_2
    peer=$(ffmpeg_time "$stereo")
    row "FFmpeg, one thread, base view only" "$peer" "$peer"
    row "mvconceal, both views, 256 MB heap" "$(JAVA_OPTS="-Xmx256m ${JAVA_OPTS:-}" shortest 5 "$mvconceal" decode "$stereo")" "$peer"
}

conceal() {
    local clean lossy
    heading "MVCRP_2, whole process"
    clean=$(shortest 5 "$mvconceal" decode "$stereo")
    lossy=$(shortest 5 "$mvconceal" decode "$stereo" --loss mb:22% --method obma)
    row "Error-free decode" "$clean" "$clean"
    row "mb:22% with obma, against that" "$lossy" "$clean"
    row "compare with 20 such trials, against one" \
        "$(shortest 1 "$mvconceal" compare "$stereo" --loss mb:22% --methods obma --seeds 1-20 -o "$work/out")" "$lossy"
}

fusion() {
    local method time peer= warm_peer=
    heading "foreman_cif, mb:10%"
    for method in obma fusion:preset=fast fusion; do
        time=$(shortest 3 "$mvconceal" decode "$foreman" --loss mb:10% --method $method)
        row "$method, whole process" "$time" "${peer:=$time}"
    done
    for method in obma fusion:preset=fast fusion; do
        time=$(java_main WarmDecode "$foreman" $method 10)
        row "$method, warm on one thread" "$time" "${warm_peer:=$time}"
    done
}

kernels() { java -cp "$classes" org.openjdk.jmh.Main -v SILENT -rf text -rff "$work/jmh" && cat "$work/jmh"; }

(cd "$root" && mvn -B -q -Pbenchmarks,-lint -pl benchmarks -am -DskipTests -Dmaven.javadoc.skip package) >&2
"$mvconceal" --version
(($#)) || set -- decode conceal fusion kernels
for part; do "$part"; done

#!/usr/bin/env bash
# The encoder's figures in docs/encoder.md: benchmarks/encoder.sh [compression] [speed] [memory] [correction]
# Needs ../shared, and x264 for the speed.
set -euo pipefail
export LC_ALL=C
root=$(cd "$(dirname "$0")/.." && pwd)
footage=$root/../shared/footage
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
mvconceal=$root/mvconceal

# raw CLIP FRAMES: decodes a clip to CLIP.y4m, so that no encoder's time includes decoding.
raw() { "$mvconceal" decode "$footage/$1".* --frames "$2" -o "$1.y4m" >/dev/null 2>&1; }
kitti() { for view in 0 1 2 3; do raw kitti_$view 17; done; }

# Prints bytes, kbit/s, PSNR and motion-compensation PSNR of an encode.
totals() { "$mvconceal" encode "$@" -o out.264 | awk '$1 == "all" { print $2, $3, $4, $5 }'; }

# Bjontegaard's rate difference of the second file of four "bytes PSNR" lines from the first.
bd_rate() {
    awk 'function fit(c, x,    i, j, term, sum) {
            for (i = 1; i <= 4; i++) {
                term = log(rate[c, i])
                for (j = 1; j <= 4; j++) if (j != i) term *= (x - psnr[c, j]) / (psnr[c, i] - psnr[c, j])
                sum += term
            }
            return sum
        }
        { c = NR == FNR ? 1 : 2; rate[c, FNR] = $1; psnr[c, FNR] = $2 }
        END {
            low = psnr[1, 4] > psnr[2, 4] ? psnr[1, 4] : psnr[2, 4]
            high = psnr[1, 1] < psnr[2, 1] ? psnr[1, 1] : psnr[2, 1]
            for (k = 0.5; k < 1000; k++) { x = low + (high - low) * k / 1000; sum += fit(2, x) - fit(1, x) }
            printf "%+.1f%%\n", 100 * (exp(sum / 1000) - 1)
        }' "$1" "$2"
}

compression() {
    kitti
    printf '%s\n' '337418 37.71' '205092 35.05' '122308 32.58' '74798 30.24' >jmvc
    # JMVC's own dependencies: as line, but view 2 predicts from view 0 at anchors only.
    printf '[[view]]\nposition = [%s, 0]\npredicts-from = [%s]\nanchors-only = %s\n' \
        0 '' false 1 0,2 false 2 0 true 3 2 false >same.toml
    for geometry in line same.toml simulcast; do
        for qp in 24 28 32 36; do
            totals kitti_%d.y4m --geometry $geometry --gop 8 --qp $qp | cut -d ' ' -f 1,3
        done >$geometry.points
    done
    echo "Bytes and PSNR at QP 24 to 36: JMVC, line, JMVC's dependencies, simulcast"
    paste jmvc {line,same.toml,simulcast}.points
    echo "BD-rate against JMVC: line $(bd_rate jmvc line.points), its dependencies $(bd_rate jmvc same.toml.points)"
    echo "BD-rate of line against simulcast: $(bd_rate simulcast.points line.points)"
}

# Prints the wall and the CPU seconds of a command.
seconds() {
    local TIMEFORMAT='%R %U %S'
    { time "$@" >/dev/null 2>&1; } 2>&1 | awk '{ print $1, $2 + $3 }'
}

x264_on() { for view in "$@"; do x264 --preset medium --threads 1 --qp 28 -o x264.264 "$view"; done; }

# Whole processes, so Java's start-up and its compiler threads count. The best of three runs, taken in turn.
race() {
    for _ in 1 2 3; do
        echo "$(seconds "$mvconceal" encode "${@:2}" --qp 28 --threads 1 -o out.264) $(seconds x264_on "${@:2}")"
    done | awk -v name="$1" '{ for (i = 1; i <= 4; i++) if (NR == 1 || $i < best[i]) best[i] = $i }
        END { printf "%s: wall %.2f s / %.2f s = %.1f; CPU %.2f s / %.2f s = %.1f\n",
            name, best[1], best[3], best[1] / best[3], best[2], best[4], best[2] / best[4] }'
}

speed() {
    kitti
    raw foreman_cif 300
    race "kitti, 4 views of 17 frames" kitti_?.y4m
    race "foreman_cif, 300 frames" foreman_cif.y4m
}

# The most heap that is live after a full collection, at two lengths.
memory() {
    "$mvconceal" decode "$footage/coastguard_qcif.mp4" -o clip.yuv >/dev/null 2>&1
    for repeats in 1 10; do
        for _ in $(seq $repeats); do cat clip.yuv; done >long_qcif.yuv
        JAVA_OPTS="-XX:+UseSerialGC -Xmx32m -Xmn4m -Xlog:gc:file=gc.log" \
            "$mvconceal" encode long_qcif.yuv --threads 2 -o out.264 >/dev/null
        live=$(grep Full gc.log | grep -o '>[0-9]*M' | tr -d '>M' | sort -n | tail -n 1)
        echo "$((300 * repeats)) frames in a 32 MB heap: $live MB live"
    done
}

correction() {
    raw flower_cif 60
    echo "flower_cif, IPPP, intra period 15, QP 28: bytes, kbit/s, psnr_y, mc_psnr_y"
    for mode in none alpha=1 alpha=2 partial full; do
        echo "$mode $(totals flower_cif.y4m --profile baseline --gop 15 --qp 28 --mv-correction $mode)"
    done
}

(($#)) || set -- compression speed memory correction
for part in "$@"; do
    case $part in
        compression | speed | memory | correction) "$part" ;;
        *) echo "encoder.sh: unknown part '$part'" >&2 && exit 2 ;;
    esac
done

#!/usr/bin/env bash
# Renders scenes, trains blend.py on some of them, and ranks it on others. Usage: run.sh DIRECTORY
# MVCONCEAL_PYTHON chooses a Python with PyTorch. TRAIN and TEST list the scenes' seeds; SIZE and STEPS shorten the run.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
root=$here/../..
mkdir -p "${1:?name a new directory for the scenes, the datasets and the results}"
cd "$1"
mvconceal() { "${MVCONCEAL:-$root/mvconceal}" "$@"; }

film() {
    mvconceal scene --seed "$1" --views 2 --size "${SIZE:-320x240}" --frames 17 -o "scene$1.y4m" >/dev/null
    mvconceal encode "scene$1_%d.y4m" --qp 26 --slice-rows 1 -o "scene$1.264" >/dev/null
}

datasets=()
for seed in ${TRAIN:-1 2 3 4}; do
    film "$seed"
    mvconceal dataset "scene$seed.264" --original "scene${seed}_%d.y4m" --loss mb:20% --seeds 1-3 \
        --method obma:intra=temporal --references 2 -o "data$seed"
    datasets+=("data$seed")
done
PYTHONPATH=$root/python/src "${MVCONCEAL_PYTHON:-python3}" -B "$here/train.py" "${datasets[@]}" \
    --steps "${STEPS:-3000}" -o blend.pt

cp "$here/blend.py" .
for seed in ${TEST:-11 12}; do
    film "$seed"
    mvconceal compare "scene$seed.264" --original "scene${seed}_%d.y4m" --loss mb:20% --seeds 1-3 --metric ms-ssim \
        --methods copy,obma:intra=temporal,python:file=blend.py:weights=blend.pt,fusion \
        --baseline obma:intra=temporal -o "results$seed"
done

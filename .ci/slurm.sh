#!/usr/bin/env bash
# Runs one small sweep four ways: plainly, killed and resumed, in three shards, and through a Slurm of its own on
# loopback. All four must give the same scores. Needs Debian's slurmctld, slurmd, slurm-client and munge.
set -euo pipefail
mvconceal=$(cd "$(dirname "$0")/.." && pwd)/mvconceal
PATH=$PATH:/usr/sbin
work=$(mktemp -d)
daemons=()

stop() {
    local status=$?
    ((status == 0)) || tail -n 20 "$work"/*.log "$work"/*/slurm/*.log >&2 || true
    if ((${#daemons[@]})); then
        timeout 10 scancel --user="$(id -un)" || true
        kill "${daemons[@]}" 2>/dev/null || true
        wait
    fi
    rm -rf "$work"
}
trap stop EXIT

fail() {
    echo "slurm.sh: $1" >&2
    exit 1
}

# await SECONDS COMMAND...: polls until the command succeeds.
await() {
    local deadline=$((SECONDS + $1))
    shift
    until "$@"; do
        ((SECONDS < deadline)) || fail "gave up waiting for: $*"
        sleep 0.1
    done
}

# A port that no socket uses, below the range that the kernel hands out.
free_port() {
    local port=$((20000 + RANDOM % 10000))
    if grep -qs ":$(printf %04X $port) " /proc/net/tcp /proc/net/tcp6; then free_port; else echo $port; fi
}

start_slurm() {
    chmod 755 "$work"
    mkdir "$work/state" "$work/spool"
    (umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
    export SLURM_CONF=$work/slurm.conf
    cat >"$SLURM_CONF" <<END
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(free_port)
SlurmdPort=$(free_port)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=node Default=YES State=UP
END
    munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
        --pid-file="$work/munged.pid" --seed-file="$work/munged.seed" >"$work/munged.log" 2>&1 &
    daemons+=($!)
    await 20 test -S "$work/munge.socket"
    slurmctld -D >"$work/slurmctld.log" 2>&1 &
    daemons+=($!)
    slurmd -D -N node >"$work/slurmd.log" 2>&1 &
    daemons+=($!)
    await 60 node_is_idle
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { local jobs; jobs=$(squeue --noheader) && [[ -z $jobs ]]; }
has_a_trial() { compgen -G "$1/trials/*.csv" >/dev/null; }

# Both CSV files without their one column of times.
scores() {
    awk -F, -v OFS=, 'FNR == 1 { for (i = 1; i <= NF; i++) if ($i ~ /^conceal_ms/) time = i } { $time = ""; print }' \
        "$1/results.csv" "$1/frames.csv"
}

same_as_plain() {
    scores "$1" | cmp - plain.scores || fail "$1 differs from the plain run"
    echo "$1: the same scores as the plain run"
}

cd "$work"
# The names would run a command, or break the batch script, if anything let a shell read them.
experiment='$(touch injected) a_b&c.toml'
cat >"$experiment" <<'END'
losses = ["mb:10%", "slice:10%"]
methods = ["copy", "obma"]
seeds = "1-3"
frames = 17
[[encoding]]
name = "fine"
options = "--qp 26 --slice-rows 1"
[[encoding]]
name = "coarse"
options = "--qp 34 --slice-rows 1"
[[sequence]]
name = "$(touch injected)"
scene = "--views 2 --size 176x144"
END

"$mvconceal" sweep "$experiment" -o plain >/dev/null
scores plain >plain.scores

"$mvconceal" sweep "$experiment" -o killed >/dev/null &
victim=$!
await 120 has_a_trial killed
kill -KILL $victim
wait $victim || true
[[ ! -e killed/results.csv ]] || fail "the sweep ended before it was killed"
"$mvconceal" sweep "$experiment" -o killed >/dev/null
same_as_plain killed

for shard in 1 2 3; do "$mvconceal" sweep "$experiment" -o shards --shard $shard/3 >/dev/null; done
same_as_plain shards

start_slurm
cluster="it's \$(touch injected) 100%"
"$mvconceal" sweep "$experiment" -o "$cluster" --slurm --jobs 3
await 300 queue_is_empty
[[ -s $cluster/report.html ]] || fail "the merge job wrote no report"
same_as_plain "$cluster"
[[ -z $(find . -name injected) ]] || fail "a name was run as a command"

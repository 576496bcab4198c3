#!/bin/sh
# Runs a comparison on a one-node Slurm that lives in a temporary folder and listens on loopback.
#
#   try-slurm.sh [PATH OF SLOTSAT]
#
# It needs root and Debian's slurm-wlm and munge, and leaves the system's own Slurm alone.
set -eu
root=$(cd "$(dirname "$0")/.." && pwd)
slotsat=$(realpath "${1:-$root/target/release/slotsat}")

# Slurm binds to the address of the host's name, so it gets a name that means loopback.
if [ "$(hostname)" != localhost ]; then
    exec unshare --uts sh -c 'hostname localhost && exec "$@"' sh "$root/scripts/try-slurm.sh" "$slotsat"
fi

work=$(mktemp -d)
daemons=""
trap 'kill $daemons; wait; rm -rf "$work"' EXIT
chmod 755 "$work"
cd "$work"
mkdir state spool

cat >slurm.conf <<CONF
ClusterName=slotsat
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SlurmdParameters=config_overrides
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=localhost Default=YES State=UP
CONF
export SLURM_CONF="$work/slurm.conf"

mungekey --create --keyfile munge.key
munged --foreground --force --socket "$work/munge.socket" --key-file "$work/munge.key" \
    --pid-file "$work/munged.pid" --seed-file "$work/munged.seed" 2>munged.log &
daemons=$!
sleep 1
slurmctld -D 2>slurmctld.log &
daemons="$daemons $!"
slurmd -D -N localhost 2>slurmd.log &
daemons="$daemons $!"
tries=0
until sinfo --noheader 2>/dev/null | grep -q ' idle '; do
    tries=$((tries + 1))
    if [ "$tries" -gt 30 ]; then tail ./*.log >&2 && exit 1; fi
    sleep 1
done

"$slotsat" compare "$root/examples/department.xml" --formulation compact,direct,linked --seed 1,2 \
    --threads 1 --results runs --slurm 3 --csv runs.csv
test "$(grep -c ,optimal, runs.csv)" -eq 6
test "$(find runs -name 'runs-*.jsonl' | wc -l)" -eq 3
echo "Six runs in three shards came back through Slurm."

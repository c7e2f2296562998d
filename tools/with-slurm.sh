#!/usr/bin/env bash
# Runs a command beside a Slurm cluster of one node, which it installs from Debian if need be.
# The cluster has a network and a host name of its own, with only loopback, and ends with the command.
#
#   tools/with-slurm.sh bash    # a shell in which to try --executor slurm
set -euo pipefail

if ((EUID != 0)); then
  exec sudo --preserve-env env "PATH=$PATH" bash "${BASH_SOURCE[0]}" "$@"
fi
export PATH="$PATH:/usr/sbin:/sbin"

if [[ ${1:-} != --inside ]]; then
  if ! hash slurmctld slurmd sbatch munged ip 2>/dev/null; then
    export DEBIAN_FRONTEND=noninteractive
    apt-get --quiet --yes update >&2
    apt-get --quiet --yes install --no-install-recommends slurm-wlm munge iproute2 >&2
  fi
  exec unshare --net --uts bash "${BASH_SOURCE[0]}" --inside "$@"
fi
shift

hostname localhost
ip link set lo up
# With 127.0.0.1 as the only address, Slurm's look-ups find none at all.
ip address add 127.0.0.2/8 dev lo

cluster=$(mktemp --directory)
chmod 755 "$cluster"
daemons=()
stop() {
  scancel --quiet --user root --signal KILL --full 2>/dev/null || true
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$cluster"
}
trap stop EXIT

export SLURM_CONF=$cluster/slurm.conf
cat >"$SLURM_CONF" <<CONFIGURATION
ClusterName=trial
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=root
# A requeued job waits until its credential has expired.
AuthInfo=socket=$cluster/munge.socket,cred_expire=5
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
StateSaveLocation=$cluster/state
SlurmdSpoolDir=$cluster/spool
SlurmctldPidFile=$cluster/controller.pid
SlurmdPidFile=$cluster/node.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
ReturnToService=2
SchedulerParameters=batch_sched_delay=0,sched_interval=1
# Small, so that a job must keep to it.
MaxArraySize=4
NodeName=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES State=UP
PartitionName=other Nodes=ALL State=UP
CONFIGURATION
mkdir "$cluster/state" "$cluster/spool"
(umask 077 && head --bytes 128 /dev/urandom >"$cluster/munge.key")

start() {
  "$@" >>"$cluster/daemons.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in {1..150}; do
    if "$@" 2>/dev/null; then return; fi
    sleep 0.2
  done
  cat "$cluster/daemons.log" >&2
  echo "Slurm did not start." >&2
  exit 1
}
is_idle() { [[ $(sinfo --noheader --partition main --format %t) == idle ]]; }

start munged --foreground --force --key-file "$cluster/munge.key" --socket "$cluster/munge.socket" \
  --pid-file "$cluster/munge.pid" --seed-file "$cluster/munge.seed"
await test -S "$cluster/munge.socket"
start slurmctld -D
start slurmd -D -N localhost
await is_idle

"$@"

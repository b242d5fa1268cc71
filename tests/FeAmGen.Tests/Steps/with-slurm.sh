#!/bin/sh
# Runs a command beside a one-node Slurm. Start it as root in a network namespace of its own: unshare -n sh with-slurm.sh command...
set -eu
home=$(mktemp -d)
chmod 755 "$home"
host=$(hostname -s)

# Slurm resolves no address while 127.0.0.1 is the only one.
ip link set lo up
ip address add 127.0.0.2/8 dev lo

export SLURM_CONF="$home/slurm.conf"
printf '%s\n' ClusterName=feamgen "SlurmctldHost=$host(127.0.0.1)" SlurmUser=root MaxArraySize=3 \
    CommunicationParameters=NoCtldInAddrAny,NoInAddrAny "AuthInfo=socket=$home/munge.socket" \
    "StateSaveLocation=$home" "SlurmdSpoolDir=$home" "SlurmctldPidFile=$home/controller.pid" "SlurmdPidFile=$home/node.pid" \
    ProctrackType=proctrack/linuxproc TaskPlugin=task/none MpiDefault=none SelectType=select/cons_tres SelectTypeParameters=CR_CPU \
    SlurmdParameters=config_overrides SchedulerParameters=batch_sched_delay=0,sched_interval=1 ReturnToService=2 \
    "NodeName=$host NodeAddr=127.0.0.1 CPUs=2 RealMemory=4000" "PartitionName=test Nodes=ALL Default=YES State=UP" > "$SLURM_CONF"

mungekey --create --keyfile "$home/munge.key"
munged --foreground --force --key-file "$home/munge.key" --socket "$home/munge.socket" --pid-file "$home/munge.pid" \
    --seed-file "$home/munge.seed" > "$home/munge.log" 2>&1 &
daemons=$!
trap 'kill $daemons; wait; rm -rf "$home"' EXIT
sleep 1
for daemon in slurmctld slurmd; do
    $daemon -D > "$home/$daemon.log" 2>&1 &
    daemons="$! $daemons"
done

tries=0
until [ "$(timeout 3 sinfo --noheader --format %t 2> /dev/null)" = idle ]; do
    [ $((tries += 1)) -lt 60 ] || { cat "$home"/*.log; exit 1; }
    sleep 1
done

"$@"

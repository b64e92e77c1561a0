#!/bin/sh
# Stands in for sbatch, squeue, scontrol and scancel, by the name that it is called under. What each prints, and
# which variables it obeys, follows Slurm's source. Files in the folder $STAND_IN hold the state:
#   calls     every call, a line each        job      the live job's cluster, folder, last task and script
#   config    what scontrol shows            lose     sbatch times out once, and the job is lost
#   swallow   the same, but the job is taken  hold     the job waits for as long as this file exists
#   down      sbatch times out for as long as this file exists
# A job runs when squeue is asked about it for the second time.
program=$(basename "$0")
echo "$program $*" >> "$STAND_IN/calls"
cluster=home
for argument in "$@"; do
    case $argument in
        --clusters=*) cluster=${argument#*=}; cluster=${cluster##*,}; named=yes ;;
        --chdir=*) folder=${argument#*=} ;;
        --array=*) last=${argument#*0-}; last=${last%\%*} ;;
        --quiet | -Q*) quiet=yes ;;
        --format=*) format=${argument#*=} ;;
        --jobs=*) asked=yes ;;
    esac
    script=$argument
done

time_out() {
    [ "$1" = down ] || rm "$STAND_IN/$1"
    echo 'sbatch: error: Batch job submission failed: Socket timed out on send/recv operation' >&2
    exit 1
}

case $program in
    scontrol)
        cat "$STAND_IN/config" ;;
    sbatch)
        [ -e "$STAND_IN/down" ] && time_out down
        [ -e "$STAND_IN/lose" ] && time_out lose
        printf '%s\n' "$cluster" "$folder" "$last" "$script" > "$STAND_IN/job"
        [ -e "$STAND_IN/swallow" ] && time_out swallow
        [ -n "$quiet" ] || echo "42${named:+;$cluster}" ;;
    scancel)
        rm -f "$STAND_IN/job" ;;
    squeue)
        [ -n "$named" ] && echo "CLUSTER: $cluster"
        [ -e "$STAND_IN/job" ] || exit 0
        { read -r home; read -r folder; read -r last; read -r script; } < "$STAND_IN/job"
        if [ "$home" != "$cluster" ]; then
            echo 'slurm_load_jobs error: Invalid job id specified' >&2
            exit 1
        fi
        [ -n "$SQUEUE_PARTITION$SQUEUE_STATES" ] && exit 0
        echo "$format" | sed "s|%i|42_0|; s|%F|42|; s|%Z|$folder|"
        if [ -n "$asked" ] && [ -e "$STAND_IN/seen" ] && [ ! -e "$STAND_IN/hold" ]; then
            for task in $(seq 0 "$last"); do
                SLURM_ARRAY_TASK_ID=$task sh "$script" >&2
            done
            rm "$STAND_IN/job" "$STAND_IN/seen"
        elif [ -n "$asked" ]; then
            touch "$STAND_IN/seen"
        fi ;;
esac
exit 0

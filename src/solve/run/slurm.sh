# shellcheck shell=bash disable=SC2154

# Runs this folder's plan as a Slurm job array, followed by a job that writes answer.json.
#   bash slurm.sh [sbatch options]    submits both, wherever the folder has been moved
#   sbatch [options] slurm.sh         submits the array, whose first task submits the other
# Submitting again resumes. Set SIDON if the program is elsewhere on the nodes.
set -euo pipefail
sidon=${SIDON:-$program}

# Slurm expands % in the whole path of its output, and cannot write to one with a backslash.
sbatch_in_run() {
  local output=${run//%/%%}/sidon-%A-%a.log
  [[ $run != *\\* ]] || output=/dev/null
  sbatch --parsable --chdir="$run" --output="$output" "$@"
}

collect_after() {
  local array=$1
  shift
  sbatch_in_run "$@" --array=0 --dependency="afterany:$array" "$run/slurm.sh" collect "$run"
}

submit() {
  local options=() quiet=false option most array collector
  # A quiet sbatch would keep the array's number from us, so we are quiet in its place.
  for option in "$@"; do
    if [[ $option == -Q || $option =~ ^--qu(i|ie|iet)?$ ]]; then
      quiet=true
    elif [[ $option =~ ^(-[HOWs]*)Q(.*)$ ]]; then
      quiet=true
      options+=("${BASH_REMATCH[1]}${BASH_REMATCH[2]}")
    else
      options+=("$option")
    fi
  done
  set -- ${options[@]+"${options[@]}"}
  most=$(scontrol show config 2>/dev/null | sed -n 's/^MaxArraySize *= *\([1-9][0-9]*\)$/\1/p') || true
  if [[ -n $most ]] && ((most < tasks)); then
    tasks=$most
  fi
  array=$(sbatch_in_run --array="0-$((tasks - 1))" "$@" "$run/slurm.sh" work "$run" "$tasks")
  if [[ -z $array ]]; then
    echo "sbatch named no job, so none will collect. Run sidon collect on the folder." >&2
    return 1
  fi
  collector=$(collect_after "${array%%;*}" "$@")
  $quiet || echo "Submitted job array $array, and job $collector to collect it."
}

# From within the array: the collector goes where the user sent the array, with its limits.
submit_collector() {
  local time memory=${SLURM_MEM_PER_NODE:+--mem=$SLURM_MEM_PER_NODE}
  time=$(squeue --noheader --jobs="${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID" --format=%l) || true
  [[ $time =~ ^([0-9:-]+|UNLIMITED)$ ]] || time=
  memory=${memory:-${SLURM_MEM_PER_CPU:+--mem-per-cpu=$SLURM_MEM_PER_CPU}}
  collect_after "$SLURM_ARRAY_JOB_ID" ${time:+"--time=$time"} ${memory:+"$memory"} \
    ${SLURM_JOB_PARTITION:+"--partition=$SLURM_JOB_PARTITION"} \
    ${SLURM_JOB_ACCOUNT:+"--account=$SLURM_JOB_ACCOUNT"} \
    ${SLURM_JOB_QOS:+"--qos=$SLURM_JOB_QOS"} \
    ${SLURM_JOB_RESERVATION:+"--reservation=$SLURM_JOB_RESERVATION"} \
    ${SLURM_CPUS_PER_TASK:+"--cpus-per-task=$SLURM_CPUS_PER_TASK"}
}

on_given_processors() {
  local threads=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-}}
  "$sidon" "$@" ${threads:+--threads "$threads"}
}

is_unknown() { grep -q '"verdict":"unknown"' "$1"; }

# A verdict replaces any answer. An "unknown" replaces no verdict, and a failure nothing.
collect() {
  local draft=logs/answer-$SLURM_JOB_ID status=0
  on_given_processors collect . --json >"$draft" || status=$?
  if ((status == 0)) || { is_unknown "$draft" && { [[ ! -s answer.json ]] || is_unknown answer.json; }; }; then
    mv "$draft" answer.json
  fi
  rm -f "$draft"
  return "$status"
}

# The tasks cover all shards, whatever --array the user gave.
work() {
  local first=${SLURM_ARRAY_TASK_MIN:-0}
  tasks=${SLURM_ARRAY_TASK_COUNT:-$tasks}
  if ((${SLURM_ARRAY_TASK_MAX:-first + tasks - 1} != first + tasks - 1)); then
    # With gaps in the numbers, a task does not know its place. The claims share the cases out.
    on_given_processors work .
    return
  fi
  local shard=$((SLURM_ARRAY_TASK_ID - first))
  for ((shards = shards < tasks ? tasks : shards; shard < shards; shard += tasks)); do
    on_given_processors work . --shard "$shard/$shards"
  done
}

# Slurm writes its notices of limits to the file that it opened, here or where the job started. That
# file becomes the log: under its new name, or through a link if it is on another file system.
open_log() {
  local name=$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log
  local opened=$start/sidon-$name log=logs/$name
  [[ ! -f sidon-$name ]] || opened=$run/sidon-$name
  mkdir -p logs
  if [[ -f $opened && ! $opened -ef $log ]]; then
    # A job that was queued again keeps what it said before.
    [[ ! -f $log ]] || cat "$log" >>"$opened"
    if ln -f -- "$opened" "$log" 2>/dev/null; then rm -- "$opened"; else ln -sf -- "$opened" "$log"; fi
  fi
  exec >>"$log" 2>&1
}

start=$PWD
role=${1:-}
if [[ $role == work || $role == collect ]]; then
  # The folder comes as an argument, since --chdir may start a job anywhere.
  run=${2:-$PWD}
  tasks=${3:-$tasks}
elif [[ -f $(dirname -- "$0")/plan.json ]]; then
  run=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
  submit "$@"
  exit
else
  role=first
  [[ -f $run/plan.json ]] || run=$PWD
fi

cd -- "$run"
run=$PWD
open_log
if [[ $role == first && $SLURM_ARRAY_TASK_ID == "$SLURM_ARRAY_TASK_MIN" ]]; then
  submit_collector || echo "Run sidon collect when the array has ended."
fi
if [[ $role == collect ]]; then collect; else work; fi

# shellcheck shell=bash disable=SC2154

# Runs this folder's plan as a Slurm job array, followed by a job that writes answer.json.
#   bash slurm.sh [sbatch options]    submits both, wherever the folder has been moved
#   sbatch [options] slurm.sh         submits the array, whose first task submits the other
# Submitting again resumes. Set SIDON if the program is elsewhere on the nodes.
set -euo pipefail
sidon=${SIDON:-$program}

collect_after() {
  local array=$1
  shift
  sbatch --parsable "$@" --array=0 --dependency="afterany:$array" slurm.sh collect
}

role=${1:-}
if [[ $role != work && $role != collect ]]; then
  if [[ -f $(dirname -- "$0")/plan.json ]]; then
    cd -- "$(dirname -- "$0")"
    array=$(sbatch --parsable "$@" slurm.sh work)
    collector=$(collect_after "${array%%;*}" "$@")
    echo "Submitted job array $array, and job $collector to collect it."
    exit
  fi
  cd -- "$run"
  role=first
fi

mkdir -p logs
exec >>"logs/$SLURM_ARRAY_JOB_ID-$SLURM_ARRAY_TASK_ID.log" 2>&1
if [[ $role == collect ]]; then
  status=0
  "$sidon" collect . --json >"logs/answer-$SLURM_JOB_ID" || status=$?
  mv "logs/answer-$SLURM_JOB_ID" answer.json
  exit "$status"
fi
if [[ $role == first && $SLURM_ARRAY_TASK_ID == "$SLURM_ARRAY_TASK_MIN" ]]; then
  collect_after "$SLURM_ARRAY_JOB_ID" || echo "Run sidon collect when the array has ended."
fi
exec "$sidon" work . --shard "$SLURM_ARRAY_TASK_ID/$shards" --threads "${SLURM_CPUS_PER_TASK:-1}"

#!/bin/bash
# One worker for each task of a job array, with clustersolver on the PATH:
#
#   CLUSTERSOLVER_SERVER=https://head-node:7411 sbatch --array=1-50 deploy/slurm/worker.sbatch
#
#SBATCH --job-name=clustersolver-worker
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=8
#SBATCH --mem=2G
#SBATCH --time=04:00:00
#SBATCH --requeue
#SBATCH --signal=B:TERM@60
set -euo pipefail
: "${CLUSTERSOLVER_SERVER:?set it to the address of the coordinator}"

# The token is in a file, because Slurm keeps a copy of a job's environment. After exec, the signal that comes a minute before the
# time limit reaches the worker itself, which hands in its jobs and leaves.
exec clustersolver worker \
  --token-file "${CLUSTERSOLVER_TOKEN_FILE:-$HOME/.config/clustersolver/worker-token}" \
  --threads "$SLURM_CPUS_PER_TASK" \
  --name "$SLURMD_NODENAME-$SLURM_JOB_ID" \
  --retry-for 10m

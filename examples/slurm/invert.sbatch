#!/usr/bin/env bash
# Submit with: sbatch invert.sbatch survey.gpkg
# If the job is cut short, submit it again: it resumes from its checkpoint.
#SBATCH --job-name=gisaem
#SBATCH --ntasks=16
#SBATCH --cpus-per-task=4
#SBATCH --mem-per-cpu=500M
#SBATCH --time=01:00:00
set -euo pipefail

# Load your site's MPI module first, such as: module load openmpi
srun --mpi=pmix gisaem invert "$1" --input survey --output models --staged

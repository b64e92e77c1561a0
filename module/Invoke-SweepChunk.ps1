<#
.SYNOPSIS
Runs some cases of a sweep folder. Each task of Invoke-SimulationSweep -Engine Slurm starts this.
#>
param([Parameter(Mandatory)] [string] $Folder, [Parameter(Mandatory)] [string] $ChunkFile)

Import-Module (Join-Path $PSScriptRoot 'MultiLane.psd1') -ErrorAction Stop
$cases = [int[]](Get-Content -LiteralPath $ChunkFile -ErrorAction Stop)
$null = Invoke-SimulationSweep -Path $Folder -Case $cases -ThreadCount ($env:SLURM_CPUS_PER_TASK ?? 1)

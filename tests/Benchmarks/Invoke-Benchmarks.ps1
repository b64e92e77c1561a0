<#
.SYNOPSIS
Measures the built module inside this PowerShell, beside the C baseline and SUMO where they are present.
Every figure is a median. Compare ratios from one run: absolute rates change with the machine and its load.
#>
param([string] $Filter)

$ErrorActionPreference = 'Stop'
$WarningPreference = $ProgressPreference = 'SilentlyContinue'
Import-Module MultiLane
. (Join-Path $PSScriptRoot '../../module/build/Tools.ps1')
. (Join-Path $PSScriptRoot 'Harness.ps1')

$scratch = New-Item -ItemType Directory (Join-Path ([IO.Path]::GetTempPath()) "multilane-bench-$PID")
try {
    $processor = (Test-Path /proc/cpuinfo) ? ((Select-String 'model name' /proc/cpuinfo)[0].Line -replace '.*:\s*') : $env:PROCESSOR_IDENTIFIER
    "$processor, $([Environment]::ProcessorCount) cores, AVX-512 $([Runtime.Intrinsics.X86.Avx512F]::IsSupported), PowerShell $($PSVersionTable.PSVersion)"
    Get-ChildItem $PSScriptRoot -Filter *.Bench.ps1 | Where-Object Name -Match $Filter |
        ForEach-Object { & $_.FullName -Scratch $scratch.FullName } |
        Format-Table @{ n = 'Work'; e = 'Work'; w = 58 }, @{ n = 'Median'; e = 'Median'; w = 20; a = 'Right' }, @{ n = 'Beside'; e = 'Beside'; w = 24; a = 'Right' },
            @{ n = 'Ratio'; e = 'Ratio'; w = 7; a = 'Right' }, @{ n = 'Target'; e = 'Target'; w = 8; a = 'Right' }, @{ n = 'Met'; e = 'Met'; w = 3 } |
        Out-String -Stream -Width 130
}
finally {
    Remove-Item $scratch -Recurse -Force
}

<#
.SYNOPSIS
Measures the built module inside this PowerShell, beside the C baseline and SUMO where they are present.
Every figure is a median. Compare ratios from one run: absolute rates change with the machine and its load.
#>
param([string] $Filter)

$ErrorActionPreference = 'Stop'
$WarningPreference = 'SilentlyContinue'
$ProgressPreference = 'SilentlyContinue'
Import-Module MultiLane
. (Join-Path $PSScriptRoot '../../module/build/Tools.ps1')
. (Join-Path $PSScriptRoot 'Harness.ps1')

$scratch = New-Item -ItemType Directory (Join-Path ([IO.Path]::GetTempPath()) "multilane-bench-$PID")
try {
    $processor = $env:PROCESSOR_IDENTIFIER
    if (Test-Path /proc/cpuinfo) {
        $processor = (Select-String 'model name' /proc/cpuinfo)[0].Line -replace '.*:\s*'
    }
    $hasAvx512 = [Runtime.Intrinsics.X86.Avx512F]::IsSupported
    "$processor, $([Environment]::ProcessorCount) cores, AVX-512 $hasAvx512, PowerShell $($PSVersionTable.PSVersion)"
    $columns = @(
        @{ Expression = 'Work'; Width = 58 }
        @{ Expression = 'Median'; Width = 22; Alignment = 'Right' }
        @{ Expression = 'Beside'; Width = 30; Alignment = 'Right' }
        @{ Expression = 'Ratio'; Width = 9; Alignment = 'Right' }
    )
    Get-ChildItem $PSScriptRoot -Filter *.Bench.ps1 | Where-Object Name -Match $Filter |
        ForEach-Object { & $_.FullName -Scratch $scratch.FullName } |
        Format-Table $columns |
        Out-String -Stream -Width 130
}
finally {
    Remove-Item $scratch -Recurse -Force
}

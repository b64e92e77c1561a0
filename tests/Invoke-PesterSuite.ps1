<#
.SYNOPSIS
Runs one folder of Pester files against the module on the module path, and exits non-zero unless all pass.
#>
param([ValidateSet('Pester', 'Install', 'Slurm')] [string] $Suite = 'Pester', [string] $Filter)

$ErrorActionPreference = 'Stop'
. (Join-Path $PSScriptRoot '../module/build/Tools.ps1')
Import-Module (Get-PesterManifest)

$configuration = New-PesterConfiguration
$configuration.Run.Path = @((Get-ChildItem (Join-Path $PSScriptRoot $Suite) -Filter *.Tests.ps1 | Where-Object Name -Match $Filter).FullName)
$configuration.Run.PassThru = $true
$ErrorActionPreference = 'Continue'
$result = Invoke-Pester -Configuration $configuration

$result.Skipped | ForEach-Object { "Skipped: $($_.ExpandedPath)" }
"${Suite}: $($result.PassedCount) passed, $($result.FailedCount) failed, $($result.SkippedCount) skipped"
exit ($result.Result -eq 'Passed' -and $result.PassedCount -gt 0 ? 0 : 1)

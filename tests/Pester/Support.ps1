# What the Pester files share.

Import-Module MultiLane
. "$PSScriptRoot/../../module/build/Tools.ps1"
$SharedData = [IO.Path]::GetFullPath("$PSScriptRoot/../../../shared/data")

# The first real-road case: a third of the road shut for an hour. Point-queue theory is exact for it.
function New-ClosureRoad($Flow = 4800) {
    New-Road -Units Metric -Length 20 -MaxSpeed 100, 100, 100 -JamDensity (400 / 3) | Set-RoadDemand -Flow $Flow |
        Add-LaneClosure -Lane 3 -From 16 -To 17 -StartTime 30min -EndTime 90min
}

function New-Freeway($Lanes = 3, $Flow = 3000, $Length = 10) {
    New-Road -Units Metric -Length $Length -MaxSpeed (@(100) * $Lanes) | Set-RoadDemand -Flow $Flow
}

# Skips the test, visibly, when the public data is not beside the checkout.
function Get-SharedFile($Name) {
    if (-not (Test-Path $SharedData)) {
        Set-ItResult -Skipped -Because 'the public data is not beside the checkout'
    }
    Join-Path $SharedData $Name
}

function New-TestFile([string[]] $Lines, $Name = 'table.csv', $Encoding = [Text.UTF8Encoding]::new($false)) {
    $path = Join-Path $TestDrive $Name
    [IO.File]::WriteAllText($path, ($Lines -join "`r`n") + "`r`n", $Encoding)
    $path
}

function Assert-Near([double[]] $Expected, [double] $Within, [double] $Percent) {
    $actual = @($input)
    $actual.Count | Should -Be $Expected.Count
    for ($i = 0; $i -lt $Expected.Count; $i++) {
        $actual[$i] | Should -Not -BeNullOrEmpty
        [math]::Abs($actual[$i] - $Expected[$i]) | Should -BeLessOrEqual ($Within + [math]::Abs($Expected[$i]) * $Percent / 100) -Because "$($actual[$i]) should be near $($Expected[$i])"
    }
}

function Assert-Refused([string] $Id, [scriptblock] $Command, [string] $Message = '*') {
    $ErrorActionPreference = 'Stop'
    $Command | Should -Throw -ErrorId "$Id,*" -ExpectedMessage $Message
}

# The warnings that a command gives, as one text.
function Get-Warnings([scriptblock] $Command) {
    $WarningPreference = 'Continue'
    (& $Command 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }) -join "`n"
}

function Use-Culture([cultureinfo] $Culture, [scriptblock] $Command) {
    $before = [cultureinfo]::CurrentCulture
    try { [cultureinfo]::CurrentCulture = $Culture; & $Command } finally { [cultureinfo]::CurrentCulture = $before }
}

$WarningPreference = $ProgressPreference = 'SilentlyContinue'

#Requires -Modules MultiLane

<#
.SYNOPSIS
Fits a road to all days but one, predicts the stations between two ends on that day, and pools the errors over
the lanes. Without -Data it makes up three days, by simulating single vehicles.
#>
param(
    [psobject[]] $Data,
    [string] $Upstream = 'A',
    [string] $Downstream = 'C',
    [switch] $Train,
    [double] $CapacityDrop = 0,
    [double] $CapacityFloor = 0.9
)

$ErrorActionPreference = 'Stop'

function New-MadeUpDay([int] $Day) {
    $demand = foreach ($hour in 6..8) {
        [pscustomobject]@{ Time = "2026-06-0$Day 0${hour}:00"; Count = 4300 + 150 * $Day }
    }
    New-Road -Units Metric -Length 12 -MaxSpeed 95, 105, 115 | Set-RoadDemand -Demand $demand |
        Add-LaneClosure -Lane 3 -From 11 -To 11.5 -StartTime 30min -EndTime 75min |
        Add-Detector -Position 8, 9, 10 -Name A, B, C -Interval 30 |
        Invoke-MicroSimulation -Seed $Day -Output Detector
}

function Get-Pooled([double[]] $Errors) {
    $meanSquare = ($Errors.ForEach({ $_ * $_ }) | Measure-Object -Average).Average
    [math]::Round([math]::Sqrt($meanSquare), 1)
}

$Data ??= 1..3 | ForEach-Object { New-MadeUpDay $_ }
$days = $Data | Group-Object { $_.Clock.ToString('yyyy-MM-dd') }
foreach ($day in $days) {
    $others = $days.Where({ $_.Name -ne $day.Name }).Group
    $training = $Train ? @{ TrainingData = $others } : @{}
    $scores = $others | Measure-SpeedLaw -CapacityFloor $CapacityFloor | New-Road -CapacityDrop $CapacityDrop |
        Compare-DetectorData -Data $day.Group -Upstream $Upstream -Downstream $Downstream @training
    $shareErrors = $scores | ForEach-Object { 100 * [math]::Abs($_.LaneShare - $_.MeasuredLaneShare) }
    [pscustomobject]@{
        Day              = $day.Name
        Plain            = Get-Pooled $scores.SpeedRmse
        NoLaneChanges    = Get-Pooled $scores.IndependentSpeedRmse
        Corrected        = Get-Pooled $scores.CorrectedSpeedRmse
        Interpolation    = Get-Pooled $scores.BaselineSpeedRmse
        WorstSharePoints = [math]::Round(($shareErrors | Measure-Object -Maximum).Maximum, 1)
        LaneChangeRate   = $scores[0].LaneChangeRate
    }
}

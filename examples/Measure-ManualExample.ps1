#Requires -Modules MultiLane

<#
.SYNOPSIS
Runs example 4 of the Highway Capacity Manual 7, chapter 25, and gives each period's speed beside the book's.
.DESCRIPTION
The figures are the book's, as the GitHub repository crosstraffic/transportations-library transcribes them. Six miles
of three lanes have three pairs of ramps and, between the middle pair, a fourth lane. One lane is shut on the last mile.
#>
param([ValidateSet('Macro', 'Micro')] [string] $Model = 'Macro')

$ErrorActionPreference = 'Stop'
$period = 900

function ConvertTo-Demand([double[]] $Flows) {
    0..4 | ForEach-Object { @{ Time = $_ * $period; Flow = $Flows[$_] } }
}

$zoneSpeed = (Get-WorkZoneCapacity 3 2 -Barrier Drums -SpeedLimit 55 -UsualSpeedLimit 60 -RampDensity 1).FreeSpeed
$lanes = @{ MaxSpeed = 60, 60, 60, 60; Capacity = 6748 / 3; JamDensity = 185.8 }
$road = New-Road -Units US -Length 6 @lanes -CapacityDrop 0.07 |
    Set-RoadDemand -Demand (ConvertTo-Demand 4505, 4955, 5225, 4685, 3785) |
    Add-OnRamp 1 -Demand (ConvertTo-Demand 450, 540, 630, 360, 180) |
    Add-OffRamp 2 -Demand (ConvertTo-Demand 270, 360, 270, 270, 270) |
    Add-LaneGain 1 3 |
    Add-OnRamp 3 -Demand (ConvertTo-Demand 540, 720, 810, 360, 270) |
    Add-OffRamp 3.5 -Demand (ConvertTo-Demand 360, 360, 360, 360, 180) |
    Add-LaneDrop 1 3.5 |
    Add-OnRamp 4.5 -Demand (ConvertTo-Demand 450, 540, 630, 450, 270) |
    Add-OffRamp 5 -Demand (ConvertTo-Demand 270, 270, 450, 270, 180) |
    Add-LaneClosure 2 -From 5 -To 6 -QueueDischarge (3714 / 2) |
    Add-SpeedLimit $zoneSpeed -From 5 -To 6 |
    Add-Detector 5.5 -Interval $period |
    Set-RoadDensity -Steady

# The book's queue outgrows the road and the five periods too, so those warnings are expected.
$run = $road | & "Invoke-${Model}Simulation" -Output Result -SampleInterval 30s -WarningAction Ignore

$bookSpeeds = 39.2, 21.8, 11.5, 11.3, 13.7
foreach ($index in 0..4) {
    $start = $index * $period

    # A period's speed is its vehicle-miles over its vehicle-hours. The samples at its two ends count half.
    $vehicles = 0
    $miles = 0
    foreach ($row in $run.Lane.Where({ $_.Time -ge $start -and $_.Time -le $start + $period })) {
        $weight = $row.Time % $period -eq 0 ? 0.5 : 1
        $vehicles += $weight * $row.Vehicles
        $miles += $weight * $row.Vehicles * $row.MeanSpeed
    }

    [pscustomobject]@{
        Period    = $index + 1
        BookSpeed = $bookSpeeds[$index]
        Speed     = [math]::Round($miles / $vehicles, 1)
        Discharge = [math]::Round(($run.Detector.Where({ $_.Time -eq $start }) | Measure-Object Flow -Sum).Sum)
    }
}

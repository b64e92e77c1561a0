#Requires -Modules MultiLane

<#
.SYNOPSIS
Reruns every experiment of Piu, Herty and Puppo, and gives the paper's value beside ours.
#>
param([int] $Runs = 100)

$ErrorActionPreference = 'Stop'

function New-Line([string] $Experiment, [string] $Quantity, [string] $Paper, [string] $Ours) {
    [pscustomobject]@{ Experiment = $Experiment; Quantity = $Quantity; Paper = $Paper; MultiLane = $Ours }
}

function Format-Numbers([double[]] $Numbers, [string] $Format, [string] $Joint = ', ') {
    $Numbers.ForEach({ $_.ToString($Format, [cultureinfo]::InvariantCulture) }) -join $Joint
}

# The mean and deviation, over the seeds, of the vehicles that end in lane 2. A full lane holds 150.
function Measure-FastLane([MultiLane.Road] $Road) {
    $rows = $Road | Invoke-SimulationSweep -Model Micro -Seed (1..$Runs) -Duration 100
    $counts = $rows.MeanDensity2.ForEach({ 150 * $_ }) | Measure-Object -Average -StandardDeviation
    Format-Numbers $counts.Average, $counts.StandardDeviation F1 ' ± '
}

$consistencyTests = @(
    @{ Name = 'Consistency1'; Densities = '0.70, 0.50'; Vehicles = 76 }
    @{ Name = 'Consistency2'; Densities = '0.50, 0.50'; Vehicles = 78 }
)
foreach ($test in $consistencyTests) {
    $road = Get-RoadScenario $test.Name
    $lanes = $road | Invoke-MacroSimulation
    New-Line $test.Name 'macro densities' $test.Densities (Format-Numbers $lanes.MeanDensity F4)
    New-Line $test.Name 'micro vehicles in lane 2' $test.Vehicles (Measure-FastLane $road)
    $slowRate = New-Road -MaxSpeed $road.MaxSpeed -Density $road.Density -LaneChangeRate 1
    New-Line $test.Name 'the same at a rate of 1' $test.Vehicles (Measure-FastLane $slowRate)
}

$lanes = New-Road -MaxSpeed 0.7, 1 -Density 0.66, 0.33 | Invoke-MacroSimulation -Duration 100
New-Line Consistency2 'macro, from 0.66, 0.33' '0.50, 0.50' (Format-Numbers $lanes.MeanDensity F4)

foreach ($road in Get-RoadScenario GlobalPerturbation*) {
    $state = $road | Invoke-MacroSimulation | Get-EquilibriumClass
    $densities = Format-Numbers $state.Density1, $state.Density2 F4
    New-Line $road.Name "densities, class $($state.Class)" '0.27, 0.49' $densities
}

$lanes = Get-RoadScenario LocalPerturbation | Invoke-MacroSimulation
New-Line LocalPerturbation 'mean densities' '0.144, 0.399' (Format-Numbers $lanes.MeanDensity F4)
New-Line LocalPerturbation 'deviations' '0.004, 0.002' (Format-Numbers $lanes.DensityStdDev F4)

$closureTests = @(
    @{ Name = 'LaneClosure1'; Lane2 = 'tends to 0.5' }
    @{ Name = 'LaneClosure2'; Lane2 = '0.5 at the closure' }
)
foreach ($test in $closureTests) {
    $result = Get-RoadScenario $test.Name | Invoke-MacroSimulation -Output Result
    $tail = $result.Cell.Where({ $_.Lane -eq 3 -and $_.Density -gt 0.6 })[0].Position
    New-Line $test.Name 'queue tail in lane 3' 'moves upstream' (Format-Numbers $tail F2)
    $middle = Format-Numbers $result.Lane[1].MeanDensity, $result.Lane[1].MaxDensity F3
    New-Line $test.Name 'lane 2, mean and highest' $test.Lane2 $middle
}

$lanes = New-Road -MaxSpeed 0.6, 0.7, 1 -Density 0.4, 0.1, 0 -Start -0.5 -Boundary Open -LaneChangeRate 45 |
    Set-RoadDensity 0.2 -Lane 3 -To 0 |
    Add-LaneClosure -Lane 3 -From 0 -To 0.25 |
    Invoke-MacroSimulation -Duration 1.2 -CellCount 1000 -Cfl 0.99
New-Line LaneClosure2 'highest at a rate of 45' '0.5 at the closure' (Format-Numbers $lanes[1].MaxDensity F3)

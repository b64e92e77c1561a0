#Requires -Modules MultiLane

<#
.SYNOPSIS
Reruns every experiment of Piu, Herty and Puppo, and gives the paper's value beside ours.
#>
param([int] $Runs = 100)

$ErrorActionPreference = 'Stop'

function New-Line([string] $Experiment, [string] $Quantity, [string] $Paper, [double[]] $Ours, [string] $Format, [string] $Joint = ', ') {
    [pscustomobject]@{ Experiment = $Experiment; Quantity = $Quantity; Paper = $Paper; MultiLane = $Ours.ForEach({ $_.ToString($Format, [cultureinfo]::InvariantCulture) }) -join $Joint }
}

foreach ($test in @{ Name = 'Consistency1'; Densities = '0.70, 0.50'; Count = 76 }, @{ Name = 'Consistency2'; Densities = '0.50, 0.50'; Count = 78 }) {
    $road = Get-RoadScenario $test.Name
    New-Line $test.Name 'macro densities' $test.Densities ($road | Invoke-MacroSimulation).MeanDensity 'F4'

    # A full lane holds 150 vehicles.
    $counts = ($road | Invoke-SimulationSweep -Model Micro -Seed (1..$Runs)).MeanDensity2.ForEach({ 150 * $_ }) | Measure-Object -Average -StandardDeviation
    New-Line $test.Name 'micro vehicles in lane 2' $test.Count ($counts.Average, $counts.StandardDeviation) 'F1' ' ± '
}

foreach ($road in Get-RoadScenario GlobalPerturbation*) {
    $state = $road | Invoke-MacroSimulation | Get-EquilibriumClass
    New-Line $road.Name "densities, class $($state.Class)" '0.27, 0.49' ($state.Density1, $state.Density2) 'F4'
}

$lanes = Get-RoadScenario LocalPerturbation | Invoke-MacroSimulation
New-Line LocalPerturbation 'mean densities' '0.144, 0.399' $lanes.MeanDensity 'F4'
New-Line LocalPerturbation 'deviations' '0.004, 0.002' $lanes.DensityStdDev 'F4'

foreach ($test in @{ Name = 'LaneClosure1'; Lane2 = 'tends to 0.5' }, @{ Name = 'LaneClosure2'; Lane2 = '0.5 at the closure' }) {
    $result = Get-RoadScenario $test.Name | Invoke-MacroSimulation -Output Result
    New-Line $test.Name 'queue tail in lane 3' 'moves upstream' $result.Cell.Where({ $_.Lane -eq 3 -and $_.Density -gt 0.6 })[0].Position 'F2'
    New-Line $test.Name 'lane 2, mean and highest' $test.Lane2 ($result.Lane[1].MeanDensity, $result.Lane[1].MaxDensity) 'F3'
}

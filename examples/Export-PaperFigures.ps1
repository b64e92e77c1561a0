#Requires -Modules MultiLane

<#
.SYNOPSIS
Redraws the figures of the results of Piu, Herty and Puppo as SVG files.
#>
param([string] $Folder = 'paper-figures')

$ErrorActionPreference = 'Stop'
$null = New-Item -ItemType Directory -Force $Folder

function Export-Figure([string] $Name, [psobject[]] $Rows, [hashtable] $Options = @{}) {
    $Rows | Export-TrafficPlot -Path (Join-Path $Folder "$Name.svg") -Force -PassThru @Options
}

$ring = Get-RoadScenario Consistency1
Export-Figure 'speed-laws' $ring
Export-Figure 'phase-portrait' $ring @{ Kind = 'Phase' }
Export-Figure 'consistency' ($ring | Compare-Simulation -Duration 0.5 -SampleInterval 0.01)
Export-Figure 'consistency-vehicles' ($ring | Invoke-MicroSimulation -Duration 0.5 -SampleInterval 0.01 -Output Vehicle)

foreach ($road in Get-RoadScenario GlobalPerturbation*) {
    $lanes = $road | Invoke-MacroSimulation -SampleInterval 0.25
    Export-Figure $road.Name $lanes @{ Title = "$($road.Name): the return to class A" }
}

$bump = Get-RoadScenario LocalPerturbation | Invoke-MacroSimulation -Output Result
Export-Figure 'LocalPerturbation-profiles' $bump @{ Time = 0, 0.2024, 0.5088, 1.0035, 2.511, 5 }
Export-Figure 'LocalPerturbation' $bump

foreach ($road in Get-RoadScenario LaneClosure*) {
    $result = $road | Invoke-MacroSimulation -Output Result
    Export-Figure $road.Name $result @{ Title = "$($road.Name): density in each lane" }
}

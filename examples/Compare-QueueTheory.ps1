#Requires -Modules MultiLane

<#
.SYNOPSIS
Gives the delay of a closure, in vehicle-hours, by point-queue theory and by both models. The roads are made up.
.PARAMETER CountsPath
The hourly I-94 counts of April 2018, which are not part of the module. Without them only the first case runs.
#>
param([string] $CountsPath)

$ErrorActionPreference = 'Stop'
$laneCapacity = 2000
$freeSpeed = 100

function New-EqualLanes([int] $Count, [double] $Length) {
    New-Road -Units Metric -Length $Length -MaxSpeed (@($freeSpeed) * $Count) -JamDensity (400 / 3)
}

# A queue of no length at the closure, second by second. The delay is the area under it.
function Get-PointQueueDelay([MultiLane.Road] $Road, [double[]] $HourlyFlows) {
    $closure = $Road.Closures[0]
    $approach = 3600 * $closure.From / $freeSpeed
    $queue = 0.0
    $vehicleSeconds = 0.0
    for ($second = 0; $second -lt 3600 * $HourlyFlows.Count; $second++) {
        $arrival = $second + $approach
        $isClosed = $arrival -ge $closure.StartTime -and $arrival -lt $closure.EndTime
        $openLanes = $isClosed ? $Road.LaneCount - $closure.Lane.Count : $Road.LaneCount
        $growth = ($HourlyFlows[[math]::Floor($second / 3600)] - $openLanes * $laneCapacity) / 3600
        $queue = [math]::Max(0.0, $queue + $growth)
        $vehicleSeconds += $queue
    }
    $vehicleSeconds / 3600
}

function Compare-Delay([string] $Case, [MultiLane.Road] $Road, [double[]] $HourlyFlows) {
    $run = @{ Road = $Road; Duration = 3600 * $HourlyFlows.Count; Output = 'Summary' }
    [pscustomobject]@{
        Case   = $Case
        Theory = [math]::Round((Get-PointQueueDelay $Road $HourlyFlows), 1)
        Macro  = [math]::Round((Invoke-MacroSimulation @run).DelayHours, 1)
        Micro  = [math]::Round((Invoke-MicroSimulation @run -Seed 1).DelayHours, 1)
    }
}

$steady = New-EqualLanes 3 20 | Set-RoadDemand -Flow 4800 |
    Add-LaneClosure -Lane 3 -From 16 -To 17 -StartTime 30min -EndTime 90min
Compare-Delay 'One lane of three for an hour' $steady 4800, 4800, 4800

if ($CountsPath) {
    # The counts go on past midnight, so that the night's queue clears.
    $counts = Import-TrafficDemand $CountsPath -From 2018-04-10 -To '2018-04-11 03:00'
    $road = New-EqualLanes 4 30 | Set-RoadDemand -Demand $counts
    $midday = $road | Add-LaneClosure -Lane 3, 4 -From 25 -To 26 -StartTime 10h -EndTime 13h
    $night = $road | Add-LaneClosure -Lane 2, 3, 4 -From 25 -To 26 -StartTime 20h -EndTime 24h
    Compare-Delay 'I-94, two lanes from 10:00 to 13:00' $midday $counts.Flow
    Compare-Delay 'I-94, three lanes from 20:00 to 24:00' $night $counts.Flow
}

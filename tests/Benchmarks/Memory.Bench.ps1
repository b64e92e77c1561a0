param([string] $Scratch)

# All that the run allocates, which is no less than its peak.
function Measure-Bytes([scriptblock] $Work) {
    $null = & $Work
    $before = [GC]::GetTotalAllocatedBytes($true)
    $null = & $Work
    [GC]::GetTotalAllocatedBytes($true) - $before
}

$ring = New-BaselineRoad
foreach ($order in 1, 2) {
    $bytes = Measure-Bytes {
        $ring | Invoke-MacroSimulation -CellCount 1e6 -Duration 5e-5 -Order $order -Output Summary
    }
    New-Figure "Memory, macro, order $order" ($bytes / 3e6) 'B/lane-cell'
}

$vehicles = New-MicroRing 1e6
$bytes = Measure-Bytes { $vehicles | Invoke-MicroSimulation -Duration 20 -Output Summary }
New-Figure 'Memory, micro' ($bytes / 1e6) 'B/vehicle'

$road = New-Road -Units Metric -Length 30 -MaxSpeed 100, 100, 100 | Set-RoadDemand -Flow 4800 |
    Add-LaneClosure -Lane 3 -From 25 -To 26 -StartTime 1h -EndTime 2h
$day = Measure-Bytes { $road | Invoke-MacroSimulation -Duration '1d' -Output Summary }
$month = Measure-Bytes { $road | Invoke-MacroSimulation -Duration '30d' -Output Summary }
New-Figure 'Memory, a real road for 30 days' ($month / 1e3) 'kB' ($day / 1e3) 'for 1 day'

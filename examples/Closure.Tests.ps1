#Requires -Modules MultiLane

# A planned closure as a Pester test. The counts and the road are made up.

BeforeAll {
    $road = New-Road -Units Metric -Length 20 -MaxSpeed 100, 100, 100 |
        Set-RoadDemand -Demand (Import-TrafficDemand (Join-Path $PSScriptRoot 'data/counts.csv')) -Position 16
    $night = @{ StartTime = '2026-06-02 19:00'; EndTime = '2026-06-03 05:00' }
    $run = $road | Add-LaneClosure -Lane 3 -From 16 -To 17 -Barrier Cones -Night @night |
        Invoke-MacroSimulation -Output Summary
}

Describe 'Resurfacing on Tuesday night' {
    It 'keeps the queue under 1 km' { $run | Assert-QueueWithin 1km }
    It 'delays nobody by more than 5 minutes' { $run | Assert-DelayWithin -MaxDelayMinutes 5 }
    It 'loses no vehicle' { $run | Assert-VehicleConservation }
}

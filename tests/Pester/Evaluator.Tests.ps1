# The planners use the link model; a row must still say what a run of its closure on fine cells does.

BeforeDiscovery { . "$PSScriptRoot/Planning.ps1" }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/RandomFreeway.ps1"
    . "$PSScriptRoot/Planning.ps1"

    $Fine = @{ CellLength = '25m' }

    # Within 0.5% or 1 veh·h, and 100 m.
    function Assert-LikeFullRun($Road, $Windows) {
        $without = Invoke-Plan $Road $null $Fine
        foreach ($window in $Windows) {
            $full = Invoke-Plan $Road $window $Fine
            $added = $full.DelayHours - $without.DelayHours
            $window.AddedDelayHours | Assert-Near $added -Within ([math]::Max(1.0, 0.005 * $added))
            $window.MaxQueueLength | Assert-Near $full.MaxQueueLength -Within 0.1
        }
    }
}

Describe 'A window beside its full run' {
    It 'on a road of the kind <_>' -ForEach $RoadKinds {
        $kind = $_
        $delays = foreach ($seed in $Seeds) {
            $road = New-PlanningRoad $kind (Get-RandomFlows $seed 8)
            foreach ($lanes in 3, (2, 3)) {
                $windows = $road | Find-ClosureWindow @Zone -Lane $lanes -WorkDuration 90min @Fine |
                    Where-Object QueueCleared
                Assert-LikeFullRun $road $windows
                $windows.AddedDelayHours
            }
        }
        $delays.Where({ $_ -gt 100 }).Count | Should -BeGreaterThan 5
    }

    It 'with a speed in the zone' {
        $road = New-PlanningRoad Plain (Get-RandomFlows 1 8)
        Assert-LikeFullRun $road ($road | Find-ClosureWindow @Zone -Lane 3 -WorkDuration 2h -Speed 60 @Fine)[0..7]
    }

    It 'on random freeways with every feature' {
        $all = (1..6).ForEach({ Compare-WithCells $_ })
        $all.Where({ -not (Test-Agreement $_) }) | Should -BeNullOrEmpty
        $all.Where({ $_.CellsDelay -gt 10 }).Count | Should -BeGreaterThan 2
    }

    It 'in a day of I-94' {
        $demand = Import-TrafficDemand (Get-PublicFile i94-hourly/*.csv) -From 2018-04-10 -To 2018-04-11
        $road = New-Road -Units Metric -Length 30 -MaxSpeed 100, 100, 100, 100 | Set-RoadDemand -Demand $demand
        $windows = $road | Find-ClosureWindow -Lane 3, 4 -From 28 -To 29 -WorkDuration 4h @Fine
        $windows | Should -HaveCount 21
        Assert-LikeFullRun $road $windows
    }
}

Describe 'The cost of a window' {
    It 'has its parts apart' {
        $road = New-Road -Units Metric -Length 30 -MaxSpeed 100, 100, 100 -Capacity 2000 -HeavyVehicleShare 0.25 |
            Set-RoadDemand -Flow 4800 | Add-Detour 10 -ExtraTime 10min -ExtraLength 4
        $prices = @{ ValueOfTime = 30; TruckValueOfTime = 50; OperatingCost = 0.4; TruckOperatingCost = 0.8 }
        $row = $road | Find-ClosureWindow -Lane 3 -From 28 -To 29 -WorkDuration 4h -Capacity 2000 -LatestStart 0 @prices
        $row.VehiclesDiverted | Should -BeGreaterThan 2000
        $onDetour = $row.VehiclesDiverted / 6
        $onRoad = $row.AddedDelayHours - $onDetour
        $row.CarCost, $row.TruckCost | Assert-Near (0.75 * 30 * $onRoad), (0.25 * 50 * $onRoad)
        $row.DetourTimeCost, $row.DetourDistanceCost | Assert-Near (35 * $onDetour), (0.5 * 4 * $row.VehiclesDiverted)
        $row.Cost | Assert-Near ($row.CarCost + $row.TruckCost + $row.DetourTimeCost + $row.DetourDistanceCost)
    }
}

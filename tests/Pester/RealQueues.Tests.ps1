# Breakdown, detours, trucks, exits by flow and a zone's speed. Expected values are those of point queues.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $work = @{ Lane = 3; From = 28; To = 29; StartTime = '1h'; EndTime = '5h' }
    $breaksDown = @{ Capacity = 1900; QueueDischarge = 1650 }

    function New-Surge([double] $Flow, [double] $Peak) {
        @{ Time = 0; Flow = $Flow }, @{ Time = 7200; Flow = $Peak }, @{ Time = 9000; Flow = $Flow },
        @{ Time = 30000; Flow = $Flow }
    }

    function New-LongRoad([hashtable] $Options = @{}) {
        New-Road -Units Metric -Length 30 -MaxSpeed 100, 100, 100 @Options
    }
}

Describe 'Real queues in the <_> model' -ForEach 'Macro', 'Micro' {
    BeforeAll {
        $model = $_

        # Single vehicles break down about a minute late, since a queue must first be told from a platoon.
        $vehicle = $model -eq 'Micro' ? 1 : 0
        $percent = 2 + 3 * $vehicle

        filter Invoke-Model($Output = 'Summary', $Duration = '7h', $CellLength = 0.1) {
            & "Invoke-${model}Simulation" -Road $_ -Output $Output -Duration $Duration -CellLength $CellLength
        }

        filter Get-Flows($Position, $Interval, $Duration = '7h') {
            $rows = $_ | Add-Detector $Position -Interval $Interval | Invoke-Model Detector $Duration
            $rows | Group-Object Time | ForEach-Object { ($_.Group | Measure-Object Flow -Sum).Sum }
        }
    }

    Context 'Breakdown' {
        It 'does not come from the cones, at <_> veh/h' -ForEach 3500, 3750 {
            $road = New-LongRoad | Set-RoadDemand $_ | Add-LaneClosure @work @breaksDown
            ($road | Invoke-Model).DelayHours | Assert-Near 0 -Within (1e-6 + 10 * $vehicle)
        }

        It 'lasts from a surge until the queue is gone' {
            # From 2:16:48, 900 and then 200 veh/h queue; the 893 left at 5:00 leave at 2,500 veh/h.
            $road = New-LongRoad | Set-RoadDemand -Demand (New-Surge 3500 4200)
            ($road | Add-LaneClosure @work @breaksDown | Invoke-Model).DelayHours | Assert-Near 1764 -Percent $percent
            ($road | Add-LaneClosure @work -Capacity 1900 | Invoke-Model).DelayHours | Assert-Near 117 -Percent $percent
        }

        It 'ends with its queue, and the capacity is back' {
            $flows = 4200, 2000, 3700, 3700
            $demand = 0..3 | ForEach-Object { @{ Time = 1800 * $_; Flow = $flows[$_] } }
            $road = New-Freeway | Set-RoadDemand -Demand $demand | Set-RoadDensity -Steady |
                Add-LaneClosure 3 -From 8 -To 9 @breaksDown
            ($road | Get-Flows 9.5 30min 2h)[3] | Assert-Near 3700 -Within (1e-6 + 6 * $vehicle)
        }

        It 'takes the road''s drop at <Name>' -ForEach @(
            @{ Name = 'a lane drop'; Capacity = 4000; Edit = { $_ | Add-LaneDrop 3 8 } }
            @{ Name = 'a merge'; Capacity = 6000; Edit = { $_ | Add-OnRamp 8 1500 } }
            @{ Name = 'a closure'; Capacity = 3600; Edit = { $_ | Add-LaneClosure 3 -From 8 -To 8.04 -Capacity 1800 } }
            @{ Name = 'work at the entry'; Capacity = 4000; Edit = { $_ | Add-LaneClosure 3 -From 0 -To 1 } }
        ) {
            $road = New-Road -Units Metric -MaxSpeed 100, 100, 100 -CapacityDrop 0.1 | Set-RoadDemand 5000
            ($road | ForEach-Object $Edit | Get-Flows 9 30min 1h)[1] |
                Assert-Near (0.9 * $Capacity) -Within (1e-6 + 6 * $vehicle)
        }

        It 'does not carry over to later work at the same place' {
            $demand = @{ Time = 0; Flow = 4200 }, @{ Time = 1800; Flow = 3500 }, @{ Time = 10800; Flow = 3500 }
            $place = @{ Lane = 3; From = 8; To = 9 } + $breaksDown
            $road = New-Freeway | Set-RoadDemand -Demand $demand | Add-LaneClosure @place -EndTime 30min |
                Add-LaneClosure @place -StartTime 90min
            ($road | Get-Flows 9.5 1h 3h)[2] | Assert-Near 3500 -Within (1e-6 + 3 * $vehicle)
        }
    }

    Context 'A detour' {
        BeforeAll { $closed = New-LongRoad | Set-RoadDemand 4800 | Add-LaneClosure @work }

        It 'holds the delay at its extra time' {
            # Diversion starts once 4,000 × (10.8 + 10 min) = 1,387 vehicles are ahead, 864 of them there already. That
            # is 0.653 h into the work, and 800 veh/h then leave until it ends.
            $summary = $closed | Add-Detour 10 10min -ExtraLength 3 | Invoke-Model
            $summary.VehiclesDiverted | Assert-Near (800 * (4 - 0.653)) -Percent 0.5
            $summary.MaxDelayMinutes | Assert-Near 10 -Percent 1
            $summary.DelayHours | Assert-Near 3000 -Percent 5
            ($summary.DetourHours * 6), ($summary.DetourDistance / 3) | Assert-Near (@($summary.VehiclesDiverted) * 2)
            $summary | Assert-VehicleConservation -Tolerance 1e-12
        }

        It 'settles without oscillating' {
            $flows = $closed | Add-Detour 10 10min | Get-Flows 11 5min
            $flows[24..58] | Assert-Near (@(4000) * 35) -Within (1 + 60 * $vehicle)
        }

        It 'holds it with <Name> before the work' -ForEach @(
            @{ Name = 'a ramp inside the queue'; Edit = { $_ | Add-OnRamp 26 600 } }
            @{ Name = 'a ramp and an exit'; Edit = { $_ | Add-OnRamp 15 600 | Add-OffRamp 25 0.1 } }
            @{ Name = 'a second detour as good'; Edit = { $_ | Add-Detour 5 10min } }
        ) {
            ($closed | Add-Detour 10 10min | ForEach-Object $Edit | Invoke-Model).MaxDelayMinutes |
                Assert-Near 10 -Percent 2
        }

        It 'gives way to the next best when it is full' {
            $road = $closed | Add-Detour 10 10min -Capacity 400 | Add-Detour 5 15min
            ($road | Invoke-Model).MaxDelayMinutes | Assert-Near 15 -Percent 2
            ($road | Get-Flows 9 1h)[3] - ($road | Get-Flows 11 1h)[3] | Assert-Near 400 -Within (1 + 10 * $vehicle)
        }

        It 'takes no more than its share, even of a road that is all but shut' {
            $road = New-Freeway -Flow 600 | Set-RoadDensity -Steady |
                Add-LaneClosure 2, 3 -From 9 -To 10 -Capacity 100 | Add-Detour 1 10min -MaxShare 0.3
            ($road | Get-Flows 2 30min 1h)[1] | Assert-Near 420 -Within (1e-6 + 2 * $vehicle)
        }

        It 'warns that drivers leave even for a brief stop of the whole road' {
            $road = New-Freeway -Flow 600 | Add-Detour 1 1h |
                Add-LaneClosure 1, 2, 3 -From 9 -To 10 -StartTime 30min -EndTime 35min
            Get-Warnings { $road | Invoke-Model } | Should -BeLike '*do not know when it opens*'
        }

        It 'is not taken on a free road' {
            (New-Freeway -Flow 5500 | Add-Detour 2 5min | Invoke-Model -Duration 1h).VehiclesDiverted | Should -Be 0
        }
    }

    Context 'An exit given as a flow' {
        It 'takes its counts on a free road, whatever the entry does' {
            $entry = @{ Time = 0; Flow = 3000 }, @{ Time = 900; Flow = 5000 }, @{ Time = 1800; Flow = 2000 }
            $exit = @{ Time = 0; Flow = 400 }, @{ Time = 900; Flow = 900 }, @{ Time = 1800; Flow = 100 }
            $road = New-Freeway | Set-RoadDemand -Demand $entry | Set-RoadDensity -Steady | Add-OffRamp 2 0.1 |
                Add-OnRamp 4 600 | Add-OffRamp 8 -Demand $exit
            $before = $road | Get-Flows 7.99 15min 45min
            $after = $road | Get-Flows 8 15min 45min

            # The scheme smears a step in the flow over some seconds, during which the share is that of one side.
            0..2 | ForEach-Object { $before[$_] - $after[$_] } | Assert-Near 400, 900, 100 -Within (5 + 8 * $vehicle)
        }

        It 'takes that share of those who arrive behind a queue' {
            $road = New-Freeway -Flow 5000 | Add-OffRamp 8 -Flow 1000 | Add-LaneClosure 2, 3 -From 9 -To 10
            ($road | Get-Flows 7 30min 1h)[1] | Assert-Near (2000 / 0.8) -Within (1e-3 + 10 * $vehicle)
        }
    }
}

Describe 'Breakdown' {
    It 'is the same in cells of <_> km, with a ramp just inside the zone' -ForEach 0.02, 0.1, 0.4 {
        # The ramp's surge breaks the merge down, and 3,400 + 300 veh/h then keep it so.
        $ramp = @{ Time = 0; Flow = 600 }, @{ Time = 600; Flow = 300 }, @{ Time = 3600; Flow = 300 }
        $road = New-Freeway -Flow 3400 | Set-RoadDensity -Steady | Add-LaneClosure 3 -From 8 -To 9 @breaksDown |
            Add-OnRamp 8.04 -Demand $ramp | Add-Detector 9.6 -Interval 30min
        $rows = $road | Invoke-MacroSimulation -Duration 1h -CellLength $_ -Output Detector | Where-Object Time
        ($rows | Measure-Object Flow -Sum).Sum | Assert-Near 3300 -Within 1e-6
    }
}

Describe 'Trucks' {
    It 'lower the defaults, and no figure that was given' {
        $trucks = @{ HeavyVehicleShare = 0.25; HeavyVehicleEquivalent = 3 }
        $road = New-LongRoad $trucks
        $road.Capacity[0], $road.JamDensity[0] | Assert-Near (2000 / 1.5), (118 / 1.5)
        $given = New-LongRoad ($trucks + @{ Capacity = 1800; JamDensity = 100 })
        $given.Capacity[0], $given.JamDensity[0] | Assert-Near 1800, 100
    }

    It 'lower the work zone''s formula, and split the cost' {
        $road = New-LongRoad @{ HeavyVehicleShare = 0.1 } | Set-RoadDemand 4000
        $search = @{ Lane = 3; From = 28; To = 29; WorkDuration = '1h'; LatestStart = 0 }
        $window = $road | Find-ClosureWindow @search -ValueOfTime 30 -TruckValueOfTime 50
        $window.Capacity | Assert-Near (1977.5 / 1.1)
        $hours = $window.AddedDelayHours
        $window.CarCost, $window.TruckCost, $window.Cost | Assert-Near (27 * $hours), (5 * $hours), (32 * $hours)
    }
}

Describe 'Find-ClosureWindow' {
    BeforeAll { $search = @{ Lane = 3; From = 28; To = 29; WorkDuration = '4h'; Duration = '9h' } }

    It 'takes the formula''s discharge throughout on a road with a capacity drop' {
        $road = New-LongRoad @{ CapacityDrop = 0.07; HeavyVehicleShare = 0.08 } | Set-RoadDemand 3500
        $window = $road | Find-ClosureWindow @search -LatestStart 0 -Barrier Cones
        $discharge = (1977.5 - 194) / 1.08
        $window.Capacity, $window.QueueDischarge | Assert-Near $discharge, $discharge

        # A point queue grows for four hours, and drains at the road's capacity once the bottleneck is gone.
        $waiting = 4 * (3500 - 2 * $discharge)
        $draining = $waiting / (6000 / 1.08 - 3500)
        $window.AddedDelayHours | Assert-Near ($waiting * (4 + $draining) / 2) -Percent 1
    }

    It 'charges the time lost at the zone''s speed' {
        $window = New-LongRoad | Set-RoadDemand 3000 | Find-ClosureWindow @search -LatestStart 0 -Speed 80
        $window.AddedDelayHours | Assert-Near (3000 * 4 * (1 / 80 - 1 / 100)) -Percent 0.5
    }

    It 'warns where that speed lowers the capacity' {
        $slow = @{ LatestStart = 0; Speed = 50; Capacity = 1900 }
        Get-Warnings { New-LongRoad | Set-RoadDemand 3000 | Find-ClosureWindow @search @slow } |
            Should -BeLike '*at most 1,710 veh/h*'
    }

    It 'takes the capacity drop from what the lanes carry at the zone''s speed' {
        # The congested branch, q = w (118 - k), meets q = 60 k.
        $wave = 2000 / (118 - 20)
        $atSixty = 118 * 60 * $wave / (60 + $wave)
        $road = New-Road 100, 100, 100 -Units Metric -CapacityDrop 0.07 | Set-RoadDemand 4200
        $row = $road | Find-ClosureWindow -Lane 3 -From 8 -To 9 -WorkDuration 1h -LatestStart 0 -Speed 60
        $row.Capacity, $row.QueueDischarge | Assert-Near (0.93 * $atSixty), (0.93 * $atSixty)
    }

    It 'gives the figures of a full run of its row, with every mechanism at once' {
        $road = New-LongRoad @{ CapacityDrop = 0.07; HeavyVehicleShare = 0.05 } |
            Set-RoadDemand -Demand (New-Surge 4000 5600) | Set-RoadDensity -Steady | Add-OnRamp 20 600 |
            Add-OffRamp 24 -Flow 700 | Add-Detour 8 4min
        $without = $road | Invoke-MacroSimulation -Duration 9h -Output Summary
        foreach ($window in $road | Find-ClosureWindow @search -Capacity 1850 -QueueDischarge 1600 -Speed 85) {
            $plan = $window | ConvertTo-Csv | ConvertFrom-Csv | Add-LaneClosure -Road $road
            $with = $plan | Invoke-MacroSimulation -Duration 9h -Output Summary
            $added = ($with.DelayHours - $without.DelayHours), ($with.VehiclesDiverted - $without.VehiclesDiverted)
            $window.AddedDelayHours, $window.VehiclesDiverted | Assert-Near $added -Percent 2
            $window.VehiclesDiverted | Should -BeGreaterThan 500
        }
    }
}

Describe 'A delay of over 30 minutes' {
    BeforeAll { $closed = New-LongRoad | Set-RoadDemand 4800 | Add-LaneClosure @work }

    It 'names Add-Detour, unless the road has one' {
        Get-Warnings { $closed | Invoke-MacroSimulation } | Should -BeLike '*40 minutes*Add-Detour*'
        Get-Warnings { $closed | Add-Detour 10 10min | Invoke-MacroSimulation } | Should -BeNullOrEmpty
        $search = @{ Lane = 3; From = 28; To = 29; WorkDuration = '4h'; LatestStart = 0 }
        Get-Warnings { New-LongRoad | Set-RoadDemand 4800 | Find-ClosureWindow @search } | Should -BeLike '*Add-Detour*'
    }

    It 'says so if the detour lies inside the queue' {
        Get-Warnings { $closed | Add-Detour 27 10min | Invoke-MacroSimulation } | Should -BeLike '*only the delay ahead*'
    }
}

Describe 'A road with every mechanism' {
    BeforeAll {
        $road = New-LongRoad @{ CapacityDrop = 0.07; HeavyVehicleShare = 0.1; HeavyVehicleEquivalent = 3 } |
            Set-RoadDemand 4000 | Add-OffRamp 20 -Demand (New-Surge 300 500) |
            Add-Detour 10 10min -MaxShare 0.4 -Capacity 900 -ExtraLength 2 |
            Add-LaneClosure @work -Capacity 1600 -QueueDischarge 1400
        $summary = $road | Invoke-MacroSimulation -Output Summary
    }

    It 'comes back whole from its file, which the schema accepts' {
        $road | Export-Road "$TestDrive/road.json"
        Test-Json -Path "$TestDrive/road.json" -SchemaFile (Get-RepositoryPath module/road.schema.json) | Should -BeTrue
        $read = Import-Road "$TestDrive/road.json"
        $read.Definition | Should -Be $road.Definition
        ($read | Invoke-MacroSimulation -Output Summary).DelayHours | Should -Be $summary.DelayHours
    }

    It 'gives the same figures in a sweep, and from its folder' {
        $null = $road | Invoke-SimulationSweep -Path "$TestDrive/sweep"
        $row = Invoke-SimulationSweep -Path "$TestDrive/sweep"
        $row.VehiclesDiverted, $row.DetourHours | Should -Be $summary.VehiclesDiverted, $summary.DetourHours
        $row.VehiclesDiverted | Should -BeGreaterThan 1000
    }
}

Describe 'Get-WorkZoneCapacity' {
    It 'gives the free speed of the manual''s example 4, in either units' {
        $zone = @{ TotalLanes = 3; OpenLanes = 2; Barrier = 'Drums' }
        (Get-WorkZoneCapacity @zone -SpeedLimit 55 -UsualSpeedLimit 60 -RampDensity 1).FreeSpeed |
            Assert-Near 58.9 -Within 0.05
        $metric = @{ Units = 'Metric'; SpeedLimit = '55mph'; UsualSpeedLimit = '60mph'; RampDensity = 1 / 1.609344 }
        (Get-WorkZoneCapacity @zone @metric).FreeSpeed / 1.609344 | Assert-Near 58.9 -Within 0.05
        (Get-WorkZoneCapacity @zone).FreeSpeed | Should -BeNullOrEmpty
    }
}

Describe 'The new mechanisms' {
    It 'refuse <Command>' -ForEach @(
        @{ Id = 'DetourOnRing'; Command = { New-Road -MaxSpeed 1 | Add-Detour 0.5 1 } }
        @{ Id = 'InvalidMaxShare'; Command = { New-Freeway | Add-Detour 1 10min -MaxShare 50 } }
        @{ Id = 'InvalidQueueDischarge'; Command = { New-Freeway | Add-LaneClosure 1 -Capacity 1500 -QueueDischarge 1600 } }
        @{ Id = 'InvalidCapacityDrop'; Command = { New-LongRoad @{ CapacityDrop = 7 } } }
        @{ Id = 'InvalidHeavyVehicleShare'; Command = { New-LongRoad @{ HeavyVehicleShare = 10 } } }
        @{ Id = 'InvalidSpeedLimit'; Command = { Get-WorkZoneCapacity 3 2 -SpeedLimit 100 } }
        @{ Id = 'DemandNeeded'; Command = { New-LongRoad | Add-OffRamp 5 -Flow 100 | Invoke-MacroSimulation } }
    ) {
        Assert-Refused $Id $Command
    }

    It 'warn of an exit that wants more than arrives' {
        Get-Warnings { New-Freeway -Flow 500 | Add-OffRamp 5 -Flow 600 | Invoke-MacroSimulation } |
            Should -BeLike '*exit at km 5 is more than the demand*'
    }
}

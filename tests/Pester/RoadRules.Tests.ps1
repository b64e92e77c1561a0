# Full closures, detours, full exits and lifted limits, each in both models. Expected values are those of point queues.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-Interstate($Flow = 1000, $Length = 10) {
        New-Road -Units US -Length $Length -MaxSpeed 65, 65, 65 | Set-RoadDemand $Flow
    }

    $shut = New-Interstate | Add-LaneClosure 1, 2, 3 -From 6 -To 7 -StartTime 1h -EndTime 5h

    # The hours for which a detour takes everybody: those of the closure, and one and a half margins. A margin is 30 s
    # and a tenth of the trip from the detour to the closure.
    function Get-ForcedHours($Miles, $ShutHours = 4) {
        $ShutHours + 1.5 * (30 / 3600 + 0.1 * $Miles / 65)
    }
}

Describe 'Rules of the road in the <_> model' -ForEach 'Macro', 'Micro' {
    BeforeAll {
        $model = $_

        # Whole vehicles are counted to one in each lane, and pass a gate up to two early in each.
        $vehicle = $model -eq 'Micro' ? 1 : 0
        $countError = 0.01 + 3 * $vehicle

        filter Invoke-Model($Output = 'Summary', $Duration = '7h') {
            & "Invoke-${model}Simulation" -Road $_ -Output $Output -Duration $Duration
        }

        # Every vehicle that came is on the road, waits to get on, or has left.
        function Assert-NobodyLost($Summary, $Arrivals) {
            $Summary.VehiclesExited + $Summary.VehiclesOnRoad + $Summary.VehiclesWaiting |
                Assert-Near $Arrivals -Within $countError
        }
    }

    Context 'A full closure' {
        It 'sends everybody to a detour at mile <_>, and traps nobody' -ForEach 0, 5, 5.98, 6 {
            $summary = $shut | Add-Detour $_ 12min | Invoke-Model
            $summary.MaxDelayMinutes | Assert-Near 12 -Within 0.05
            $summary.VehiclesDiverted | Assert-Near (1000 * (Get-ForcedHours (6 - $_))) -Within $countError
            $summary.DelayHours | Assert-Near 800 -Percent 1
            $summary.MaxQueueLength | Should -Be 0
            Assert-NobodyLost $summary 7000
        }

        It 'gives a diverted trip the free time and the extra time' {
            $trips = $shut | Add-Detour 5 12min | Invoke-Model TravelTime
            $minutes = 0.5, 3, 5.5 | ForEach-Object { ($trips | Where-Object Time -EQ (3600 * $_)).TravelTime / 60 }
            $minutes | Assert-Near (600 / 65), (600 / 65 + 12), (600 / 65) -Within 0.05
        }

        It 'queues those whom a detour at mile <_> cannot take' -ForEach 5, 6 {
            # 2,000 queue in four hours and leave at 5,000 veh/h: 4,000 + 400 veh·h, and 400 on the detour. The last
            # to divert came after two hours. A gate saves up six permits, and lets a row of three by on the last.
            $summary = $shut | Add-Detour $_ 12min -Capacity 500 | Invoke-Model
            $summary.VehiclesDiverted | Assert-Near (500 * (Get-ForcedHours (6 - $_))) -Within (0.01 + 8 * $vehicle)
            $summary.DelayHours | Assert-Near 4800 -Percent 1
            $summary.MaxDelayMinutes | Assert-Near 132 -Percent 2
            Assert-NobodyLost $summary 7000
        }

        It 'passes over a detour with <Name>' -ForEach @(
            @{ Name = 'no capacity'; Unusable = @{ Position = 5; Capacity = 0 } }
            @{ Name = 'no share'; Unusable = @{ Position = 5; MaxShare = 0 } }
            @{ Name = 'its start past the closure'; Unusable = @{ Position = 8 } }
        ) {
            $summary = $shut | Add-Detour 2 12min | Add-Detour -ExtraTime 5min @Unusable | Invoke-Model
            $summary.MaxDelayMinutes | Assert-Near 12 -Within 0.05
            $summary.DetourHours | Assert-Near (200 * (Get-ForcedHours 4)) -Within $countError
        }

        It 'leaves an earlier detour of <Extra> minutes to those who gain by it' -ForEach @(
            @{ Extra = 20; Mean = 12 }
            @{ Extra = 6; Mean = 9 }
        ) {
            # Half may choose it. They do so at most four minutes out of step with the closure.
            $summary = $shut | Add-Detour 5 12min | Add-Detour 2 "${Extra}min" | Invoke-Model
            60 * $summary.DetourHours / $summary.VehiclesDiverted | Assert-Near $Mean -Percent 1
        }

        It 'lets an earlier detour relieve one that is full' {
            # Each takes half, at a cost of 20 minutes: the second has a wait of 8.
            $road = $shut | Add-Detour 5 12min -Capacity 500 | Add-Detour 1 20min -MaxShare 1
            ($road | Invoke-Model).DelayHours | Assert-Near (4000 / 3) -Percent 2
        }

        It 'starts the detour in time for <Name>' -ForEach @(
            @{ Name = 'a queue'; Edit = { $_ | Add-LaneClosure 2, 3 -From 6 -To 7 -StartTime 30min -EndTime 1h } }
            @{ Name = 'a speed limit'; Edit = { $_ | Add-SpeedLimit 25 -From 3 -To 7 } }
        ) {
            # Those who stay lose at most 6 minutes.
            $road = $shut | Set-RoadDemand 2400 | Add-Detour 3 12min | ForEach-Object $Edit
            ($road | Invoke-Model).MaxDelayMinutes | Assert-Near 12 -Within 0.05
        }

        It 'is one that separate closures make together' {
            $road = New-Interstate | Add-LaneDrop 3 5.5 | Add-Detour 5 12min |
                Add-LaneClosure 1 -From 5.8 -To 7 -StartTime 30min -EndTime 5h |
                Add-LaneClosure 2 -From 6 -To 7 -StartTime 1h -EndTime 3h |
                Add-LaneClosure 2 -From 6 -To 8 -StartTime 3h -EndTime 6h
            $summary = $road | Invoke-Model
            $summary.MaxDelayMinutes | Assert-Near 12 -Within 0.05
            $summary.VehiclesDiverted | Assert-Near (1000 * (Get-ForcedHours 1)) -Within $countError
        }

        It 'is left by a detour at its very start under the paper''s rule of merging' {
            $summary = $shut | Set-Road -MergeLength 0 | Add-Detour 6 12min | Invoke-Model
            $summary.VehiclesDiverted | Assert-Near (1000 * (Get-ForcedHours 0)) -Within $countError
            $summary.MaxDelayMinutes | Assert-Near 12 -Within 0.05
        }

        It 'keeps the detour open while an on-ramp beside it fills the road' {
            $summary = $shut | Add-Detour 5 12min | Add-OnRamp 5 300 | Invoke-Model
            $summary.VehiclesDiverted | Assert-Near (1000 * (Get-ForcedHours 1)) -Within $countError
            Assert-NobodyLost $summary 9100
        }

        It 'makes those wait who join past the last detour' {
            # 400 wait two hours in the mean, and are gone in four minutes.
            $summary = $shut | Add-Detour 5 12min | Add-OnRamp 5.5 100 | Invoke-Model
            $summary.MaxDelayMinutes | Assert-Near 240 -Within 1
            $summary.DelayHours - $summary.DetourHours | Assert-Near (800 + 400 / 30) -Percent 1
            Assert-NobodyLost $summary 7700
        }
    }

    Context 'Drivers bound for an exit' {
        It 'do not divert for a full closure, with exits at <At>' -ForEach @(
            @{ At = 5.5; Through = 0.8 }
            @{ At = 6; Through = 0.8 }
            @{ At = 5.3, 5.6; Through = 0.64 }
            @{ At = 8; Through = 1 }
        ) {
            $road = $shut | Add-Detour 5 12min
            foreach ($position in $At) {
                $road = $road | Add-OffRamp $position 0.2
            }
            $summary = $road | Invoke-Model
            $summary.VehiclesDiverted | Assert-Near (1000 * $Through * (Get-ForcedHours 1)) -Within $countError
            $summary.DelayHours | Assert-Near (800 * $Through) -Percent 1
            Assert-NobodyLost $summary 7000
        }

        It 'lose no time if they are all the traffic' {
            $summary = $shut | Add-Detour 5 12min | Add-OffRamp 5.5 1 | Invoke-Model
            $summary.VehiclesDiverted | Should -Be 0
            $summary.MaxDelayMinutes | Assert-Near 0 -Within 0.05
        }

        It 'use none of the capacity of a detour' {
            $summary = $shut | Add-Detour 5 12min -Capacity 650 | Add-OffRamp 5.5 -Flow 400 | Invoke-Model
            $summary.VehiclesDiverted | Assert-Near (600 * (Get-ForcedHours 1)) -Within $countError
            $summary.MaxQueueLength | Should -Be 0
        }

        It 'do not divert for a queue, with <Name>' -ForEach @(
            @{ Name = 'no capacity'; Detour = @{}; Diverted = 800 * (4 - 5 / 6) }
            @{ Name = 'a capacity'; Detour = @{ Capacity = 700 }; Diverted = 700 * (4 - 5 / 6) }
        ) {
            # 4,800 veh/h come to work that passes 4,000. Its delay is ten minutes after 50, and then they divert. The
            # run ends with the work in place. Drivers at the detour see the queue one trip before they reach it.
            $road = New-Interstate 6000 20 | Set-RoadDensity -Steady | Add-OffRamp 2 0.2 |
                Add-LaneClosure 3 -From 18 -To 19 -StartTime 0s | Add-Detour 1 10min @Detour
            $early = $Diverted / (4 - 5 / 6) * 17 / 65
            ($road | Invoke-Model -Duration 4h).VehiclesDiverted | Assert-Near ($Diverted + $early) -Percent 2
        }
    }

    Context 'A queue that grows past a detour' {
        BeforeAll {
            # 800 queue in the hour, at 251 veh/mi against 74, so the tail is at 4.5 mi when the work ends. It goes on
            # at 4.5 mph until the front, at 12.6 mph, catches it 7 mi from the work. Nobody loses over 12 minutes.
            $work = New-Interstate 4800 20 | Add-LaneClosure 3 -From 18 -To 19 -StartTime 1h -EndTime 2h
        }

        It 'is warned of if nobody takes the detour at mile <_>' -ForEach 16, 18 {
            $warnings = Get-Warnings { $work | Add-Detour $_ 8min | Invoke-Model -Duration 4h }
            $words = "grows ([\d.]+) mi past the detour at mile $_, .*too far downstream.*Add-Detour"
            $warnings -match $words | Should -BeTrue
            [double] $Matches[1] | Assert-Near ($_ - 11) -Within 0.5
        }

        It 'is not warned of if the detour <Name>' -ForEach @(
            @{ Name = 'is taken'; Detour = @{ Position = 16; ExtraTime = '2min'; Capacity = 100 } }
            @{ Name = 'is not reached'; Detour = @{ Position = 5; ExtraTime = '20min' } }
            @{ Name = 'lies past the work'; Detour = @{ Position = 19.5; ExtraTime = '8min' } }
            @{ Name = 'is out of use'; Detour = @{ Position = 16; ExtraTime = '8min'; MaxShare = 0 } }
        ) {
            Get-Warnings { $work | Add-Detour @Detour | Invoke-Model -Duration 4h } | Should -BeNullOrEmpty
        }

        It 'is warned of even if the detour is taken at another time' {
            $road = $work | Add-Detour 16 8min | Add-LaneClosure 1, 2, 3 -From 18 -To 19 -StartTime 4h -EndTime 5h
            Get-Warnings { $road | Invoke-Model } | Should -BeLike '*past the detour at mile 16*'
        }
    }

    Context 'A queue that reaches past the entry' {
        It 'is drawn until the last vehicle has entered' {
            # 1,600 queue in two hours and leave at 1,200 veh/h, so the last gets on 80 minutes after the work, less
            # the two minutes from the entry to it. The road itself is clear after ten.
            $road = New-Interstate 4800 5 | Add-LaneClosure 3 -From 2 -To 3 -StartTime 1h -EndTime 3h
            $road | Invoke-Model Result 6h | Export-TrafficPlot "$TestDrive/$model.svg" -Kind QueueLength
            $svg = Get-Content "$TestDrive/$model.svg" -Raw
            $svg | Should -Match 'With those waiting to enter'
            $lines = [regex]::Matches($svg, '<polyline points="([^"]{200,})"[^>]*dasharray')
            $points = $lines[0].Groups[1].Value -split ' ' | ForEach-Object { , [double[]] ($_ -split ',') }
            $left, $floor = $points[0]
            $lastQueued = $points.Where({ $_[1] -lt $floor }, 'Last')[0][0]
            360 * ($lastQueued - $left) / ($points[-1][0] - $left) | Assert-Near (180 + 80 - 120 / 65) -Within 1.5
        }
    }

    Context 'A speed limit that is lifted' {
        BeforeAll {
            $zone = @{ From = 8; To = 13; StartTime = '1h'; EndTime = '4h' }
            $work = New-Interstate 3500 15 | Add-LaneClosure 3 @zone -Capacity 1800
        }

        It 'leaves no queue behind work at <_> mph' -ForEach 40, 35 {
            $summary = $work | Add-SpeedLimit $_ @zone | Invoke-Model
            $summary.MaxQueueLength | Should -Be 0
            $summary.DelayHours | Assert-Near (3500 * 3 * 5 * (1 / $_ - 1 / 65)) -Percent 3
        }

        It 'leaves no queue where <Name>' -ForEach @(
            @{ Name = 'no lane is shut'; Edit = { $_ | Add-SpeedLimit 30 @zone } }
            @{ Name = 'lanes had their own limits'
                Edit = { $_ | Add-SpeedLimit 30 -Lane 1 @zone | Add-SpeedLimit 32 -Lane 2, 3 @zone } }
            @{ Name = 'a higher limit stays'
                Edit = { $_ | Add-SpeedLimit 30 @zone | Add-SpeedLimit 60 -From 7 -To 14 } }
        ) {
            (New-Interstate 5000 15 | ForEach-Object $Edit | Invoke-Model).MaxQueueLength | Should -Be 0
        }

        It 'hides no queue that grows there afterwards' {
            # 1,500 veh/h queue for a quarter of an hour, at 411 veh/mi against 54.
            $road = $work | Add-SpeedLimit 40 @zone | Add-LaneClosure 2, 3 -From 12 -To 13 -StartTime 245min
            $later = ($road | Invoke-Model -Duration 260min).MaxQueueLength
            $later | Should -BeGreaterThan (375 / 357)
        }
    }

    Context 'An off-ramp' {
        BeforeAll {
            # One busy hour, and then nobody.
            $counts = @{ Time = 0; Flow = 4800 }, @{ Time = 3600; Flow = 0 }
            $rush = New-Interstate -Length 20 | Set-RoadDemand -Demand $counts

            # Where 4,000 veh/h pass, 800 queue in that hour and leave in 12 minutes.
            $rushDelay = 800 * 1.2 / 2

            # At a Courant number of 1 the grid does not smear the start and the end of the hour.
            filter Invoke-Rush {
                $sharp = $model -eq 'Macro' ? @{ Cfl = 1 } : @{}
                & "Invoke-${model}Simulation" -Road $_ -Output Summary -Duration 3h @sharp
            }
        }

        It 'holds the road to <Passing> veh/h with <Name>' -ForEach @(
            @{ Name = 'one lane'; Exit = @{ Share = 0.5 }; Passing = 4000 }
            @{ Name = 'a capacity'; Exit = @{ Share = 0.2; Capacity = 800 }; Passing = 4000 }
            @{ Name = 'a flow'; Exit = @{ Flow = 1200; Capacity = 900 }; Passing = 3600 }
            @{ Name = 'two lanes for everybody'; Exit = @{ Share = 1; LaneCount = 2 }; Passing = 4000 }
            @{ Name = 'both figures'; Exit = @{ Share = 0.5; LaneCount = 2; Capacity = 1500 }; Passing = 3000 }
        ) {
            $road = New-Interstate 4800 20 | Add-OffRamp 18 @Exit
            $rows = $road | Add-Detector 17.9 -Interval 30min | Invoke-Model Detector 1h
            ($rows | Where-Object Time | Measure-Object Flow -Sum).Sum | Assert-Near $Passing -Percent 0.5
        }

        It 'delays those who stay as long as those who leave' {
            # A gate lets up to eight by early, which spares that many for the 1.2 hours that the queue lasts.
            $summary = $rush | Add-OffRamp 18 0.2 -Capacity 800 | Invoke-Rush
            $summary.DelayHours | Assert-Near $rushDelay -Within (1 + 10 * $vehicle)
            $summary.MaxDelayMinutes | Assert-Near 12 -Within 0.3
            $summary.QueueCleared | Should -BeTrue
            Assert-NobodyLost $summary 4800
        }

        It 'delays nobody below its capacity' {
            $summary = $rush | Add-OffRamp 18 0.8 -LaneCount 2 | Invoke-Rush
            $summary.DelayHours | Assert-Near 0 -Within (1e-6 + 3 * $vehicle)
        }

        It 'is the bottleneck at <Name>' -ForEach @(
            @{ Name = 'a closure'; Edit = { $_ | Add-LaneClosure 3 -From 18 -To 19 } }
            @{ Name = 'the end of its lane'; Edit = { $_ | Add-LaneDrop 1 18 } }
            @{ Name = 'an on-ramp'; Edit = { $_ | Add-OnRamp 18 500 } }
        ) {
            $summary = $rush | Add-OffRamp 18 0.25 -Capacity 1000 | ForEach-Object $Edit | Invoke-Rush
            $summary.DelayHours | Assert-Near $rushDelay -Within (1 + 10 * $vehicle)
        }

        It 'has a queue that drivers at a detour weigh' {
            $road = New-Interstate 4800 20 | Add-OffRamp 18 0.2 -Capacity 800 | Add-Detour 2 10min
            ($road | Invoke-Model -Duration 4h).MaxDelayMinutes | Assert-Near 10 -Percent 3
        }
    }
}

Describe 'The size of an off-ramp' {
    It 'has no limit on a normalised road unless it is given' {
        $road = New-Road -MaxSpeed 1, 1 -Boundary Open | Set-RoadDemand 0.4
        $waiting = @{}, @{ LaneCount = 2 }, @{ LaneCount = 1 } | ForEach-Object {
            ($road | Add-OffRamp 0.5 1 @_ | Invoke-MacroSimulation -Output Summary -Duration 20).VehiclesWaiting
        }
        $waiting[0, 1] | Should -Be 0, 0
        $waiting[2] | Should -BeGreaterThan 0
    }

    It 'outlives a change of the road, and is no slip' {
        $road = New-Interstate | Add-OffRamp 5 0.2 -LaneCount 2 -Capacity 300 -WarningVariable slips
        $slips | Should -BeNullOrEmpty
        $road | Show-Road -Width 120 | Out-String | Should -BeLike '*at 5 mi*; it carries 300 veh/h*'
        $ramp = ($road | Set-Road -Length 12).OffRamps[0]
        $ramp.LaneCount, $ramp.Capacity | Should -Be 2, 300
    }

    It 'is refused with <Id>' -ForEach @(
        @{ Id = 'InvalidCapacity'; Size = @{ Capacity = 0 }; Message = '-Capacity is 0. Give a number above 0.' }
        @{ Id = 'InvalidLaneCount'; Size = @{ LaneCount = 0 }; Message = '-LaneCount is 0. Give a value from 1 to 16.' }
    ) {
        Assert-Refused $Id { New-Interstate | Add-OffRamp 5 0.2 @Size } $Message
    }
}

Describe 'A planner' {
    It 'gives a full closure the figures of a run, on a road with <Name>' -ForEach @(
        @{ Name = 'no delay of its own'; Edit = { $_ } }
        @{ Name = 'a delay of its own'; Edit = { $_ | Add-SpeedLimit 60 -From 8 -To 9 } }
    ) {
        $road = New-Interstate | Add-Detour 0.5 12min | ForEach-Object $Edit
        $row = $road | Find-ClosureWindow -Lane 1, 2, 3 -From 6 -To 7 -WorkDuration 4h -Duration 8h |
            Where-Object StartTime -EQ 3600
        $row.MaxDelayMinutes | Assert-Near 12 -Within 0.05
        $row.VehiclesDiverted | Assert-Near (1000 * (Get-ForcedHours 5.5)) -Within 0.01
    }
}

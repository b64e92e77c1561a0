BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Add-LaneClosure' {
    It 'holds traffic to the capacity of the open lanes, in the <_> model' -ForEach 'Macro', 'Micro' {
        foreach ($end in 9, 8.1, 8.001) {
            $road = New-Freeway -Flow 4500 | Add-LaneClosure 3 -From 8 -To $end -Capacity 1500 |
                Add-Detector 9.5 -Interval 30min
            $rows = & "Invoke-${_}Simulation" -Road $road -Output Detector

            # A whole vehicle in half an hour is 2 veh/h, in each of the two open lanes.
            ($rows[3..5].Flow | Measure-Object -Sum).Sum | Assert-Near 3000 -Within ($_ -eq 'Micro' ? 4 : 0)
        }
    }

    # Single vehicles err more at a closure that is shorter than a headway. Over 20 seeds the delay is up to 4 vehicles'
    # worth too low, and at the road's end 6 to 8.
    It 'works when <Name>' -ForEach @(
        @{ Name = 'shorter than a cell'; From = 16; To = 16.001; VehiclesALane = 2 }
        @{ Name = 'off the grid'; From = 16.037; To = 16.981; VehiclesALane = 1 }
        @{ Name = 'at the very end'; From = 19.999; To = 20; VehiclesALane = 3 }
    ) {
        $road = New-Freeway -Flow 4800 -Length 20 |
            Add-LaneClosure 3 -From $From -To $To -StartTime 30min -EndTime 90min
        ($road | Invoke-MacroSimulation -Duration 3h -Output Summary).DelayHours |
            Assert-Near $ClosureDelay -Within $MacroDelayError
        ($road | Invoke-MicroSimulation -Duration 3h -Output Summary).DelayHours |
            Assert-Near $ClosureDelay -Within ($VehiclesALane * $MicroDelayError)
    }

    It 'combines overlapping closures' {
        $road = New-Freeway -Flow 3000 -Length 20 | Add-LaneClosure 3 -From 15 -To 18 |
            Add-LaneClosure 2 -From 16 -To 17 -StartTime 30min -EndTime 90min

        # 1,000 vehicles queue in the hour, and leave at 1,000 an hour. One step adds 0.9 of them, for two hours.
        ($road | Invoke-MacroSimulation -Duration 4h -Output Summary).DelayHours | Assert-Near 1000 -Within 1.8
    }

    It 'makes a finite, growing queue when every lane is closed, in the <_> model' -ForEach 'Macro', 'Micro' {
        $road = New-Freeway -Flow 1800 -Length 20 | Add-LaneClosure 1, 2, 3 -From 18 -To 19
        $early = & "Invoke-${_}Simulation" -Road $road -Duration 1h -Output Summary
        $late = & "Invoke-${_}Simulation" -Road $road -Duration 2h -Output Summary

        # The tail moves at flow over the difference in density. It is found to a cell, and a headway in free flow.
        $early.MaxQueueLength, $late.MaxQueueLength |
            Assert-Near (0.82 * 1800 / 336), (1.82 * 1800 / 336) -Within (0.1 + 1 / 18)
        $late.VehiclesExited | Should -Be 0

        # Trips depart a minute apart.
        $late.MaxDelayMinutes | Assert-Near (1.82 * 60) -Within 1
    }

    It 'lets the vehicles inside drive out, in the <_> model' -ForEach 'Macro', 'Micro' {
        $road = New-Road -Units Metric -MaxSpeed 100 -Density 10 | Add-LaneClosure 1 -From 2 -To 6 |
            Add-LaneClosure 1 -From 6 -To 8
        (& "Invoke-${_}Simulation" -Road $road -Output Summary).VehiclesExited | Assert-Near 80
    }

    It 'takes the time <_> as 90 minutes' -ForEach 5400, '90min', '1.5h', '01:30:00', '1:30', ([timespan]'01:30:00') {
        (New-Freeway | Add-LaneClosure 1 -StartTime $_).Closures[0].StartTime | Should -Be 5400
    }

    It 'goes on after a road that it cannot close' {
        $roads = (New-Freeway 2), (New-Freeway 3) |
            Add-LaneClosure 3 -ErrorAction SilentlyContinue -ErrorVariable failed
        $roads.LaneCount | Should -Be 3
        $failed.FullyQualifiedErrorId | Should -BeLike 'LaneOffRoad,*'
    }

    It 'refuses <Options.Keys> with <Id>' -ForEach @(
        @{ Id = 'LaneOffRoad'; Options = @{ Lane = 0 } }
        @{ Id = 'PositionOffRoad'; Options = @{ Lane = 1; To = 11 } }
        @{ Id = 'EndBeforeStart'; Options = @{ Lane = 1; From = 5; To = 4 } }
        @{ Id = 'EndBeforeStart'; Options = @{ Lane = 1; StartTime = '2h'; EndTime = '1h' } }
        @{ Id = 'UnreachableCapacity'; Options = @{ Lane = 1; Capacity = 2500 } }
        @{ Id = 'RoadNotDated'; Options = @{ Lane = 1; StartTime = '2026-06-01 10:00' } }
        @{ Id = 'InvalidStartTime'; Options = @{ Lane = 1; StartTime = '03/04/2026' } }
    ) {
        Assert-Refused $Id { New-Freeway | Add-LaneClosure @Options }
    }
}

# The planners beside closures that the road has already.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Planning.ps1"

    # An hour of this traffic is 0.25 km of standing queue, so the limit alone does not keep the road open.
    $light = New-PlanningRoad Plain (@(100) * 8)
    $terms = $Zone + @{ Capacity = 1500; MaxQueueLength = 1 }
    $busy = $light | Add-LaneClosure 1 @Zone -StartTime 2h -EndTime 4h
}

Describe 'A chart beside other work' {
    It 'keeps a lane open when <Case>' -ForEach @(
        @{ Case = 'the slow lane is shut'; Other = @{}; Lanes = '22112222' }
        @{ Case = 'that is on part of the stretch'; Other = @{ From = 9.8; To = 11 }; Lanes = '22112222' }
        @{ Case = 'that ends where the work begins'; Other = @{ From = 8; To = 9 }; Lanes = '22112222' }
        @{ Case = 'that is elsewhere'; Other = @{ From = 5; To = 6 }; Lanes = '22222222' }
        @{ Case = 'that splits hours'; Other = @{ StartTime = '110min'; EndTime = '130min' }; Lanes = '21122222' }
        @{ Case = 'two lanes are shut'; Other = @{ Lane = 1, 2 }; Lanes = '22002222' }
        @{ Case = 'the work shuts the same lane'; Other = @{ Lane = 3 }; Lanes = '22222222' }
    ) {
        $closure = $Zone + @{ Lane = 1; StartTime = '2h'; EndTime = '4h' }
        $Other.Keys.ForEach({ $closure[$_] = $Other[$_] })
        -join ($light | Add-LaneClosure @closure | Get-ClosureChart @terms).LanesClosed | Should -Be $Lanes
    }

    It 'counts a lane that was dropped, or is dropped where the work ends' {
        $narrow = $light | Add-LaneDrop 1 7 | Add-LaneClosure 2 @Zone -StartTime 2h -EndTime 4h
        -join ($narrow | Get-ClosureChart @terms).LanesClosed | Should -Be '11001111'
        -join ($light | Add-LaneDrop 1 10 | Get-ClosureChart @terms).LanesClosed | Should -Be '11111111'
    }

    It 'ends a night''s window at it' {
        $two = $busy | Get-ClosureChart @terms -Nightly | Where-Object LanesClosed -EQ 2
        "$($two.Hour) $($two.WorkDuration / 3600)" | Should -Be '4 4'
    }

    It 'bars a weekly hour for one such week, whatever the confidence' {
        $weeks = New-PlanningRoad Plain (@(100) * 336) | Add-LaneClosure 1 @Zone -StartTime 170h -EndTime 171h
        $fewer = $weeks | Get-ClosureChart @terms -Confidence 0.5 -CellLength 0.25 | Where-Object LanesClosed -LT 2
        "$($fewer.DayOfWeek) $($fewer.Hour) $($fewer.LanesClosed)" | Should -Be 'Monday 2 1'
    }
}

Describe 'Work that shuts the road only with other work' {
    BeforeAll {
        $alone = 2093 - 154 * 3 / 4
        $shared = 2093 - 154 * 2
        $work = $Zone + @{ Lane = 3; WorkDuration = '1h' }
    }

    It 'counts the lanes of both in <Planner>' -ForEach @(
        @{ Planner = 'Get-ClosureChart'; Asked = @{} }
        @{ Planner = 'Find-ClosureWindow'; Asked = @{ Lane = 3; WorkDuration = '1h' } }
        @{ Planner = 'Find-ClosureSchedule'; Asked = @{ Lane = 3; TotalWork = '1h'; StartHour = 2; EndHour = 3 } }
        @{
            Planner = 'Measure-ClosureRisk'
            Asked   = @{ Lane = 3; WorkDuration = '1h'; StartHour = 2; CapacityVariation = 0; EachRun = $true }
        }
    ) {
        ($busy | & $Planner @Zone @Asked -MaxQueueLength 1 | Where-Object Time -EQ 7200).Capacity | Assert-Near $shared
        ($busy | & $Planner @terms @Asked | Where-Object Time -EQ 7200).Capacity | Should -Be 1500
    }

    It 'does so only while the other work is there' {
        ($busy | Find-ClosureWindow @work -LatestStart 4h).Capacity |
            Assert-Near $alone, $alone, $shared, $shared, $alone
    }

    It 'leaves the other work''s own capacity in force where that is lower' {
        $tight = New-PlanningRoad Plain (@(1500) * 8) | Add-LaneClosure 1 @Zone -StartTime 2h -EndTime 4h -Capacity 1000
        $row = $tight | Find-ClosureWindow @work -EarliestStart 2h -LatestStart 2h

        # 500 vehicles queue in the hour, and two lanes at 1,000 veh/h let them go in the next.
        $row.AddedDelayHours | Assert-Near 500 -Percent 2
    }
}

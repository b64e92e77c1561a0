# Verdicts on unfinished runs and on ramps, and windows that become closures.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Copy-Through([string] $Way) {
        switch ($Way) {
            'Csv' { $input | ConvertTo-Csv | ConvertFrom-Csv }
            'Clixml' {
                $input | Export-Clixml "$TestDrive/rows.xml"
                Import-Clixml "$TestDrive/rows.xml"
            }
            default { $input }
        }
    }

    function Assert-Fails([string] $Message, [scriptblock] $Command) {
        $Command | Should -Throw -ErrorId 'AssertionFailed,*' -ExpectedMessage $Message
    }

    # Eight hours of constant flow from midnight in Chicago, whatever the clocks do.
    function New-NightRoad([datetime] $Night, $Flow = 3000) {
        $zone = Get-TimeZone -Id America/Chicago
        $midnight = [TimeZoneInfo]::ConvertTimeToUtc($Night, $zone)
        $counts = 0..7 | ForEach-Object { [pscustomobject]@{ Time = $midnight.AddHours($_); Count = $Flow } }
        New-Freeway | Set-RoadDemand -Demand ($counts | Import-TrafficDemand -TimeZone $zone.Id)
    }

    $rampRoad = New-Freeway -Lanes 2 -Flow 600 -Length 20 | Add-OnRamp 16.5 -Flow 1300
    $rampWork = @{ Lane = 2; From = 16; To = 17; Capacity = 1500 }
}

Describe 'An assertion on rows by way of <_>' -ForEach 'Pipeline', 'Csv', 'Clixml' {
    BeforeAll { $way = $_ }

    It 'fails a run that <Case>' -ForEach @(
        @{ Case = 'ends while its queue grows'; Road = { New-ClosureRoad }; Duration = '40min'; Why = 'still there' }
        @{ Case = 'ends before its closure'; Road = { New-ClosureRoad }; Duration = '20min'; Why = 'full effect' }
        @{
            Case = 'ends before the peak meets a lasting closure'
            Road = {
                New-Freeway | Set-RoadDemand -Demand @{ Time = 0; Flow = 1000 }, @{ Time = 7200; Flow = 5500 } |
                    Add-LaneClosure 3 -From 8 -To 9
            }
            Duration = '1h'
            Why = 'full effect'
        }
        @{
            Case = 'ends before any traffic reaches the closure'
            Road = { New-Freeway -Flow 5500 | Add-LaneClosure 3 -From 8 -To 9 }
            Duration = '3min'
            Why = 'full effect'
        }
    ) {
        $row = & $Road | Invoke-MacroSimulation -Duration $Duration -Output Summary | Copy-Through $way
        Assert-Fails "*unknown*$Why*Raise -Duration*" { $row | Assert-QueueWithin 5 }
        Assert-Fails "*unknown*$Why*Raise -Duration*" { $row | Assert-DelayWithin 30 }
    }

    It 'passes a finished run, and a lasting closure in light traffic' {
        $rows = New-ClosureRoad | Invoke-MacroSimulation -Duration 3h -Output Summary
        $rows = $rows, (New-Freeway | Add-LaneClosure 3 -From 8 -To 9 | Invoke-MacroSimulation -Output Summary)
        $rows | Copy-Through $way | Assert-QueueWithin 7 -PassThru | Assert-DelayWithin 11 -PassThru |
            Should -HaveCount 2
    }

    It 'fails the unfinished cases of a sweep' {
        $rows = New-ClosureRoad | Invoke-SimulationSweep -Duration 20min | Copy-Through $way
        Assert-Fails '*in case 1 is unknown*' { $rows | Assert-DelayWithin 30 }
    }

    It 'counts the queue and the wait on a ramp' {
        $window = $rampRoad | Find-ClosureWindow @rampWork -WorkDuration 4h -LatestStart 0 | Copy-Through $way
        Assert-Fails '*km long on*on-ramp*' { $window | Assert-QueueWithin 2 }
        Assert-Fails '*The wait on*on-ramp*' { $window | Assert-DelayWithin 20 }
    }
}

Describe 'An assertion' {
    It 'names the ramp of a Result by way of <_>' -ForEach 'Pipeline', 'Clixml' {
        $result = $rampRoad | Add-OnRamp 3 -Flow 10 | Add-LaneClosure @rampWork -EndTime 4h |
            Invoke-MacroSimulation -Output Result | Copy-Through $_
        Assert-Fails '*on the on-ramp at 16.5 km*' { $result | Assert-QueueWithin 2 }
    }

    It 'fails a row that no longer says whether its queue cleared' {
        $row = New-Freeway | Invoke-MacroSimulation -Output Summary | Select-Object * -ExcludeProperty QueueCleared
        Assert-Fails '*Keep its QueueCleared*' { $row | Assert-DelayWithin 5 }
    }

    It 'refuses the limit <_>' -ForEach -1, ([double]::NaN) {
        $limit = $_
        $row = New-Freeway | Invoke-MacroSimulation -Output Summary
        Assert-Refused InvalidMaxDelayMinutes { $row | Assert-DelayWithin -MaxDelayMinutes $limit }
        Assert-Refused InvalidMaxDelayHours { $row | Assert-DelayWithin -MaxDelayHours $limit }
        Assert-Refused InvalidMaxQueueLength { $row | Assert-QueueWithin $limit }
    }
}

Describe 'A window' {
    It 'costs the same at every start under constant demand' {
        # 800 veh/h too many for half an hour is 400 vehicles, who leave in 20 minutes: 400 * (50 / 60) / 2.
        $work = @{ Lane = 3; From = 28; To = 29; WorkDuration = '30min'; Capacity = 2000; LatestStart = '3h' }
        (New-Freeway -Flow 4800 -Length 30 | Find-ClosureWindow @work).AddedDelayHours |
            Assert-Near (@(500 / 3) * 4) -Within $MacroDelayError
    }

    It 'is not acceptable with <Name> broken on a ramp' -ForEach @(
        @{ Name = 'MaxDelayMinutes'; Limit = 20 }
        @{ Name = 'MaxQueueLength'; Limit = 2 }
    ) {
        $limits = @{ $Name = $Limit }
        $window = $rampRoad | Find-ClosureWindow @rampWork -WorkDuration 4h -LatestStart 0 @limits
        $window.QueueCleared | Should -BeTrue
        $window.Acceptable | Should -BeFalse
    }

    It 'gives its own figures when it is run as a closure' {
        $road = New-Freeway -Flow 4800 -Length 30
        foreach ($window in $road | Find-ClosureWindow -Lane 3 -From 28 -To 29 -WorkDuration 30min -LatestStart 1h) {
            $run = $window | Add-LaneClosure -Road $road | Invoke-MacroSimulation -Duration 4h -Output Summary

            # The steady road has no delay of its own. The planner promises 1 veh·h and one cell.
            $run.DelayHours | Assert-Near $window.AddedDelayHours -Within 1
            $run.MaxQueueLength | Assert-Near $window.MaxQueueLength -Within 0.1
        }
    }

    It 'keeps its closure on <Night> by way of <Way>' -ForEach @(
        foreach ($night in '2026-03-08', '2026-11-01') {
            'Pipeline', 'Csv', 'Clixml' | ForEach-Object { @{ Night = $night; Way = $_ } }
        }
    ) {
        $road = New-NightRoad $Night
        $work = @{ Lane = 2, 3; From = 8.5; To = 9; WorkDuration = '2h'; Capacity = 1750; LatestStart = '3h' }
        $windows = $road | Find-ClosureWindow @work | Copy-Through $Way
        $closed = $windows | Add-LaneClosure -Road $road
        $closed | Should -HaveCount 1
        $closed.Closures.StartTime | Should -Be 0, 3600, 7200, 10800
        $closed.Closures.EndTime | Should -Be 7200, 10800, 14400, 18000
        $closed.Closures | ForEach-Object { "$($_.Lane) $($_.From) $($_.To) $($_.Capacity)" } |
            Should -Be (@('2 3 8.5 9 1750') * 4)
        $closed | Export-Road "$TestDrive/night.json" -Force
        (Import-Road "$TestDrive/night.json").Closures.StartTime | Should -Be 0, 3600, 7200, 10800
    }

    It 'has times that are exact in the repeated hour by way of <_>' -ForEach 'Pipeline', 'Clixml' {
        $road = New-NightRoad 2026-11-01
        $windows = $road | Find-ClosureWindow -Lane 3 -From 8 -To 9 -WorkDuration 2h -LatestStart 3h | Copy-Through $_
        foreach ($window in $windows) {
            $window.StartTime | Should -BeOfType datetime
            $typed = @{ Road = $road; Lane = 3; StartTime = $window.StartTime; EndTime = $window.EndTime }
            $closure = (Add-LaneClosure @typed).Closures[0]
            $closure.StartTime, $closure.EndTime | Should -Be $window.Time, ($window.Time + 7200)
            Get-Warnings { Add-LaneClosure @typed } | Should -BeNullOrEmpty
        }
    }

    It 'keeps its clock time on a road that starts at another' {
        $window = New-NightRoad 2026-06-01 | Find-ClosureWindow -Lane 3 -From 8 -To 9 -WorkDuration 1h |
            Select-Object -Index 3
        ($window | Add-LaneClosure -Road (New-NightRoad '2026-06-01 02:00')).Closures.StartTime | Should -Be 3600
    }

    It 'gives way to -Capacity, and has none when it shuts the road' {
        $road = New-Freeway -Flow 500
        $work = @{ From = 8; To = 9; WorkDuration = '10min'; LatestStart = 0 }
        $window = $road | Find-ClosureWindow -Lane 3 @work
        ($road | Add-LaneClosure -Window $window -Capacity 1234).Closures.Capacity | Should -Be 1234
        $shut = $road | Find-ClosureWindow -Lane 1, 2, 3 @work | Add-LaneClosure -Road $road
        $shut.Closures | Should -HaveCount 1
        $shut.Closures[0].Capacity | Should -BeNullOrEmpty
    }

    It 'is refused without its capacity, or on a road of other units' {
        $window = New-Freeway | Find-ClosureWindow -Lane 3 -From 8 -To 9 -WorkDuration 1h -LatestStart 0
        $miles = New-Road -Units US -Length 10 -MaxSpeed 60, 60, 60
        Assert-Refused UnexpectedInput { $window | Add-LaneClosure -Road $miles } '*Metric*US*'
        Assert-Refused UnexpectedInput {
            $window | Select-Object * -ExcludeProperty Capacity | Add-LaneClosure -Road (New-Freeway)
        }
    }

    It 'is missed aloud when none is left' {
        Get-Warnings { @() | Add-LaneClosure -Road (New-Freeway) } | Should -BeLike 'No row came*'
    }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Invoke-MacroSimulation on real roads' {
    BeforeAll {
        function New-I94Closure($Lane, $StartTime, $EndTime, $Until = '2018-04-11') {
            $demand = Import-TrafficDemand (Get-SharedFile i94-hourly/*.csv) -From 2018-04-10 -To $Until
            New-Road -Units Metric -Length 30 -MaxSpeed 100, 100, 100, 100 -JamDensity (400 / 3) | Set-RoadDemand -Demand $demand |
                Add-LaneClosure $Lane -From 25 -To 26 -StartTime "2018-04-10 $StartTime" -EndTime "2018-04-10 $EndTime"
        }

        # A point queue, second by second, which traffic reaches 15 minutes after it enters. The queue's length follows from the
        # wave that runs back from the closure: the tail is where the arrivals meet the departures of that much earlier, plus a jam.
        function Get-PointQueue($Road, $Open) {
            $closure, $flows = $Road.Closures[0], $Road.Demand.Flows
            $arrived, $departed = [double[]]::new(90001), [double[]]::new(90001)
            $worst = $longest = 0.0
            foreach ($t in 900..89999) {
                $arrived[$t + 1] = $arrived[$t] + $flows[[math]::Min([math]::Floor(($t - 900) / 3600), $flows.Count - 1)] / 3600
                $departed[$t + 1] = [math]::Min($arrived[$t + 1], $departed[$t] + ($t -ge $closure.StartTime -and $t -lt $closure.EndTime ? $Open : 4) * 2000 / 3600)
            }
            $out = 0
            foreach ($t in 1..1450 | ForEach-Object { $_ * 60 }) {
                while ($departed[$out] -lt $arrived[$t] - 1e-6) { $out++ }
                $worst = [math]::Max($worst, ($out - $t) / 60)
                while ($t -le $closure.EndTime -and $t -gt 9000 -and $arrived[$t + [int](36 * $longest)] -gt $departed[$t - [int](204 * $longest)] + 1600 / 3 * $longest + 1e-6) { $longest += 0.02 }
            }
            $worst, $longest
        }
    }

    It 'matches point-queue theory for a constant demand' {
        $summary = New-ClosureRoad | Invoke-MacroSimulation -Duration 3h -Output Summary
        $summary.DelayHours | Assert-Near 666.7 -Percent 1
        $summary.MaxDelayMinutes, $summary.MaxQueueLength, $summary.MaxQueueReach | Assert-Near 10, 6.4, 10 -Percent 10
    }

    It 'matches it for lanes <Lane> on the I-94 counts' -ForEach @(
        @{ Lane = 3, 4; Times = '10:00', '13:00'; Delay = 3708.5 }
        @{ Lane = 2, 3, 4; Times = '20:00', '24:00'; Delay = 4013.4 }
    ) {
        $road = New-I94Closure $Lane @Times
        $summary = $road | Invoke-MacroSimulation -Output Summary
        $summary.VehiclesEntered | Assert-Near 88410 -Within 1e-6
        $summary.DelayHours | Assert-Near $Delay -Percent 1
        $summary.MaxDelayMinutes, $summary.MaxQueueLength | Assert-Near (Get-PointQueue $road (4 - $Lane.Count)) -Percent 10
    }

    It 'keeps every lane moving when three of four are closed' {
        $cells = New-I94Closure (2, 3, 4) '20:00' '24:00' | Invoke-MacroSimulation -Duration 22h -Output Cell
        $cells.Where({ $_.Position -gt 23 -and $_.Position -lt 25 }).Speed | Assert-Near (@(4.8) * 80) -Within 0.05
        $cells[0].Clock | Should -Be ([datetime]'2018-04-10 22:00')
    }

    It 'queues at the entry when the demand is above capacity, and says so' {
        $road = New-Freeway 2 5000
        $summary = $road | Invoke-MacroSimulation -Output Summary
        $summary.VehiclesWaiting, $summary.DelayHours | Assert-Near 1000, 500 -Percent 0.01
        Get-Warnings { $road | Invoke-MacroSimulation } | Should -Match '(?s)reached the entry.*outlasts the run'
    }

    It 'has no delay and no warning in free flow' {
        $summary = New-Freeway | Invoke-MacroSimulation -Output Summary -WarningVariable warned
        $summary.DelayHours, $summary.MaxDelayMinutes, $summary.MaxQueueLength, $warned.Count | Should -Be 0, 0, 0, 0
        $summary.VehicleHours | Assert-Near (300 * 0.95) -Percent 0.1
    }

    It 'gives one answer in Metric and in US' {
        $metric, $us = 'Metric', 'US' | ForEach-Object {
            New-Road -Units $_ -Length 20km -MaxSpeed 90km/h, 100km/h, 110km/h | Set-RoadDemand 4800 |
                Add-LaneClosure 3 -From 16.05km -To 17km -StartTime 30min -EndTime 90min | Invoke-MacroSimulation -Duration 3h -Output Summary
        }
        $us.DelayHours, $us.MaxDelayMinutes, ($us.MaxQueueLength * 1.609344) | Assert-Near $metric.DelayHours, $metric.MaxDelayMinutes, $metric.MaxQueueLength -Percent 1e-6
    }

    It 'empties the slow lane in light traffic only under the Speed incentive' {
        $speed, $relative = 'Speed', 'RelativeSpeed' | ForEach-Object { (New-Road -Units Metric -Boundary Ring -MaxSpeed 90, 110 -Density 5 -Incentive $_ | Invoke-MacroSimulation)[0].MeanDensity }
        $speed, $relative | Assert-Near 0, 5 -Within 1e-9
    }
}

Describe 'Invoke-MacroSimulation' {
    It 'settles a full lane beside an empty one at a rate of a million' {
        (New-Road 0.7, 1 -Density 1, 0 -LaneChangeRate 1e6 | Invoke-MacroSimulation).MeanDensity | Assert-Near 0.5, 0.5 -Within 1e-12
    }

    It 'takes bounded adaptive steps with every lane at one half' {
        $road = New-Road 0.7, 1 -Density 0.5
        ($road | Invoke-MacroSimulation -TimeStep Adaptive).MeanDensity | Should -Be 0.5, 0.5
        ($road | Add-LaneClosure 1, 2 -From 0.5 -To 0.6 | Invoke-MacroSimulation -TimeStep Adaptive -Duration 0.5).MaxDensity | Assert-Near 1, 1 -Within 1e-9
    }

    It 'samples at an interval just above the step without lengthening a step' {
        $rows = New-Road 1 | Set-RoadDensity 0, 1 | Invoke-MacroSimulation -CellCount 100 -Cfl 1 -SampleInterval 0.0100001 -Duration 0.5
        $rows.Count | Should -Be 51
        $rows[49].Time | Should -Be 0.4900049
        $rows.Where({ $_.MinDensity -lt 0 -or $_.MaxDensity -gt 1 + 1e-15 }) | Should -BeNullOrEmpty
    }

    It 'streams, so that the first rows of an endless run come at once' {
        (New-Road 1 | Invoke-MacroSimulation -Duration 1e6 -SampleInterval 0.1 | Select-Object -First 4).Time | Should -Be 0, 0.1, 0.2, 0.3
    }

    It 'reads a bare 2d as two days, or refuses it' {
        (New-Freeway | Invoke-MacroSimulation -Duration 2d)[0].Time | Should -Be 172800
        $lost = 2d
        Assert-Refused AmbiguousTime { New-Freeway | Invoke-MacroSimulation -Duration $lost }
    }

    It 'writes the pipeline''s rows to -OutFile, in any culture, and text as text' {
        $road = New-Freeway | Add-Detector 5 -Name '=1+1, "x"'
        Use-Culture de-DE { $road | Invoke-MacroSimulation -Output Detector -OutFile "$TestDrive/rows.csv" }
        $written, $piped = (Import-Csv "$TestDrive/rows.csv"), ($road | Invoke-MacroSimulation -Output Detector)
        $written[0].psobject.Properties.Name | Should -Be $piped[0].psobject.Properties.Name
        [double[]]$written.Flow | Should -Be $piped.Flow
        $written[0].Detector | Should -Be "'=1+1, `"x`""
        Assert-Refused FileExists { $road | Invoke-MacroSimulation -OutFile "$TestDrive/rows.csv" }
    }

    It 'refuses <Options.Keys> with <Id>' -ForEach @(
        @{ Id = 'InvalidCfl'; Options = @{ Cfl = 1.01 } }
        @{ Id = 'InvalidDuration'; Options = @{ Duration = -1 } }
        @{ Id = 'InvalidOrder'; Options = @{ Order = 3 } }
        @{ Id = 'InvalidOutput'; Options = @{ Output = 'Vehicle' } }
        @{ Id = 'ConflictingGrid'; Options = @{ CellCount = 10; CellLength = 0.1 } }
        @{ Id = 'TooManyCells'; Options = @{ CellCount = 2e9 } }
        @{ Id = 'TooManySteps'; Options = @{ Duration = 1e12 } }
        @{ Id = 'TooManySteps'; Options = @{ SampleInterval = 1e-12 } }
        @{ Id = 'TooManyRows'; Options = @{ SampleInterval = 1e-5; Output = 'Result' } }
    ) {
        Assert-Refused $Id { New-Road 1 | Invoke-MacroSimulation @Options }
    }
}

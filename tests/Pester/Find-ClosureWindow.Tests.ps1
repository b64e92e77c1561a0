BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $demand = Import-TrafficDemand (Get-RepositoryPath examples/data/counts.csv) -To 2026-06-03
    $road = New-Freeway -Length 30 | Set-RoadDemand -Demand $demand
    $work = @{ Lane = 3; From = 27; To = 28 }
}

Describe 'Find-ClosureWindow' {
    It 'gives the rows of full separate runs on fine cells' {
        $windows = $road | Find-ClosureWindow @work -WorkDuration 200min -Step 150min -ValueOfTime 15 -CellLength 20m
        $windows.Count | Should -Be 18
        $windows.Capacity | Sort-Object -Unique | Should -Be 1977.5
        foreach ($window in $windows) {
            $start = @{ StartTime = $window.StartTime; EndTime = $window.EndTime; Capacity = $window.Capacity }
            $full = $road | Add-LaneClosure @work @start | Invoke-MacroSimulation -Output Summary -CellLength 20m
            $window.AddedDelayHours | Assert-Near $full.DelayHours -Within ([math]::Max(1.0, 0.005 * $full.DelayHours))
            $window.MaxQueueLength | Assert-Near $full.MaxQueueLength -Within 0.1
            $window.Cost | Assert-Near (15 * $window.AddedDelayHours)

            # A run follows a trip that leaves each minute, and may miss the worst by what changes in that time.
            $window.MaxDelayMinutes | Assert-Near $full.MaxDelayMinutes -Within 0.5
        }
        ($windows.AddedDelayHours | Measure-Object -Maximum).Maximum | Should -BeGreaterThan 1000
    }

    It 'counts only what the work adds to a road that jams by itself' {
        $jammed = $road | Add-OnRamp 20 -Flow 1200
        $without = $jammed | Invoke-MacroSimulation -Output Summary
        $without.DelayHours | Should -BeGreaterThan 50
        $windows = $jammed | Find-ClosureWindow @work -WorkDuration 2h -Step 3h -Capacity 1800 -MaxQueueLength 0.5
        foreach ($window in $windows) {
            $with = $jammed |
                Add-LaneClosure @work -StartTime $window.StartTime -EndTime $window.EndTime -Capacity 1800 |
                Invoke-MacroSimulation -Output Summary
            $added = $with.DelayHours - $without.DelayHours
            $window.AddedDelayHours | Assert-Near $added -Within ([math]::Max(1.0, 0.02 * $added))
        }
        $windows[0].Acceptable | Should -BeTrue
    }

    It 'accepts a start only within both limits' {
        $windows = $road | Find-ClosureWindow @work -WorkDuration 3h -MaxQueueLength 4km -MaxDelayMinutes 5
        $windows.Acceptable | Should -Be $windows.ForEach({ $_.MaxQueueLength -le 4 -and $_.MaxDelayMinutes -le 5 })
        $windows.Acceptable | Sort-Object -Unique | Should -Be $false, $true
    }

    It 'flags a queue that has not cleared when the data ends' {
        $windows = New-Freeway -Flow 4800 -Length 30 |
            Find-ClosureWindow @work -WorkDuration 1h -Duration 4h -EarliestStart 1h -WarningVariable warned
        $windows.StartTime | Should -Be 3600, 7200, 10800
        $windows.QueueCleared + $windows.Acceptable | Should -Be $true, $true, $false, $true, $true, $false
        "$warned" | Should -Match '1 of 3 starts the data does not cover the work until its queue has cleared'
    }

    It 'gives rows that are refused once their times disagree' {
        foreach ($planned in $road, (New-Freeway -Length 30)) {
            $rows = $planned | Find-ClosureWindow @work -WorkDuration 2h | ConvertTo-Csv | ConvertFrom-Csv
            $rows[0].EndTime = $rows[1].EndTime
            Assert-Refused UnexpectedInput { $rows[0] | Add-LaneClosure -Road $planned } '*Make them agree*'
            ($rows[0] | Select-Object -ExcludeProperty EndTime | Add-LaneClosure -Road $planned).Closures.EndTime |
                Should -Be 7200
        }
    }

    It 'refuses work that does not fit, and a road without demand' {
        Assert-Refused InvalidWorkDuration { $road | Find-ClosureWindow @work -WorkDuration 3d }
        Assert-Refused DemandNeeded {
            New-Road 100, 100, 100 -Units Metric -Length 30 | Find-ClosureWindow @work -WorkDuration 1h
        }
    }
}

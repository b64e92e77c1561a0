BeforeDiscovery { . "$PSScriptRoot/Planning.ps1" }

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Planning.ps1"

    $work = $Zone + @{ Lane = 3; Capacity = 1700 }

    # Every set of shifts of two or three hours, within the hours given, that just does the work. An hour is set-up.
    function Get-AllSchedules([int] $From, [int] $Hours, [int] $Work) {
        if ($Work -le 0) {
            return , @()
        }
        for ($start = $From; $start -le $Hours - 2; $start++) {
            foreach ($length in (2, 3).Where({ $start + $_ -le $Hours })) {
                foreach ($rest in @(Get-AllSchedules ($start + $length) $Hours ($Work - $length + 1))) {
                    , (@(@{ StartTime = 3600 * $start; EndTime = 3600 * ($start + $length) }) + $rest)
                }
            }
        }
    }

    filter Format-Shift { '{0:ddd HH} {1}' -f $_.StartTime, ($_.WorkDuration / 3600) }
}

Describe 'A schedule' {
    It 'is the cheapest of all, on a road of the kind <_>' -ForEach $RoadKinds {
        $kind = $_
        $limits = @{ MaxDelayMinutes = 12 }
        $rules = @{ TotalWork = '5h'; SetupTime = '1h'; MaxShift = '3h'; ShiftCost = 300; EndHour = 10 }
        foreach ($seed in $Seeds) {
            $random = [Random]::new($seed)
            $road = New-PlanningRoad $kind ((1..10).ForEach({ $random.Next(3000, 3700) }) + 300, 300)
            $without = (Invoke-Plan $road).DelayHours
            $costs = foreach ($shifts in Get-AllSchedules 0 10 5) {
                $plan = $road | Set-RoadDensity -Steady
                foreach ($shift in $shifts) {
                    $plan = $plan | Add-LaneClosure @work @shift
                }
                $run = $plan | Invoke-MacroSimulation -Output Summary
                if (Test-Limits $run $limits) {
                    20 * ($run.DelayHours - $without) + 300 * $shifts.Count
                }
            }
            if (-not $costs) {
                Assert-Refused NoSchedule { $road | Find-ClosureSchedule @work @rules @limits }
                continue
            }

            $cheapest = ($costs | Measure-Object -Minimum).Minimum

            $schedule = $road | Find-ClosureSchedule @work @rules @limits
            $together = Invoke-Plan $road $schedule
            Test-Limits $together $limits | Should -BeTrue
            ($schedule.WorkHours | Measure-Object -Sum).Sum | Should -BeGreaterOrEqual 5

            # Each shift is priced within 1 veh·h or 0.5% of a full run.
            $pricing = @{ Within = 20 * $schedule.Count; Percent = 0.5 }
            ($schedule.Cost | Measure-Object -Sum).Sum | Assert-Near $cheapest @pricing
            20 * ($together.DelayHours - $without) + 300 * $schedule.Count | Assert-Near $cheapest @pricing
        }
    }

    It 'keeps to the allowed days and hours, and loses the set-up in each shift' {
        $road = New-PlanningRoad Plain (@(1000) * 168)
        $rules = @{ TotalWork = '20h'; SetupTime = '90min'; StartHour = 21; EndHour = 6 }
        $schedule = $road | Find-ClosureSchedule @work @rules -DayOfWeek Tuesday, Thursday, Friday
        $schedule.StartTime.DayOfWeek | Should -Be Tuesday, Thursday, Friday
        $schedule.StartTime.Hour | Should -Be 21, 21, 21

        # Three shifts need 24.5 hours, and come in whole hours.
        ($schedule.WorkHours | Measure-Object -Sum).Sum | Assert-Near 20.5
    }

    It 'weighs a shift''s cost against the delay of working through' {
        # Working through the busy hour queues 200, which clear in 5 minutes: 108.3 veh·h, or 2,167.
        $road = New-PlanningRoad Plain 1000, 1000, 1000, 3600, 1000, 1000, 1000
        ($road | Find-ClosureSchedule @work -TotalWork 5h -ShiftCost 2100) | Should -HaveCount 2
        ($road | Find-ClosureSchedule @work -TotalWork 5h -ShiftCost 2200) | Should -HaveCount 1
    }

    It 'leaves the gap between shifts' {
        $road = New-PlanningRoad Plain (@(1000) * 24)
        $schedule = $road | Find-ClosureSchedule @work -TotalWork 8h -MaxShift 4h -MinGap 10h
        Use-Culture '' { $schedule | Format-Shift } | Should -Be 'Mon 00 4', 'Mon 14 4'
    }

    It 'says how much work would fit when all of it does not' {
        $road = New-PlanningRoad Plain 1000, 1000, 5000, 5000, 5000, 5000
        $call = { $road | Find-ClosureSchedule @work -TotalWork 5h -MaxDelayMinutes 4 }
        Assert-Refused NoSchedule $call '*5 h*give 2 h*'
    }

    It 'refuses shifts that leave no time for work' {
        $rules = @{ TotalWork = '5h'; SetupTime = '2h'; MaxShift = '2h' }
        Assert-Refused InvalidMaxShift { New-Freeway | Find-ClosureSchedule @work @rules }
    }
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Planning.ps1"

    $work = $Zone + @{ Lane = 3; Capacity = 1700; StartHour = 10; WorkDuration = '1h' }

    function New-DaysRoad([double[]] $DayFlows) {
        New-PlanningRoad Plain $DayFlows.ForEach({ @($_) * 24 })
    }
}

Describe 'Measure-ClosureRisk' {
    It 'counts the days that break a limit, and gives percentiles' {
        # An hour at flow q queues n = q - 3400 vehicles, which leave at 6000 - q.
        $flows = 3000, 3500, 3600, 3800, 4000
        $risk = New-DaysRoad $flows | Measure-ClosureRisk @work -CapacityVariation 0 -MaxDelayMinutes 5
        $hours = $flows.ForEach({ [math]::Max($_ - 3400, 0) / 2 * (1 + ($_ - 3400) / (6000 - $_)) })
        $risk.Days, $risk.Runs, $risk.Probability | Assert-Near 5, 5, 0.4
        $risk.DelayHoursP50, $risk.DelayHoursP90 | Assert-Near $hours[2], (0.4 * $hours[3] + 0.6 * $hours[4])
        $risk.MeanCost | Assert-Near (20 * ($hours | Measure-Object -Average).Average)
    }

    It 'tries only the days that match' {
        $runs = New-DaysRoad (@(3000) * 14) | Measure-ClosureRisk @work -DayOfWeek Tuesday -Runs 1 -EachRun
        $runs.StartTime | Should -Be ([datetime]'2026-06-02 10:00'), ([datetime]'2026-06-09 10:00')
    }

    It 'varies the capacity normally' {
        # The worst trip loses 60 (1 - c/q) minutes: 5 at c = 3230, one deviation below 3400, passed by 15.87%.
        $risk = New-DaysRoad (3230 * 12 / 11) | Measure-ClosureRisk @work -MaxDelayMinutes 5 -Runs 200

        # Near the limit the grid decides, to a step of 3.24 s: 0.02 deviations, or 0.5 points. A slice is 0.5 more.
        $risk.Probability | Assert-Near 0.1587 -Within 0.01
    }

    It 'follows its seed' {
        $road = New-DaysRoad 3600, 3700
        $first = ($road | Measure-ClosureRisk @work -Seed 5).MeanCost
        ($road | Measure-ClosureRisk @work -Seed 5 -ThreadCount 1).MeanCost | Should -Be $first
        ($road | Measure-ClosureRisk @work -Seed 6).MeanCost | Should -Not -Be $first
    }

    It 'warns of too few days' {
        Get-Warnings { New-DaysRoad (@(3000) * 9) | Measure-ClosureRisk @work } | Should -BeLike 'Only 9 *'
        Get-Warnings { New-DaysRoad (@(3000) * 10) | Measure-ClosureRisk @work } | Should -BeNullOrEmpty
    }

    It 'gives no probability without a limit' {
        (New-DaysRoad 3600 | Measure-ClosureRisk @work).Probability | Should -BeNullOrEmpty
    }

    It 'refuses a day that the counts lack, and a road without dates' {
        Assert-Refused NoWindows { New-DaysRoad 3600 | Measure-ClosureRisk @work -DayOfWeek Friday }
        Assert-Refused RoadNotDated { New-Freeway | Measure-ClosureRisk @work }
    }
}

# Pages and pictures of a planner's rows that were edited, or have been through a file.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    . "$PSScriptRoot/Planning.ps1"
    . "$PSScriptRoot/Corridors.ps1"

    function Get-Text {
        $page = Get-Content -Raw ($input | Export-TrafficReport "$TestDrive/page.html" -Force -PassThru)
        [Net.WebUtility]::HtmlDecode(($page -replace '(?s)<(style|svg).*?</\1>' -replace '(<[^>]+>\s*)+', ' '))
    }
}

Describe 'A chart with lanes shut in an hour that had none' {
    BeforeAll {
        $road = New-PlanningRoad Plain 3000, 5000, 1000, 1000, 1000
        $chart = $road | Get-ClosureChart @Zone -Barrier Cones -MaxQueueLength 1 -Duration 5h
        $chart[1].LanesClosed | Should -Be 0
        $chart[1].LanesClosed = 1
    }

    It 'states the capacity that the hour was judged with' {
        # The manual: 2093 − 154 × 3/4 − 194.
        $text = $chart | Get-Text
        $text | Should -Match 'With lane 3 closed, each open lane carries up to 1,780\sveh/h'
        $text | Should -Not -Match 'usual capacity'
    }

    It 'says in its picture that a limit is broken' {
        $chart | Export-TrafficPlot "$TestDrive/chart.svg" -Force -PassThru | Get-Content -Raw |
            Should -Match 'the chart breaks a limit'
    }
}

Describe 'A schedule with a shift that was moved' {
    # Each hour of work leaves 200 vehicles waiting, or 3.3 minutes. One keeps the limit, and two in a row do not.
    It 'is <Verdict> if that starts <Minutes> minutes after the first' -ForEach @(
        @{ Minutes = 60; Verdict = 'Broken' }
        @{ Minutes = 30; Verdict = 'Unknown' }
        @{ Minutes = 90; Verdict = 'Holds' }
    ) {
        $work = @{ Lane = 3; Capacity = 1700; TotalWork = '2h'; MaxShift = '1h'; MinGap = '1h'; EndHour = 3 }
        $shifts = New-PlanningRoad Plain (@(3600) * 6) | Find-ClosureSchedule @Zone @work -MaxDelayMinutes 5
        $shifts[1].StartTime = $shifts[0].StartTime.AddMinutes($Minutes)
        ($shifts | Get-PageVerdict).Verdict | Should -Be $Verdict
    }
}

Describe 'Starts from a file' {
    It 'stay one search though their capacity changes by the hour' {
        $work = @{ Lane = 3; WorkDuration = '1h'; Barrier = 'Cones'; NightHours = 2, 4 }
        $rows = New-PlanningRoad Plain (@(3000) * 6) | Find-ClosureWindow @Zone @work
        $rows.Capacity | Sort-Object -Unique | Should -HaveCount 2
        $rows | ConvertTo-Csv | ConvertFrom-Csv | Get-Text | Should -Match '^\s*When to close the lanes'
    }
}

param([string] $Scratch)

$counts = Find-PublicData i94-hourly/2018-03-and-04.csv
if (-not $counts) {
    return [pscustomobject]@{ Work = 'Skipped: MULTILANE_DATA has no I-94 counts' }
}

function New-Corridor([string] $From, [string] $To) {
    New-Road -Units Metric -Length 30 -MaxSpeed 100, 100, 100, 100 |
        Set-RoadDemand -Demand (Import-TrafficDemand $counts -From $From -To $To)
}

$day = New-Corridor 2018-04-10 2018-04-11 |
    Add-LaneClosure -Lane 3, 4 -From 25 -To 26 -StartTime '2018-04-10 10:00' -EndTime '2018-04-10 13:00'
$week = New-Corridor 2018-04-09 2018-04-16
$closure = @{ Lane = 3, 4; From = 25; To = 26; WorkDuration = '4h' }
$seconds = Measure-InTurn ([ordered]@{
    Day  = { Measure-Seconds { $day | Invoke-MacroSimulation -Output Summary } }
    Week = { Measure-Seconds { $week | Find-ClosureWindow @closure -ThreadCount 2 } }
})
New-Figure 'A day of I-94 counts with a closure' $seconds.Day 's'
New-Figure 'Every hourly start in a week, 2 of 4 lanes for 4 h' $seconds.Week 's'

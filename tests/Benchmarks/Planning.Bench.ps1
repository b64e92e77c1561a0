param([string] $Scratch)

$path = Find-PublicData i94-hourly/2018-03-and-04.csv
if (-not $path) {
    return [pscustomobject]@{ Work = 'Skipped: MULTILANE_DATA has no I-94 counts' }
}

$counts = Import-TrafficDemand $path -From 2018-03-05 -To 2018-04-30
$plain = New-Road -Units Metric -Length 30 -MaxSpeed 100, 100, 100, 100
$ramps = $plain | Add-OffRamp 20 -Share 0.05 | Add-OnRamp 21 -Flow 200 | Add-Detour 10 -ExtraTime 20min
$zone = @{ From = 28; To = 29; ThreadCount = 2 }
$window = $zone + @{ Lane = 3, 4; WorkDuration = '4h' }
$limit = $zone + @{ MaxQueueLength = '1mi' }

# The eight whole weeks of counts over and over, in rows of some minutes. Rows within an hour differ a little.
function New-RepeatedDemand([int] $Weeks, [int] $Minutes = 60) {
    $file = Join-Path $Scratch "repeated-$Weeks-$Minutes.csv"
    $lines = foreach ($row in 0..($Weeks * 168 * 60 / $Minutes - 1)) {
        $flow = $counts[[math]::Floor($row * $Minutes / 60) % $counts.Count].Flow
        $scatter = $Minutes -lt 60 ? 1 + 0.05 * [math]::Sin($row) : 1
        '{0:s},{1:F0}' -f $counts[0].Clock.AddMinutes($row * $Minutes), ($flow * $scatter)
    }
    Set-Content $file (@('time,flow') + $lines)
    Import-TrafficDemand $file -FlowUnit Rate
}

$weekDemand = Import-TrafficDemand $path -From 2018-04-09 -To 2018-04-16
$yearDemand = New-RepeatedDemand 52
$day = $plain | Set-RoadDemand -Demand $weekDemand[24..47] |
    Add-LaneClosure -Lane 3, 4 -From 25 -To 26 -StartTime '2018-04-10 10:00' -EndTime '2018-04-10 13:00'
$seconds = Measure-InTurn -Rounds 41 @{
    Day = { Measure-Seconds { $day | Invoke-MacroSimulation -Output Summary } }
}
New-Figure 'A day of I-94 counts with a closure' $seconds.Day 's'

$roads = [ordered]@{ 'plain' = $plain; 'ramps and a detour' = $ramps }
foreach ($name in $roads.Keys) {
    $week = $roads[$name] | Set-RoadDemand -Demand $weekDemand
    $year = $roads[$name] | Set-RoadDemand -Demand $yearDemand
    $plans = ($week | Find-ClosureWindow @window).ForEach({ $_ | Add-LaneClosure -Road $week })
    $shifts = $limit + @{ Lane = 3, 4; TotalWork = '60h'; SetupTime = '1h'; MaxShift = '12h' }
    $seconds = Measure-InTurn -Rounds 3 ([ordered]@{
        Full      = { Measure-Seconds { $plans | Invoke-MacroSimulation -Output Summary } }
        Week      = { Measure-Seconds { $week | Find-ClosureWindow @window } }
        Chart     = { Measure-Seconds { $week | Get-ClosureChart @limit } }
        Schedule  = { Measure-Seconds { $week | Find-ClosureSchedule @shifts } }
        Year      = { Measure-Seconds { $year | Find-ClosureWindow @window } }
        YearChart = { Measure-Seconds { $year | Get-ClosureChart @limit -Confidence 0.9 } }
    })
    New-Figure "A week's windows as full runs, $name" $seconds.Full 's' $seconds.Week 'by the planner'
    New-Figure "A week's chart, $name" $seconds.Chart 's'
    New-Figure "A week's schedule, $name" $seconds.Schedule 's'
    New-Figure "A year's windows, $name" $seconds.Year 's'
    New-Figure "A chart at 0.9 from a year, $name" $seconds.YearChart 's'
}

$short = $plain | Set-RoadDemand -Demand (New-RepeatedDemand 8 5)
$long = $plain | Set-RoadDemand -Demand (New-RepeatedDemand 80 5)
$seconds = Measure-InTurn -Rounds 3 ([ordered]@{
    Short = { Measure-Seconds { $short | Find-ClosureWindow @window } }
    Long  = { Measure-Seconds { $long | Find-ClosureWindow @window } }
})
New-Figure 'The windows of 80 weeks of 5-minute counts' $seconds.Long 's' $seconds.Short 'for 8 weeks'

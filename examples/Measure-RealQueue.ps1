#Requires -Modules MultiLane

<#
.SYNOPSIS
Predicts the queues that stood at one merge, from the usual demand and each event's discharge, beside those seen.
.DESCRIPTION
The defaults fit the I-80 work zone of docs/real-queues.md. No setting depends on the event.
.PARAMETER Path
Detector files, with positions in km.
.PARAMETER Head
The sensor at the merge. Every queue that stood there with a lane shut, and whose tail the sensors saw, is scored.
.PARAMETER Counter
The sensor whose counts give the usual demand.
.PARAMETER FitTo
The sensors to which the site's own speed law is fitted.
.PARAMETER Day
Score only the events of these days.
#>
param(
    [Parameter(Mandatory)] [string] $Path,
    [string] $Head = 'EB14',
    [string] $Counter = 'EB12',
    [string[]] $FitTo = @('EB5', 'EB7', 'EB12'),
    [int] $LaneCount = 2,
    [double] $HeavyVehicleShare = 0.25,
    [string] $ExtraTime = '30min',
    [double] $MaxShare = 0.5,
    [datetime[]] $Day = @()
)

$ErrorActionPreference = 'Stop'
$quiet = @{ WarningAction = 'Ignore' }
$rows = Import-DetectorData $Path -Units Metric @quiet
$counts = $rows.Where({ $_.Detector -eq $Counter -and $null -ne $_.Flow })
$fit = $rows.Where({ $_.Detector -in $FitTo }) | Measure-SpeedLaw -LaneCount $LaneCount @quiet

# The approach is long enough for any of the queues, and the detour leaves ahead of them all.
$mergeAt = 50
$layout = @{ Length = $mergeAt + 2 }
$lanes = @{ Units = 'Metric'; MaxSpeed = $fit.MaxSpeed }
$detour = @{ Position = $mergeAt - 15; ExtraTime = $ExtraTime; MaxShare = $MaxShare }
$plain = New-Road @layout @lanes
$trucks = New-Road @layout @lanes -HeavyVehicleShare $HeavyVehicleShare
$fitted = $fit | New-Road @layout
$roads = [ordered]@{
    Plain        = $plain
    Trucks       = $trucks
    Detour       = $plain | Add-Detour @detour
    DetourTrucks = $trucks | Add-Detour @detour
    Fitted       = $fitted
    DetourFitted = $fitted | Add-Detour @detour
}

function Get-Median([double[]] $Values) {
    $sorted = @($Values | Sort-Object)
    $middle = ($sorted.Count - 1) / 2
    ($sorted[[math]::Floor($middle)] + $sorted[[math]::Ceiling($middle)]) / 2
}

# Each hour's median over the other days of that weekday, moved earlier by the drive from the entry to the merge.
function Get-UsualDemand([datetime] $Date) {
    $driveSeconds = 3600 * $mergeAt / ($fit.MaxSpeed | Measure-Object -Average).Average
    $otherDays = $counts.Where({ $_.Clock.DayOfWeek -eq $Date.DayOfWeek -and $_.Clock.Date -ne $Date })
    foreach ($hour in $otherDays | Group-Object { $_.Clock.Hour } | Sort-Object { [int]$_.Name }) {
        $flows = $hour.Group | Group-Object { $_.Clock.Date } |
            ForEach-Object { ($_.Group | Measure-Object Flow -Average).Average }
        @{ Time = [math]::Max(0, 3600 * [int]$hour.Name - $driveSeconds); Flow = Get-Median $flows }
    }
}

# A discharge that one lane fewer could not carry is a rush hour on the open road, not a closure.
$openLanes = $LaneCount - 1
$laneCapacity = ($fit.Capacity | Measure-Object -Minimum).Minimum
$queues = $rows | Measure-Queue -OpenLanes $openLanes @quiet |
    Where-Object { $_.HeadDetector -eq $Head -and -not $_.TailBeyondSensors } |
    Where-Object { $_.Discharge -and $_.DischargePerLane -le $laneCapacity } |
    Where-Object { -not $Day -or $_.StartTime.Date -in $Day }
foreach ($queue in $queues) {
    $date = $queue.StartTime.Date
    $demand = Get-UsualDemand $date
    $closure = @{
        Lane      = $LaneCount
        From      = $mergeAt
        To        = $mergeAt + 1
        StartTime = $queue.StartTime - $date
        EndTime   = $queue.EndTime - $date
        Capacity  = $queue.DischargePerLane
    }
    $row = [ordered]@{
        Start       = $queue.StartTime.ToString('yyyy-MM-dd HH:mm', [cultureinfo]::InvariantCulture)
        Minutes     = ($queue.EndTime - $queue.StartTime).TotalMinutes
        Discharge   = [math]::Round($queue.Discharge)
        SeenAtLeast = [math]::Round($queue.QueueLengthAtLeast, 1)
        SeenAtMost  = [math]::Round($queue.QueueLengthAtMost, 1)
    }
    foreach ($name in $roads.Keys) {
        $summary = $roads[$name] | Set-RoadDemand -Demand $demand | Add-LaneClosure @closure @quiet |
            Invoke-MacroSimulation -Duration 24h -Output Summary @quiet
        $row[$name] = [math]::Round($summary.MaxQueueLength, 1)
    }

    [pscustomobject]$row
}

# What the tests of the planners share. Their reference is a full run of the road with the work on it.

$Zone = @{ From = 9; To = 10 }
$Seeds = 1..(3 * [int]($env:MULTILANE_SEED_FACTOR ?? 1))

# The link model serves all of these but Unequal, whose queues need the cells.
$RoadKinds = 'Plain', 'Breakdown', 'Unequal', 'Ramps', 'Detour'

function New-HourlyDemand([double[]] $Flows, [datetime] $Start = '2026-06-01') {
    $hour = 0
    $Flows.ForEach({ [pscustomobject]@{ Time = $Start.AddHours($hour++).ToString('s'); Flow = $_ } }) |
        Import-TrafficDemand -FlowUnit Rate
}

function New-PlanningRoad([string] $Kind, [double[]] $Flows) {
    $speeds = $Kind -eq 'Unequal' ? (90, 100, 110) : (100, 100, 100)
    $drop = $Kind -eq 'Breakdown' ? 0.07 : 0
    $road = New-Road -Units Metric -Length 12 -MaxSpeed $speeds -CapacityDrop $drop |
        Set-RoadDemand -Demand (New-HourlyDemand $Flows)
    switch ($Kind) {
        Ramps { $road | Add-OffRamp 6 -Share 0.1 | Add-OnRamp 8 -Flow 400 }
        Detour { $road | Add-Detour 2 -ExtraTime 6min -MaxShare 0.2 -ExtraLength 3 }
        default { $road }
    }
}

# Hours that one or two open lanes just can or just cannot carry, and then quiet ones in which any queue clears.
function Get-RandomFlows([int] $Seed, [int] $Count) {
    $random = [Random]::new($Seed)
    $levels = 1200, 1700, 3000, 3450, 3650
    (1..$Count).ForEach({ $levels[$random.Next($levels.Count)] + $random.Next(250) }) + @(300) * 3
}

function Invoke-Plan($Road, $Rows, [hashtable] $Settings = @{}) {
    $ErrorActionPreference = 'Stop'
    $plan = $Rows ? ($Rows | Add-LaneClosure -Road $Road) : ($Road | Set-RoadDensity -Steady)
    $plan | Invoke-MacroSimulation -Output Summary @Settings
}

function Test-Limits($Summary, [hashtable] $Limits) {
    $queue = [math]::Max($Summary.MaxQueueLength, $Summary.MaxRampQueueLength ?? 0.0)
    $none = [double]::PositiveInfinity
    $queue -le ($Limits.MaxQueueLength ?? $none) -and
    $Summary.MaxDelayMinutes -le ($Limits.MaxDelayMinutes ?? $none) -and
    $Summary.MaxQueueDuration -le ($Limits.MaxQueueDuration ?? $none)
}

# The chart's row as it would be with the next lane from the fast side shut too.
function Add-OneLane($Row, [int] $LaneCount, [double] $Capacity) {
    $wider = $Row | Select-Object *
    $wider.LanesClosed = $Row.LanesClosed + 1
    $wider.Lane = ($LaneCount - $Row.LanesClosed)..$LaneCount
    $wider.Capacity = $Capacity
    $wider
}

# Random corridors for the tests of verdicts. A corridor is a table of figures, so that a test can change one of them.

# Twelve miles with work from mile 8 to 8.5, seven hours that one closed lane just can or just cannot carry, and then
# quiet hours in which any queue clears.
function Get-RandomCorridor([int] $Seed) {
    $random = [Random]::new($Seed)
    $lanes = $random.Next(3, 5)
    $trucks = (0, 0.08, 0.2)[$random.Next(3)]
    $carried = ($lanes - 1) * 1750 / (1 + $trucks)
    $limits = @(
        @{ MaxQueueLength = 0.4 + 1.6 * $random.NextDouble() }
        @{ MaxDelayMinutes = 3 + 12 * $random.NextDouble() }
        @{ MaxQueueLength = 1 + 1.5 * $random.NextDouble(); MaxDiverted = 100 + 400 * $random.NextDouble() }
    )
    @{
        Lanes    = $lanes
        Trucks   = $trucks
        Drop     = (0, 0.07)[$random.Next(2)]
        Flows    = (1..7).ForEach({ $carried * (0.6 + 0.7 * $random.NextDouble()) }) + @(0.2 * $carried) * 4
        Exits    = (1.5, 6.5, 9.5).Where({ $random.Next(2) }).ForEach({
            @{ At = $_; Share = $random.Next(4, 14) / 100 }
        })
        Entries  = (2.5, 7, 10).Where({ $random.Next(2) }).ForEach({ @{ At = $_; Flow = $random.Next(100, 600) } })
        LaneEnds = $random.Next(3) -eq 0
        Detour   = $random.Next(2) ? @{ Position = $random.Next(1, 5); ExtraTime = 60 * $random.Next(3, 10) } : $null
        Limits   = $limits[$random.Next($limits.Count)]
        Hours    = $random.Next(1, 4)
        Start    = 0
        End      = 12
    }
}

# The counts are those at the work.
function New-Corridor([hashtable] $Corridor, [double] $Growth = 1) {
    $settings = @{
        Units             = 'US'
        Start             = $Corridor.Start
        Length            = $Corridor.End - $Corridor.Start
        MaxSpeed          = @(65) * $Corridor.Lanes
        HeavyVehicleShare = $Corridor.Trucks
        CapacityDrop      = $Corridor.Drop
    }
    $demand = New-HourlyDemand $Corridor.Flows.ForEach({ $_ * $Growth })
    $road = New-Road @settings | Set-RoadDemand -Demand $demand -Position 8
    foreach ($exit in $Corridor.Exits) {
        $road = $road | Add-OffRamp $exit.At -Share $exit.Share
    }
    foreach ($entry in $Corridor.Entries) {
        $road = $road | Add-OnRamp $entry.At -Flow ($entry.Flow * $Growth)
    }
    if ($Corridor.LaneEnds) {
        $road = $road | Add-LaneDrop -Lane $Corridor.Lanes -Position 11
    }
    $detour = $Corridor.Detour
    $detour ? ($road | Add-Detour @detour) : $road
}

function Copy-Corridor([hashtable] $Corridor, [hashtable] $Changes) {
    $copy = $Corridor.Clone()
    $Changes.Keys.ForEach({ $copy[$_] = $Changes[$_] })
    $copy
}

# The starts in the first six hours. The changes take the place of the usual parameters.
function Find-CorridorWindow([hashtable] $Corridor, [hashtable] $Changes = @{}, [double] $Growth = 1) {
    $usual = @{
        Lane         = $Corridor.Lanes
        From         = 8
        To           = 8.5
        Barrier      = 'Cones'
        WorkDuration = 3600 * $Corridor.Hours
        LatestStart  = '5h'
    }
    $parameters = Copy-Corridor ($usual + $Corridor.Limits) $Changes
    New-Corridor $Corridor $Growth | Find-ClosureWindow @parameters
}

function Get-CorridorChart([hashtable] $Corridor, [hashtable] $More = @{}) {
    $limits = $Corridor.Limits
    New-Corridor $Corridor | Get-ClosureChart -From 8 -To 8.5 -Barrier Cones @limits @More
}

# Holds, Broken, Unknown or NoLimit, and the sentence that says so.
function Get-PageVerdict([hashtable] $Limits = @{}) {
    $path = Join-Path $TestDrive "$(New-Guid).html"
    $input | Export-TrafficReport $path @Limits | Out-Null
    $found = (Get-Content $path -Raw) -match '(?s)<p class="verdict (\w+)">(.*?)</p>'
    $found | Should -BeTrue
    [pscustomobject]@{ Verdict = $Matches[1]; Text = $Matches[2] -replace '<.*?>' -replace '&#160;|\u00A0', ' ' }
}

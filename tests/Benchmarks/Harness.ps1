# What the benchmarks share: timing, the shape of a result, and the roads.

function Get-Median([double[]] $Values) {
    ($Values | Sort-Object)[[math]::Floor($Values.Count / 2)]
}

function Measure-Seconds([scriptblock] $Work) {
    [GC]::Collect()
    (Measure-Command $Work).TotalSeconds
}

# Gives the median of each named measurement. They take turns, so that a slow spell of the machine falls on all
# alike. The first round only warms up.
function Measure-InTurn([Collections.IDictionary] $Measurements, [int] $Rounds = 5) {
    $samples = @{}
    foreach ($round in 0..$Rounds) {
        foreach ($name in $Measurements.Keys) {
            $samples[$name] += @(& $Measurements[$name])
        }
    }
    $medians = @{}
    foreach ($name in $Measurements.Keys) {
        $medians[$name] = Get-Median $samples[$name][1..$Rounds]
    }
    $medians
}

# A value of 0 beside the figure means that the thing to compare with is not installed.
function New-Figure([string] $Work, [double] $Value, [string] $Unit, [double] $Beside, [string] $BesideName) {
    $figure = [pscustomobject]@{ Work = $Work; Median = '{0:G4} {1}' -f $Value, $Unit; Beside = ''; Ratio = '' }
    if ($Beside -gt 0) {
        $figure.Beside = '{0:G4} {1}' -f $Beside, $BesideName
        $figure.Ratio = '{0:N2}' -f ($Value / $Beside)
    }
    elseif ($BesideName) {
        $figure.Beside = "no $BesideName"
    }
    $figure
}

# The C baseline's problem: three linear lanes on a ring, each with a sine wave.
function New-BaselineRoad {
    $road = New-Road -MaxSpeed 0.6, 0.7, 1
    foreach ($lane in 1..3) {
        $wave = { param([double] $x) 0.55 - 0.1 * $lane + 0.2 * [math]::Sin(2 * [math]::PI * $lane * $x) }
        $road = $road | Set-RoadDensity -Lane $lane -Density $wave
    }
    $road
}

function New-MicroRing([int] $Vehicles) {
    New-Road -Units Metric -Boundary Ring -Length ($Vehicles / 60) -MaxSpeed 90, 100, 110 -Density 20
}

# An exit and an entry every two miles. The entry brings a constant flow, or the given rows.
filter Add-Interchange([int] $Count, [object[]] $Demand) {
    $road = $_
    $joining = $Demand ? @{ Demand = $Demand } : @{ Flow = 200 }
    foreach ($mile in (0..($Count - 1)).ForEach({ 1 + 2 * $_ })) {
        $road = $road | Add-OffRamp $mile -Share 0.06 | Add-OnRamp ($mile + 0.5) @joining
    }
    $road
}

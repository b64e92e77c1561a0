# What the benchmarks share: timing, the shape of a result, and the roads.

$script:Shared = Join-Path $PSScriptRoot '../../../shared'

function Get-Median([double[]] $Values) {
    ($Values | Sort-Object)[[math]::Floor($Values.Count / 2)]
}

function Measure-Seconds([scriptblock] $Work) {
    [GC]::Collect()
    (Measure-Command $Work).TotalSeconds
}

# Takes turns among the measurements, so that a slow spell of the machine falls on all alike. The first round only warms up.
function Measure-InTurn([scriptblock[]] $Measurements, [int] $Rounds = 5) {
    $samples = 0..$Rounds | ForEach-Object { , @($Measurements | ForEach-Object { & $_ }) } | Select-Object -Skip 1
    foreach ($index in 0..($Measurements.Count - 1)) {
        Get-Median $samples.ForEach({ $_[$index] })
    }
}

# The target applies to the ratio if there is something beside the value, else to the value.
function New-Figure([string] $Work, [double] $Value, [string] $Unit, [double] $Beside, [string] $BesideName, [double] $AtLeast, [double] $AtMost) {
    $judged = $BesideName ? $Value / $Beside : $Value
    $isKnown = -not $BesideName -or $Beside -gt 0
    [pscustomobject]@{
        Work   = $Work
        Median = '{0:G4} {1}' -f $Value, $Unit
        Beside = -not $BesideName ? '' : $isKnown ? ('{0:G4} {1}' -f $Beside, $BesideName) : "no $BesideName"
        Ratio  = $BesideName -and $isKnown ? '{0:N2}' -f $judged : ''
        Target = $AtLeast ? ">= $AtLeast" : $AtMost ? "<= $AtMost" : ''
        Met    = -not $isKnown ? '' : $AtLeast ? ($judged -ge $AtLeast ? 'yes' : 'NO') : $AtMost ? ($judged -le $AtMost ? 'yes' : 'NO') : ''
    }
}

# The C baseline's problem: three linear lanes on a ring, each with a sine wave.
function New-BaselineRoad {
    $road = New-Road -MaxSpeed 0.6, 0.7, 1
    foreach ($lane in 1..3) {
        $road = $road | Set-RoadDensity -Lane $lane -Density { param([double] $x) 0.55 - 0.1 * $lane + 0.2 * [math]::Sin(2 * [math]::PI * $lane * $x) }
    }
    $road
}

function New-MicroRing([int] $Vehicles) {
    New-Road -Units Metric -Boundary Ring -Length ($Vehicles / 60) -MaxSpeed 90, 100, 110 -Density 20
}

function Invoke-Fresh([string] $Command) {
    $program, $leading = Get-PwshCommand
    & $program $leading -NoProfile -NonInteractive -Command $Command
}

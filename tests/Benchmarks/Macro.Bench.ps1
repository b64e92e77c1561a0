param([string] $Scratch)

$source = Join-Path $Shared 'baseline/macro.c'
$baseline = Join-Path $Scratch 'macro'
if ((Test-Path $source) -and (Get-Command cc -ErrorAction Ignore)) {
    # With AVX-512 switched off for .NET, the baseline goes without it too.
    $width = [Runtime.Intrinsics.X86.Avx512F]::IsSupported ? '-mprefer-vector-width=512' : [Runtime.Intrinsics.X86.X86Base]::IsSupported ? '-mno-avx512f' : '-O3'
    cc -O3 -march=native $width -ffast-math $source -lm -o $baseline
}

function Measure-Baseline([int] $Cells, [int] $Steps) {
    (Test-Path $baseline) ? [double]((& $baseline $Cells $Steps)[1] -split ' ')[0] / 1e6 : 0
}

# The whole command is timed, with its set-up and its output; the baseline times its loop alone.
function Measure-Ring([int] $Cells, [int] $Steps, [int] $Threads = 1) {
    3.0 * $Cells * $Steps / 1e6 / (Measure-Seconds { $ring | Invoke-MacroSimulation -CellCount $Cells -Duration ($Steps * 0.9 / $Cells) -ThreadCount $Threads })
}

function Measure-RealRoad([double[]] $Speeds, [double] $Flow) {
    $road = New-Road -Units Metric -Length 30 -MaxSpeed $Speeds | Set-RoadDemand -Flow $Flow |
        Add-OnRamp -Position 8 -Flow ($Flow / 8) | Add-OffRamp -Position 14 -Share 0.1 |
        Add-LaneClosure -Lane 3 -From 25 -To 26 -StartTime 20min -EndTime 60min
    $seconds = Measure-Seconds { $summary = $road | Invoke-MacroSimulation -CellCount 10000 -Duration 90min -Output Summary -ThreadCount 1; $script:steps = $summary.Steps }
    3e4 * $script:steps / 1e6 / $seconds
}

$ring = New-BaselineRoad
# The dearest case: curved laws, with lane changes under way in every cell.
function Measure-Congested {
    $road = New-Road -Units Metric -Boundary Ring -Length 30 -MaxSpeed 90, 100, 110 -Capacity 1800, 2000, 2200 | Set-RoadDensity $waves
    3e4 * 1e4 / 1e6 / (Measure-Seconds { $road | Invoke-MacroSimulation -CellCount 10000 -Duration (1e4 * 0.9 * 3 / 110e3 * 3600) -Output Summary -ThreadCount 1 })
}

$waves = 1..1000 | ForEach-Object { 40 + 15 * [math]::Sin($_ * [math]::PI / 100) }
$ours, $small, $real, $unequal, $empty, $congested = Measure-InTurn { Measure-Ring 1e4 3e4 }, { Measure-Baseline 1e4 3e4 },
    { Measure-RealRoad 100, 100, 100 4800 }, { Measure-RealRoad 90, 100, 110 4800 }, { Measure-RealRoad 100, 100, 100 1 }, { Measure-Congested }
New-Figure 'Ring, 10,000 cells, one thread' $ours 'M updates/s' $small 'C' -AtLeast 1.2
New-Figure 'Real road: closure, ramps, summary' $real 'M updates/s' $small 'C' -AtLeast 0.5
New-Figure 'The same, lanes of unequal speed' $unequal 'M updates/s' $small 'C' -AtLeast 0.5
New-Figure 'The same, nearly empty' $empty 'M updates/s' $small 'C' -AtLeast 0.5
New-Figure 'A real ring of unequal lanes, queued everywhere' $congested 'M updates/s' $small 'C' -AtLeast 0.5

$ours, $theirs, $threaded = Measure-InTurn { Measure-Ring 1e6 640 }, { Measure-Baseline 1e6 640 }, { Measure-Ring 1e6 640 2 }
New-Figure 'Ring, 1 million cells, one thread' $ours 'M updates/s' $theirs 'C' -AtLeast 2
New-Figure 'Ring, 1 million cells, two threads' $threaded 'M updates/s' $ours 'one thread' -AtLeast 1.7

$ours, $theirs = Measure-InTurn { Measure-Ring 1e7 128 }, { Measure-Baseline 1e7 128 } -Rounds 3
New-Figure 'Ring, 10 million cells, one thread' $ours 'M updates/s' $theirs 'C' -AtLeast 2

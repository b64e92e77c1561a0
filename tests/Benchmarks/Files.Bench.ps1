param([string] $Scratch)

$run = @{ Road = Get-RoadScenario LaneClosure1; Output = 'Cell'; SampleInterval = 0.01 }
$seconds = Measure-InTurn -Rounds 3 ([ordered]@{
    Direct = { Measure-Seconds { Invoke-MacroSimulation @run -OutFile "$Scratch/cells.csv" -Force } }
    Piped  = { Measure-Seconds { Invoke-MacroSimulation @run | Export-Csv "$Scratch/cells.csv" } }
})
$direct = 0.363 / $seconds.Direct
New-Figure 'Writing 363,000 Cell rows with -OutFile' $direct 'M rows/s' (0.363 / $seconds.Piped) 'Export-Csv'

$morning = Find-PublicData i24-lanes/2024-07-08.csv
if (-not $morning) {
    return [pscustomobject]@{ Work = 'Skipped: MULTILANE_DATA has no I-24 data' }
}

# The same morning again and again, under other station names.
function New-Copies([int] $Count) {
    $lines = [IO.File]::ReadAllLines($morning)
    $readings = $lines | Select-Object -Skip 1
    $copies = 1..$Count | ForEach-Object { $readings -replace '^', (9 + $_) }
    $path = "$Scratch/copies-$Count.csv"
    [IO.File]::WriteAllLines($path, [string[]](@($lines[0]) + $copies))
    $path
}

$files = @{ Three = New-Copies 3; Ten = New-Copies 10; Thirty = New-Copies 30 }
$seconds = Measure-InTurn -Rounds 3 ([ordered]@{
    One    = { Measure-Seconds { $null = Import-DetectorData $morning } }
    Three  = { Measure-Seconds { $null = Import-DetectorData $files.Three } }
    Ten    = { Measure-Seconds { $null = Import-DetectorData $files.Ten } }
    Thirty = { Measure-Seconds { $null = Import-DetectorData $files.Thirty } }
})
New-Figure 'Importing ten times a morning of I-24 detectors' $seconds.Ten 's' $seconds.One 'for one'
New-Figure 'Each morning of thirty' ($seconds.Thirty / 30) 's' ($seconds.Three / 3) 'of three'

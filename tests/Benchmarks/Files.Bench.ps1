param([string] $Scratch)

$road = Get-RoadScenario LaneClosure1
$direct, $piped = Measure-InTurn -Rounds 3 { Measure-Seconds { $road | Invoke-MacroSimulation -Output Cell -SampleInterval 0.01 -OutFile "$Scratch/cells.csv" -Force } },
    { Measure-Seconds { $road | Invoke-MacroSimulation -Output Cell -SampleInterval 0.01 | Export-Csv "$Scratch/cells.csv" } }
New-Figure 'Writing 363,000 Cell rows with -OutFile' (0.363 / $direct) 'M rows/s' (0.363 / $piped) 'Export-Csv'

$day = Join-Path $Shared 'data/i24-lanes/2024-07-08.csv'
if (-not (Test-Path $day)) {
    return [pscustomobject]@{ Work = 'Skipped: the I-24 data is not beside the checkout' }
}

# The same morning again under ten sets of station names.
$header, $lines = [IO.File]::ReadAllLines($day)
[IO.File]::WriteAllLines("$Scratch/tenfold.csv", [string[]](@($header) + (0..9 | ForEach-Object { $lines -replace '^', "1$_" })))
$once, $tenfold = Measure-InTurn -Rounds 3 { Measure-Seconds { $null = Import-DetectorData $day } }, { Measure-Seconds { $null = Import-DetectorData "$Scratch/tenfold.csv" } }
New-Figure 'Importing ten times a morning of I-24 detectors' $tenfold 's' $once 'for one' -AtMost 10

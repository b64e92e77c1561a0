param([string] $Scratch)

$firstRun = 'Import-Module MultiLane; ' +
    '$null = New-Road -MaxSpeed 0.7, 1 -Density 1, 0.2 | Invoke-MacroSimulation -Duration 1'
$seconds = Measure-InTurn -Rounds 9 ([ordered]@{
    Bare  = { Measure-Seconds { Invoke-PwshCommand '$null = 1' } }
    First = { Measure-Seconds { Invoke-PwshCommand $firstRun } }
})
New-Figure 'Import and a first small run, over bare pwsh' ($seconds.First - $seconds.Bare) 's'

function Measure-Stop {
    $longRun = 'New-Road 0.7, 1 -Density 0.3 | Invoke-MacroSimulation -CellCount 1e7 -Duration 0.01'
    $shell = [powershell]::Create().AddScript($longRun)
    $null = $shell.BeginInvoke()
    Start-Sleep -Seconds 1
    Measure-Seconds { $shell.Stop() }
    $shell.Dispose()
}

$seconds = Measure-InTurn -Rounds 3 @{ Stop = { Measure-Stop } }
New-Figure 'Ctrl+C during a run of 10 million cells' $seconds.Stop 's'

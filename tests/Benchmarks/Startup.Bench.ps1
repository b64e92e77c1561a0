param([string] $Scratch)

$bare, $first = Measure-InTurn -Rounds 9 { Measure-Seconds { Invoke-Fresh '$null = 1' } },
    { Measure-Seconds { Invoke-Fresh 'Import-Module MultiLane; $null = New-Road -MaxSpeed 0.7, 1 -Density 1, 0.2 | Invoke-MacroSimulation -Duration 1' } }
New-Figure 'Import and a first small run, over bare pwsh' ($first - $bare) 's' -AtMost 0.3

function Measure-Stop {
    $shell = [powershell]::Create().AddScript('New-Road 0.7, 1 -Density 0.3 | Invoke-MacroSimulation -CellCount 1e7 -Duration 0.01')
    $null = $shell.BeginInvoke()
    Start-Sleep -Seconds 1
    Measure-Seconds { $shell.Stop() }
    $shell.Dispose()
}

New-Figure 'Ctrl+C during a run of 10 million cells' (Measure-InTurn { Measure-Stop } -Rounds 3) 's' -AtMost 1

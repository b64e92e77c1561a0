param([string] $Scratch)

$bare, $first = Measure-InTurn -Rounds 9 { Measure-Seconds { Invoke-Fresh '$null = 1' } },
    { Measure-Seconds { Invoke-Fresh 'Import-Module MultiLane; $null = New-Road -MaxSpeed 0.7, 1 -Density 1, 0.2 | Invoke-MacroSimulation -Duration 1' } }
New-Figure 'Import and a first small run, over bare pwsh' ($first - $bare) 's' -AtMost 0.3

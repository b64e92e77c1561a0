param([string] $Scratch)

. (Get-RepositoryPath tests/Pester/RandomFreeway.ps1)

$all = (1..500).ForEach({ Compare-WithCells $_ })
$errors = $all.Where({ $_.CellsDelay -gt 1 }).ForEach({ 100 * [math]::Abs($_.Delay / $_.CellsDelay - 1) })
$queueErrors = $all.Where({ $_.CellsQueue -gt 0 }).ForEach({ [math]::Abs($_.Queue - $_.CellsQueue) })
New-Figure "The median error of delay, of $($errors.Count) freeways with any" (Get-Median $errors) '%'
New-Figure 'The median error of the longest queue' (Get-Median $queueErrors) 'mi'
foreach ($miss in $all.Where({ -not (Test-Agreement $_) })) {
    New-Figure "Freeway $($miss.Seed) misses: its delay" $miss.Delay 'veh-h' $miss.CellsDelay 'on the cells'
    New-Figure '  its queue' $miss.Queue 'mi' $miss.CellsQueue 'on the cells'
}

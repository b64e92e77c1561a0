param([string] $Scratch)

# One lane with a sine wave, before it breaks. The exact density is carried along straight characteristics.
function Get-Start([double] $X) { 0.3 + 0.1 * [math]::Sin(2 * [math]::PI * $X) }
$time = 0.4
$road = New-Road -MaxSpeed 1 | Set-RoadDensity -Density { param([double] $x) Get-Start $x }

function Measure-Error([int] $Order, [int] $Cells) {
    $rows = $road | Invoke-MacroSimulation -Duration $time -CellCount $Cells -Order $Order -Output Cell
    $errors = for ($i = 0; $i -lt $Cells; $i += [math]::Max(1, $Cells / 100)) {
        $exact = 0.3
        foreach ($iteration in 1..40) {
            $exact = Get-Start ($rows[$i].Position - (1 - 2 * $exact) * $time)
        }
        [math]::Abs($rows[$i].Density - $exact)
    }
    ($errors | Measure-Object -Average).Average
}

foreach ($order in 1, 2) {
    New-Figure "Order of convergence, -Order $order, 400 to 800 cells" ([math]::Log2((Measure-Error $order 400) / (Measure-Error $order 800))) '' -AtLeast (0.9 * $order)
}

$seconds = foreach ($order in 1, 2) {
    for ($cells = 100; (Measure-Error $order $cells) -gt 1e-5; $cells *= 2) { }
    @{ Cells = $cells; Time = Measure-InTurn { Measure-Seconds { $road | Invoke-MacroSimulation -Duration $time -CellCount $cells -Order $order -ThreadCount 1 } } }
}
New-Figure "Order 1 to an L1 error of 1e-5 ($($seconds[0].Cells) cells against $($seconds[1].Cells))" (1e3 * $seconds[0].Time) 'ms' (1e3 * $seconds[1].Time) 'at order 2'

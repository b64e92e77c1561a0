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
    $observed = [math]::Log2((Measure-Error $order 400) / (Measure-Error $order 800))
    New-Figure "Order of convergence, -Order $order, 400 to 800 cells" $observed
}

function Measure-ToAccuracy([int] $Order) {
    $cells = 100
    while ((Measure-Error $Order $cells) -gt 1e-5) {
        $cells *= 2
    }
    $run = @{ Road = $road; Duration = $time; CellCount = $cells; Order = $Order; ThreadCount = 1 }
    $seconds = Measure-InTurn @{ Run = { Measure-Seconds { Invoke-MacroSimulation @run } } }
    @{ Cells = $cells; Milliseconds = 1e3 * $seconds.Run }
}

$first = Measure-ToAccuracy 1
$second = Measure-ToAccuracy 2
$work = "Order 1 to an L1 error of 1e-5 ($($first.Cells) cells against $($second.Cells))"
New-Figure $work $first.Milliseconds 'ms' $second.Milliseconds 'at order 2'

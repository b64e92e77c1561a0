param([string] $Scratch)

function Measure-Micro([int] $Vehicles, [int] $Seconds) {
    $road = New-MicroRing $Vehicles
    1e-6 * $Vehicles * $Seconds / (Measure-Seconds { $road | Invoke-MicroSimulation -Duration $Seconds })
}

# The same ring for SUMO: 167 edges of 1 km and three lanes, with 10,000 vehicles and steps of 1 s.
function New-SumoRing {
    $count, $radius = 167, (167e3 / 2 / [math]::PI)
    $all = 0..($count - 1)
    "<nodes>$($all | ForEach-Object { "<node id='n$_' x='$($radius * [math]::Cos($_ * 1e3 / $radius))' y='$($radius * [math]::Sin($_ * 1e3 / $radius))'/>" })</nodes>" | Set-Content "$Scratch/ring.nod.xml"
    $lanes = "<lane index='0' speed='25'/><lane index='1' speed='27.8'/><lane index='2' speed='30.6'/>"
    "<edges>$($all | ForEach-Object { "<edge id='e$_' from='n$_' to='n$(($_ + 1) % $count)' numLanes='3'>$lanes</edge>" })</edges>" | Set-Content "$Scratch/ring.edg.xml"
    $routes = foreach ($first in $all) {
        $edges = (0..5).ForEach({ 'e' + ($first + $_) % $count })
        "<route id='r$first' edges='$edges'/>"
    }
    $vehicles = foreach ($i in 0..9999) {
        $along = [math]::Floor($i / 3) * 50
        "<vehicle id='v$i' route='r$([math]::Floor($along / 1000))' depart='0' departLane='$($i % 3)' departPos='$($along % 1000 + 10)' departSpeed='15' insertionChecks='none'/>"
    }
    "<routes>$routes$vehicles</routes>" | Set-Content "$Scratch/ring.rou.xml"
    netconvert -n "$Scratch/ring.nod.xml" -e "$Scratch/ring.edg.xml" -o "$Scratch/ring.net.xml" --junctions.limit-turn-speed -1 --xml-validation never *> $null
}

# SUMO's own count of vehicle updates a second, which leaves out its loading.
function Measure-Sumo {
    if (-not $hasSumo) {
        return 0
    }
    $report = sumo -n "$Scratch/ring.net.xml" -r "$Scratch/ring.rou.xml" --end 120 --no-step-log --no-warnings --duration-log.statistics --xml-validation never --xml-validation.net never --xml-validation.routes never
    [double]($report | Select-String 'UPS: ([\d.]+)').Matches[0].Groups[1].Value / 1e6
}

$hasSumo = [bool](Get-Command sumo -ErrorAction Ignore)
if ($hasSumo) {
    New-SumoRing
}
$few, $sumo, $many = Measure-InTurn { Measure-Micro 1e4 3600 }, { Measure-Sumo }, { Measure-Micro 1e6 120 } -Rounds 3
New-Figure 'Micro, 10,000 vehicles on 3 lanes' $few 'M veh-s/s' $sumo 'SUMO' -AtLeast 50
New-Figure 'Micro, cost a vehicle at a million' (1e3 / $many) 'ns/veh-s' (1e3 / $few) 'at 10,000' -AtMost 2

param([string] $Scratch)

function Measure-Micro([int] $Vehicles, [int] $Seconds) {
    $road = New-MicroRing $Vehicles
    1e-6 * $Vehicles * $Seconds / (Measure-Seconds { $road | Invoke-MicroSimulation -Duration $Seconds })
}

# The same ring for SUMO: 167 edges of 1 km and three lanes, with 10,000 vehicles and steps of 1 s.
function New-SumoRing {
    $count = 167
    $radius = 167e3 / 2 / [math]::PI
    $all = 0..($count - 1)
    $nodes = foreach ($i in $all) {
        $angle = $i * 1e3 / $radius
        "<node id='n$i' x='$($radius * [math]::Cos($angle))' y='$($radius * [math]::Sin($angle))'/>"
    }
    "<nodes>$nodes</nodes>" | Set-Content "$Scratch/ring.nod.xml"
    $lanes = "<lane index='0' speed='25'/><lane index='1' speed='27.8'/><lane index='2' speed='30.6'/>"
    $links = foreach ($i in $all) {
        "<edge id='e$i' from='n$i' to='n$(($i + 1) % $count)' numLanes='3'>$lanes</edge>"
    }
    "<edges>$links</edges>" | Set-Content "$Scratch/ring.edg.xml"
    $routes = foreach ($first in $all) {
        $edges = (0..5).ForEach({ 'e' + ($first + $_) % $count })
        "<route id='r$first' edges='$edges'/>"
    }
    $vehicles = foreach ($i in 0..9999) {
        $along = [math]::Floor($i / 3) * 50
        $place = "route='r$([math]::Floor($along / 1000))' departLane='$($i % 3)' departPos='$($along % 1000 + 10)'"
        "<vehicle id='v$i' $place depart='0' departSpeed='15' insertionChecks='none'/>"
    }
    "<routes>$routes$vehicles</routes>" | Set-Content "$Scratch/ring.rou.xml"
    $files = '-n', "$Scratch/ring.nod.xml", '-e', "$Scratch/ring.edg.xml", '-o', "$Scratch/ring.net.xml"
    netconvert @files --junctions.limit-turn-speed -1 --xml-validation never *> $null
}

# SUMO's own count of vehicle updates a second, which leaves out its loading.
function Measure-Sumo {
    if (-not $hasSumo) {
        return 0
    }
    $files = '-n', "$Scratch/ring.net.xml", '-r', "$Scratch/ring.rou.xml"
    $offline = '--xml-validation', 'never', '--xml-validation.net', 'never', '--xml-validation.routes', 'never'
    $report = sumo @files @offline --end 120 --no-step-log --no-warnings --duration-log.statistics
    [double]($report | Select-String 'UPS: ([\d.]+)').Matches[0].Groups[1].Value / 1e6
}

$hasSumo = [bool](Get-Command sumo -ErrorAction Ignore)
if ($hasSumo) {
    New-SumoRing
}
$rates = Measure-InTurn -Rounds 3 ([ordered]@{
    Few  = { Measure-Micro 1e4 3600 }
    Sumo = { Measure-Sumo }
    Many = { Measure-Micro 1e6 120 }
})
New-Figure 'Micro, 10,000 vehicles on 3 lanes' $rates.Few 'M veh-s/s' $rates.Sumo 'SUMO'
New-Figure 'Micro, cost a vehicle at a million' (1e3 / $rates.Many) 'ns/veh-s' (1e3 / $rates.Few) 'at 10,000'

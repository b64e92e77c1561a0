# Warnings for inputs that are legal, but surely not what was meant.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function New-DatedRoad([datetime] $Start) {
        $counts = 0..5 | ForEach-Object { @{ Time = $Start.AddHours($_); Count = 1000 } }
        New-Freeway | Set-RoadDemand -Demand (Import-TrafficDemand -InputObject $counts -TimeZone America/Chicago)
    }

    $road = New-Freeway
    $evening = New-DatedRoad '2026-06-01 18:00'
    $work = @{ Road = $road; Lane = 3; From = 8; To = 9; LatestStart = 0 }
}

Describe 'A likely typing mistake' {
    It 'is named: <Text>' -ForEach @(
        @{ Text = '-WorkDuration is read as 10 s'; Call = { Find-ClosureWindow @work -WorkDuration 10 } }
        @{ Text = '-Step is read as 1 s'; Call = { Find-ClosureWindow @work -WorkDuration 1h -Step 1 } }
        @{ Text = '-Duration is read as 3 s'; Call = { $road | Invoke-MicroSimulation -Duration 3 } }
        @{
            Text = '-StartTime is read as 21 s*-EndTime is read as 23 s'
            Call = { $road | Add-LaneClosure 3 -StartTime 21 -EndTime 23 }
        }
        @{ Text = '6,000 veh/h for each lane'; Call = { New-Road 120 -Units Metric -Capacity 6000 } }
        @{ Text = '0.8 veh/h for each lane'; Call = { $road | Add-LaneClosure 3 -Capacity 0.8 } }
        @{ Text = '-Length is read as 5,000 km'; Call = { New-Road 100 -Units Metric -Length 5000 } }
        @{
            Text = '-CellLength is read as 50 km'
            Call = { New-Freeway -Length 500 | Invoke-MacroSimulation -CellLength 50 }
        }
        @{
            Text = '-MaxQueueLength is read as 500 km*500m'
            Call = { Find-ClosureWindow @work -WorkDuration 1h -MaxQueueLength 500 }
        }
        @{
            Text = '-MaxQueueLength is read as 800 km'
            Call = { $road | Invoke-MacroSimulation -Output Summary | Assert-QueueWithin 800 }
        }
        @{
            Text = '-From is read as 8,000 km'
            Call = { $road | Add-LaneClosure 3 -From 8000 -To 9000 -ErrorAction SilentlyContinue }
        }
        @{ Text = 'is 300 km long'; Call = { New-Freeway -Length 900 | Add-LaneClosure 3 -From 500 -To 800 } }
        @{ Text = 'read as 1 m*Miles are mi'; Call = { $road | Add-LaneClosure 3 -From 8m -To 9m } }
        @{ Text = '80 mph, which limits nobody'; Call = { New-Road 65 -Units US | Add-SpeedLimit 80 } }
        @{ Text = '60,000 veh/h, but*6,000 veh/h'; Call = { $road | Set-RoadDemand -Flow 60000 } }
        @{ Text = '9,000 veh/h, but a ramp*2,000 veh/h'; Call = { $road | Add-OnRamp 5 -Flow 9000 } }
        @{
            Text = '-Interval is read as 15 s'
            Call = { @{ Time = '07:00'; Count = 300 } | Import-TrafficDemand -Interval 15 }
        }
        @{
            Text = "'21:00' is read as*2026-06-02 15:00*'2026-06-01 21:00'"
            Call = { $evening | Add-LaneClosure 3 -StartTime '21:00' }
        }
        @{
            Text = "'02:00' is read as*2026-06-01 20:00*'2026-06-02 02:00'"
            Call = { $evening | Add-LaneClosure 3 -StartTime '02:00' }
        }
        @{ Text = '-Duration is read as 3 s'; Call = { $road | Invoke-SimulationSweep -Duration 3 } }
        @{
            Text = '-Duration is read as 4 s'
            Call = { Invoke-SimulationSweep @{ Lanes = 2, 3 } { New-Freeway $Lanes } -Duration 4 }
        }
        @{ Text = "-Time '21:00' is read as*'2026-06-01 21:00'"; Call = { $evening | Show-Road -Time '21:00' } }
        @{ Text = '-Time is read as 21 s'; Call = { $road | Show-Road -Time 21 } }
        @{
            Text = "-Time '21:00' is read as*2026-06-02 15:00"
            Call = {
                $evening | Invoke-MacroSimulation -Duration 22h -Output Result |
                    Export-TrafficPlot "$TestDrive/typo.svg" -Time 1h, '21:00'
            }
        }
        @{
            Text = '2026-11-01 01:30, which comes twice'
            Call = { New-DatedRoad '2026-11-01 02:00' | Add-SpeedLimit 60 -StartTime '2026-11-01 01:30' }
        }
    ) {
        Get-Warnings { Use-Culture de-DE $Call } | Should -BeLike "*$Text*"
    }

    It 'is named once for many roads' {
        (Get-Warnings { $road, $road | Add-LaneClosure 3 -StartTime 21 }) -split "`n" | Should -HaveCount 1
    }

    It 'is not seen in <_>' -ForEach @(
        { $road | Invoke-MacroSimulation -Duration 10s }
        { $road | Invoke-MacroSimulation -Duration ([timespan]::FromSeconds(10)) }
        { $road | Add-LaneClosure 3 -From 8 -To 8500m -StartTime 0 -EndTime 3600 -Capacity 1500 }
        { $road | Add-LaneClosure 3 -StartTime 1d -EndTime 2d }
        { $road | Add-LaneClosure 3 -StartTime '01:30' }
        { $evening | Add-LaneClosure 3 -StartTime 3h -EndTime '2026-06-01 23:00' }
        { New-DatedRoad 2026-06-01 | Add-LaneClosure 3 -StartTime '03:00' }
        { New-Road 100 -Units Metric -Start 300 -Length 20 | Add-SpeedLimit 60 -From 305 -To 306 }
        { New-Road 1, 1 -Density 0.1 | Invoke-MacroSimulation -Duration 3 }
        { New-Freeway -Flow 7000 }
        { New-Road 1, 1 -Density 0.1 | Invoke-SimulationSweep -Duration 3 }
        { $evening | Show-Road -Time '2026-06-01 21:00' }
    ) {
        Get-Warnings $_ | Should -BeNullOrEmpty
    }
}

Describe 'A dated road' {
    It 'describes its closures, limits and demand by the clock' {
        $timed = $evening | Add-LaneClosure 3 -StartTime 3h | Add-SpeedLimit 60 -EndTime '2026-06-02 03:00Z'
        "$($timed.Closures[0])" | Should -BeLike '*2026-06-01 21:00:00 until the end'
        "$($timed.SpeedLimits[0])" | Should -BeLike '*start until 2026-06-01 22:00:00'
        "$($timed.Demand)" | Should -BeLike '*2026-06-01 18:00 until 2026-06-02 00:00'
        Assert-Refused EndBeforeStart { $evening | Add-LaneClosure 3 -StartTime 3h -EndTime 2h } '*20:00:00*21:00:00*'
    }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Set-RoadDemand' {
    It 'splits the demand by the lane shares' {
        (New-Freeway 2 | Set-RoadDemand 2000 -LaneShare 1, 3 | Invoke-MacroSimulation).MeanDensity | Assert-Near 5, 15
    }

    It 'holds each written rate until the next, the last for one interval, and then warns' {
        $road = New-Freeway |
            Set-RoadDemand -Demand @{ Time = 0; Flow = 1000 }, @{ Time = 3600; Flow = 3000 }, @{
                Time = 5400
                Flow = 600
            }
        ($road | Invoke-MacroSimulation -Duration 5h -Output Summary).VehiclesEntered | Assert-Near 2800
        Get-Warnings { $road | Invoke-MacroSimulation -Duration 5h } |
            Should -Match 'outlasts the demand, which ends at 2:00:00'
    }

    It 'takes a profile''s times as <Times>' -ForEach @(
        @{ Times = 0, '30min', '2h' }
        @{ Times = '0:00', '0:30', '2:00' }
        @{ Times = [timespan]'0:00', [timespan]'0:30', [timespan]'2:00' }
    ) {
        (New-Freeway | Set-RoadDemand -Demand $Times.ForEach({ @{ Time = $_; Flow = 1000 } })).Demand.Times |
            Should -Be 0, 1800, 7200
    }

    It 'keeps a closure on its clock time when the demand starts elsewhere' {
        $rows = 6..9 | ForEach-Object { [pscustomobject]@{ Time = "2026-06-01 0${_}:00"; Count = 900 } } |
            Import-TrafficDemand
        $road = New-Freeway | Set-RoadDemand -Demand $rows | Add-LaneClosure 1 -StartTime '2026-06-01 08:00'
        $road.Closures[0].StartTime, ($road | Set-RoadDemand -Demand $rows[1..3]).Closures[0].StartTime |
            Should -Be 7200, 3600
        Assert-Refused DemandGap { $road | Set-RoadDemand -Demand $rows[0, 2] }
    }

    It 'refuses a ring and a negative flow' {
        Assert-Refused DemandOnRing { New-Road 1 | Set-RoadDemand 0.1 }
        Assert-Refused InvalidFlow { New-Freeway -Flow -5 }
    }
}

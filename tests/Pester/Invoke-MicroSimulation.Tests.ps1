BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Invoke-MicroSimulation' {
    It 'gives the same rows for a seed, and others for another' {
        function Get-Vehicles($Seed) {
            Get-RoadScenario Consistency1 | Invoke-MicroSimulation -Duration 1 -Seed $Seed -Output Vehicle |
                ConvertTo-Csv | Out-String
        }
        $first = Get-Vehicles 5
        Get-Vehicles 5 | Should -BeExactly $first
        Get-Vehicles 6 | Should -Not -Be $first
    }

    It 'matches point-queue theory at a closure' {
        $summary = New-ClosureRoad | Invoke-MicroSimulation -Duration 3h -Output Summary
        $summary.DelayHours | Assert-Near $ClosureDelay -Within $MicroDelayError

        # Trips depart a minute apart, in which the wait grows by 0.2 minutes.
        $summary.MaxDelayMinutes | Assert-Near 10 -Within 0.2
    }

    It 'runs a ring of <Count> vehicles at the speed of their headway' -ForEach @(
        @{ Count = 0; Speed = 1 }
        @{ Count = 1; Speed = 149 / 150 }
        @{ Count = 2; Speed = 148 / 150 }
        @{ Count = 150; Speed = 0 }
    ) {
        $lane = New-Road 1 | Invoke-MicroSimulation -VehicleCount $Count
        $lane.Vehicles, $lane.MeanSpeed | Assert-Near $Count, $Speed
    }

    It 'moves a lone vehicle to an empty faster lane, with its id' {
        $change = New-Road 0.7, 1 | Invoke-MicroSimulation -VehicleCount 1, 0 -Duration 50 -Output LaneChange
        $change.Id, $change.FromLane, $change.ToLane | Should -Be 1, 1, 2
    }

    It 'lets a vehicle that stands at a closure into a dense lane' {
        $road = New-Road 1, 1 | Set-RoadDensity 0.8 -Lane 1 | Set-RoadDensity 1 -Lane 2 -From (0.5 - 1 / 150) -To 0.5 |
            Add-LaneClosure 2 -From 0.5 -To 0.6
        $change = $road | Invoke-MicroSimulation -Duration 1 -Output LaneChange | Where-Object Id -EQ 121 |
            Select-Object -First 1
        $change.FromLane, $change.ToLane | Should -Be 2, 1
    }

    It 'lets every lane through when three of four are closed' {
        $rows = New-Freeway 4 3000 | Add-LaneClosure 2, 3, 4 -From 8 -To 9 | Add-Detector 7.5, 9.5 -Interval 30min |
            Invoke-MicroSimulation -Output Detector | Where-Object Time
        $rows[0..3].Where({ $_.Flow -gt 100 }).Count | Should -Be 4

        # A whole vehicle in half an hour is 2 veh/h.
        ($rows[4..7].Flow | Measure-Object -Sum).Sum | Assert-Near 2000 -Within 2
    }

    It 'keeps the cool-down between one vehicle''s changes' {
        $shortest = 0, 0.5 | ForEach-Object {
            $changes = New-Road 1, 1, 1 -LaneChangeRate 45 |
                Invoke-MicroSimulation -VehicleCount 70, 5, 30 -CoolDown $_ -Output LaneChange
            $repeaters = $changes | Group-Object Id | Where-Object Count -GT 1
            $pauses = $repeaters | ForEach-Object { $_.Group[1].Time - $_.Group[0].Time }
            ($pauses | Measure-Object -Minimum).Minimum
        }
        $shortest[0] | Should -BeLessThan 0.5
        $shortest[1] | Should -BeGreaterOrEqual 0.5
    }

    It 'gives an uneven density as Cell rows' {
        $cells = New-Road 1 | Set-RoadDensity 0.2, 0.8 |
            Invoke-MicroSimulation -CellCount 4 -SampleInterval 1 -Output Cell | Select-Object -First 4
        $cells.Density | Assert-Near 0.2, 0.2, 0.8, 0.8
    }

    It 'holds a fixed density of <_> on the paper''s open road' -ForEach 0.2, 0.7 {
        # One vehicle more or less is 1/150.
        (New-Road 1 -Density $_ -Boundary Open | Invoke-MicroSimulation).MeanDensity | Assert-Near $_ -Within (1 / 150)
    }

    It 'refuses more vehicles than fit' {
        Assert-Refused VehiclesDoNotFit {
            New-Road 1, 1 | Invoke-MicroSimulation -VehicleCount 10, 151
        } '*151 in lane 2*150*'
    }
}

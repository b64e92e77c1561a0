# Add-OnRamp, Add-OffRamp, Add-SpeedLimit, Add-LaneDrop, Add-LaneGain and Add-Detector, each in both models.

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The corridor in the <_> model' -ForEach 'Macro', 'Micro' {
    BeforeAll {
        $model = $_

        # Steady macroscopic flow is exact. Single vehicles are counted whole: one in half an hour is 2 veh/h.
        $vehicle = $model -eq 'Micro' ? 1 : 0
        $flowErrorALane = 2 * $vehicle

        # At 1,500 veh/h they come 2.4 s apart, which is how well a trip's time is known.
        $tripError = 2.4 * $vehicle

        filter Invoke-Model($Output = 'Summary', $Duration = '1h') {
            & "Invoke-${model}Simulation" -Road $_ -Output $Output -Duration $Duration
        }

        # All lanes together, in the second half hour.
        filter Get-Flow($Position) {
            $rows = $_ | Add-Detector $Position -Interval 30min | Invoke-Model Detector | Where-Object Time
            ($rows | Measure-Object Flow -Sum).Sum
        }
    }

    It 'adds a ramp''s flow and takes off a share' {
        $road = New-Freeway | Add-OnRamp 3 -Flow 1200 | Add-OffRamp 7 -Share 0.25
        ($road | Get-Flow 5), ($road | Get-Flow 9) | Assert-Near 4200, 3150 -Within (3 * $flowErrorALane)
        $road | Invoke-Model | Assert-VehicleConservation -Tolerance 1e-12
    }

    It 'queues on a metered ramp, and counts the wait as delay' {
        $summary = New-Freeway | Add-OnRamp 3 -Flow 900 -MeteringRate 600 | Invoke-Model
        $summary.VehiclesWaiting, $summary.DelayHours | Assert-Near 300, 150 -Within $vehicle
    }

    It 'carries no more than its capacity past a ramp' {
        New-Freeway 2 3600 | Add-OnRamp 8 -Flow 900 | Get-Flow 9 | Assert-Near 4000 -Within (2 * $flowErrorALane)
    }

    It 'follows a ramp''s own profile' {
        $summary = New-Freeway -Flow 0 |
            Add-OnRamp 3 -Demand @{ Time = 600; Flow = 600 }, @{ Time = 1200; Flow = 1200 } | Invoke-Model
        $summary.VehiclesEntered, $summary.VehiclesExited | Assert-Near 300, 300
    }

    It 'slows trips under a limit while it holds, and calls that no queue' {
        $road = New-Freeway -Flow 1500 | Add-SpeedLimit 50 -From 4 -To 6 -EndTime 30min
        $trips = $road | Invoke-Model TravelTime
        $trips[10, 40].TravelTime | Assert-Near 432, 360 -Within $tripError
        $trips[-1].TravelTime | Should -BeNullOrEmpty
        ($road | Invoke-Model).MaxQueueLength | Should -Be 0
        $road | Invoke-Model | Assert-VehicleConservation -Tolerance 1e-12
    }

    It 'loses capacity under a limit, as the triangular law says' {
        $wave = 2000 / (118 - 20)
        $capacity = 118 * 40 * $wave / (40 + $wave)
        New-Freeway 1 1900 | Add-SpeedLimit 40 -From 6 -To 8 | Get-Flow 9 |
            Assert-Near $capacity -Within $flowErrorALane
    }

    It 'has a bottleneck at a lane drop, and nobody in an absent lane' {
        $road = New-Road -Units Metric -MaxSpeed 100, 100, 100 -Density 15 | Set-RoadDemand 4500 | Add-LaneGain 1 1 |
            Add-LaneDrop 3 8
        $road.Density | Assert-Near 13.5, 15, 12 -Within 1e-12
        New-Freeway -Flow 4500 | Add-LaneDrop 3 8 | Get-Flow 9 | Assert-Near 4000 -Within (2 * $flowErrorALane)
        $cells = $road | Invoke-Model Cell
        $dropped = $cells.Where({ $_.Lane -eq 3 -and $_.Position -gt 8 })
        $notYetGained = $cells.Where({ $_.Lane -eq 1 -and $_.Position -lt 1 })
        $dropped.Density + $notYetGained.Density | Sort-Object -Unique | Should -Be 0
    }

    It 'reads 0 in a closed lane, and counts each vehicle once in a merge zone' {
        $rows = New-Freeway | Set-RoadDemand -Demand @{ Time = 0; Flow = 3000 }, @{ Time = 600; Flow = 3000 } |
            Add-LaneClosure 3 -From 5 -To 6 | Add-Detector 0, 4.8, 5.5, 10 -Interval 1h | Invoke-Model Detector
        $rows | Group-Object Detector | ForEach-Object { ($_.Group | Measure-Object Count -Sum).Sum } |
            Assert-Near 1000, 1000, 1000, 1000
        $closed = $rows | Where-Object { $_.Detector -eq 'D3' -and $_.Lane -eq 3 }
        $closed.Count, $closed.Flow, $closed.Density | Should -Be 0, 0, 0
    }

    It 'reads a standing queue as jam density at speed 0' {
        $last = (New-Freeway 1 1500 | Add-LaneClosure 1 -From 9 -To 10 | Add-Detector 8 | Invoke-Model Detector)[-1]
        $last.Flow, $last.Speed, $last.Density | Assert-Near 0, 0, 118
    }

    It 'counts the wait at the entry in a trip' {
        # Arrivals run 25% over capacity, so a trip at 30 minutes waits a quarter of that, to within one vehicle.
        (New-Freeway 2 5000 | Invoke-Model TravelTime)[30].DelayMinutes | Assert-Near 7.5 -Within ($vehicle * 60 / 4000)
    }
}

Describe 'The corridor''s commands' {
    It 'refuse <Command>' -ForEach @(
        @{ Id = 'PositionOffRoad'; Command = { New-Freeway | Add-OnRamp 11 500 } }
        @{ Id = 'InvalidMeteringRate'; Command = { New-Freeway | Add-OnRamp 1 500 -MeteringRate -1 } }
        @{ Id = 'InvalidShare'; Command = { New-Freeway | Add-OffRamp 5 20 } }
        @{ Id = 'InvalidSpeed'; Command = { New-Freeway | Add-SpeedLimit 0 } }
        @{ Id = 'NoLaneLeft'; Command = { New-Freeway 2 | Add-LaneDrop 1 3 | Add-LaneDrop 2 5 } }
        @{ Id = 'DuplicateDetector'; Command = { New-Freeway | Add-Detector 1, 2 -Name A, A } }
        @{ Id = 'NoDetectors'; Command = { New-Freeway | Invoke-MacroSimulation -Output Detector } }
    ) {
        Assert-Refused $Id $Command
    }
}

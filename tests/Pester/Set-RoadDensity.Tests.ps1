BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Set-RoadDensity' {
    It 'gives each cell the mean of what covers it, and leaves the first road as it was' {
        $road = New-Road 1 -Density 0.1
        $cells = $road | Set-RoadDensity 0.4, 0.8 -From 0.125 -To 0.625 |
            Invoke-MacroSimulation -CellCount 4 -SampleInterval 1 -Output Cell | Select-Object -First 4
        $cells.Density | Assert-Near 0.25, 0.6, 0.45, 0.1 -Within 1e-15
        $road.Density[0] | Should -Be 0.1
    }

    It 'integrates a script block, and keeps its jump sharp' {
        $cells = New-Road 1 | Set-RoadDensity { param($x) $x -lt 0.5 ? $x * $x : 1 } |
            Invoke-MacroSimulation -CellCount 2 -SampleInterval 1 -Output Cell | Select-Object -First 2

        # The midpoint rule on 12,000 samples misses the mean of x² by h²/12, which is 5.8e-10.
        $cells.Density | Assert-Near (1 / 12), 1 -Within 6e-10
    }

    It 'says where a script block is out of range' {
        Assert-Refused InvalidDensity { New-Road 1, 1 | Set-RoadDensity { 2 * $_ } -Lane 2 } '*lane 2 at position 0.5*'
    }

    It 'refuses a script block that <Does>' -ForEach @(
        @{ Does = 'throws'; Script = { throw 'no' } }
        @{ Does = 'gives nothing'; Script = { } }
        @{ Does = 'gives text'; Script = { 'half' } }
    ) {
        Assert-Refused InvalidDensity { New-Road 1 | Set-RoadDensity $Script }
    }
}

Describe 'Set-RoadDensity -Steady' {
    BeforeAll {
        # The features come after -Steady, which must follow them. The flow is 2,400, then 3,000, then 2,250 veh/h.
        $road = New-Freeway 3 2400 -Length 20 | Set-RoadDensity -Steady | Add-OnRamp 4 -Flow 600 |
            Add-LaneDrop 3 8 | Add-SpeedLimit 80 -From 10 -To 14 | Add-OffRamp 16 0.25 | Add-Detector 2, 12, 19
        $vehicles = 2400 * 4 / 100 + 3000 * 8 / 100 + 3000 * 4 / 80 + 2250 * 4 / 100
    }

    # Single vehicles are whole: one more or less in each lane of the five stretches, and at each count.
    It 'flows from the first minute, with no queue, in the <Model> model' -ForEach @(
        @{ Model = 'Macro'; OnRoad = 0.5; Counted = 0.5 }
        @{ Model = 'Micro'; OnRoad = 12; Counted = 3 }
    ) {
        $result = & "Invoke-${Model}Simulation" -Road $road -Duration 30min -Output Result
        $summary = $result.Summary
        $summary.VehiclesAtStart, $summary.VehiclesOnRoad | Assert-Near $vehicles, $vehicles -Within $OnRoad
        $summary.MaxQueueLength, $summary.MaxRampQueueLength | Should -Be 0, 0

        # The only time lost is that of 1,500 vehicles driving 4 km at the limit.
        $summary.DelayHours | Assert-Near (1500 * (4 / 80 - 4 / 100)) -Within ($OnRoad / 2)
        foreach ($interval in $result.Detector | Group-Object Time) {
            $interval.Group | Group-Object Detector | ForEach-Object { ($_.Group | Measure-Object Count -Sum).Sum } |
                Assert-Near (2400 / 12), (3000 / 12), (2250 / 12) -Within $Counted
        }
    }

    It 'follows later demand, replaces earlier densities, and lies under later ones' {
        $steady = New-Freeway 2 2000 | Set-RoadDensity 50 | Set-RoadDensity -Steady
        $steady.Density | Assert-Near 10, 10
        ($steady | Set-RoadDemand -Flow 3000).Density | Assert-Near 15, 15
        ($steady | Set-RoadDensity 0 -Lane 2 -To 4).Density | Assert-Near 10, 6
    }

    It 'changes nothing when it is switched off' {
        (New-Freeway | Set-RoadDensity -Steady:$false).StartsSteady | Should -BeFalse
    }

    It 'needs demand, and takes no density' {
        Assert-Refused DemandNeeded { New-Road 100 -Units Metric | Set-RoadDensity -Steady } '*Set-RoadDemand*'
        Assert-Refused AmbiguousParameterSet { Set-RoadDensity -Road $road -Steady -Density 10 }
    }
}

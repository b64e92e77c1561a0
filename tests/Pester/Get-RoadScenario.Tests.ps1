# The paper's cases. The uniform ones have exact limits. The others have no closed form: their values are those of
# docs/model.md, held to half a unit of the last digit.

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'The paper''s macroscopic cases' {
    It '<Name> ends at <Expected>' -ForEach @(
        @{ Name = 'Consistency1'; Expected = 0.7, 0.5; Within = 1e-12 }
        @{ Name = 'Consistency2'; Expected = 0.5, 0.5; Within = 1e-12 }
        @{ Name = 'GlobalPerturbation1'; Expected = (23 / 85), (0.76 - 23 / 85); Within = 1e-12 }
        @{ Name = 'GlobalPerturbation2'; Expected = (23 / 85), (0.76 - 23 / 85); Within = 1e-12 }
        @{ Name = 'LocalPerturbation'; Expected = 0.14235, 0.39965; Within = 5e-6 }
        @{ Name = 'LaneClosure1'; Expected = 0.4376, 0.5056, 0.3448; Within = 5e-5 }
        @{ Name = 'LaneClosure2'; Expected = 0.3284, 0.1913, 0.2537; Within = 5e-5 }
    ) {
        (Get-RoadScenario $Name | Invoke-MacroSimulation).MeanDensity | Assert-Near $Expected -Within $Within
    }

    It 'takes <Start> to <Expected> at a rate of 1' -ForEach @(
        @{ Start = 1, 0.2; Expected = 0.7, 0.5 }
        @{ Start = (2 / 3), (1 / 3); Expected = 0.5, 0.5 }
        @{ Start = 0.66, 0.33; Expected = 0.49, 0.5 }
        @{ Start = 0.1, 0.1; Expected = 0, 0.2 }
    ) {
        (New-Road -MaxSpeed 0.7, 1 -Density $Start | Invoke-MacroSimulation -Duration 100).MeanDensity |
            Assert-Near $Expected -Within 1e-12
    }

    It 'flattens the bump to <Expected> with <Step> steps' -ForEach @(
        @{ Step = 'Adaptive'; Expected = 0.0033, 0.0023 }
        @{ Step = 'Fixed'; Expected = 0.0029, 0.0020 }
    ) {
        $lanes = Get-RoadScenario LocalPerturbation | Invoke-MacroSimulation -TimeStep $Step
        $lanes.DensityStdDev | Assert-Near $Expected -Within 5e-5
        $lanes[0].MeanDensity + $lanes[1].MeanDensity | Assert-Near 0.542 -Within 1e-12
    }

    It 'has the tail of <Name> at <Tail>' -ForEach @(
        @{ Name = 'LaneClosure1'; Tail = -0.3 }
        @{ Name = 'LaneClosure2'; Tail = -0.2 }
    ) {
        $cells = Get-RoadScenario $Name | Invoke-MacroSimulation -Output Cell
        $cells.Where({ $_.Lane -eq 3 -and $_.Density -gt 0.6 })[0].Position | Assert-Near $Tail -Within 0.005
    }

    It 'peaks at <Peak> in lane 2 of the second closure, at a rate of <Rate>' -ForEach @(
        @{ Rate = 1; Peak = 0.278 }
        @{ Rate = 45; Peak = 0.5 }
    ) {
        $road = New-Road -MaxSpeed 0.6, 0.7, 1 -Density 0.4, 0.1, 0 -Start -0.5 -Boundary Open -LaneChangeRate $Rate |
            Set-RoadDensity 0.2 -Lane 3 -To 0 | Add-LaneClosure 3 -From 0 -To 0.25
        ($road | Invoke-MacroSimulation -Duration 1.2 -CellCount 1000 -Cfl 0.99)[1].MaxDensity |
            Assert-Near $Peak -Within 5e-4
    }

    # As tests/Benchmarks/macro.c prints them for 1,000 cells and steps. It samples the sine at cell centres, where
    # the module averages it: a difference of Δx²/24 times its curvature, at most 3e-6.
    It 'gives the means of the C baseline' {
        $road = New-Road -MaxSpeed 0.6, 0.7, 1
        foreach ($lane in 1..3) {
            $road = $road | Set-RoadDensity -Lane $lane {
                param($x)
                0.55 - 0.1 * $lane + 0.2 * [math]::Sin(2 * [math]::PI * $lane * $x)
            }
        }
        ($road | Invoke-MacroSimulation -CellCount 1000 -Duration 0.9).MeanDensity |
            Assert-Near 0.388930637, 0.340340534, 0.320728829 -Within 3e-6
        ($road | Invoke-MacroSimulation -CellCount 1000 -Duration 0.9 -Output Summary).Steps | Should -Be 1000
    }
}

Describe 'Get-RoadScenario' {
    It 'lists all, and names them when asked for another' {
        (Get-RoadScenario).Count | Should -Be 7
        Assert-Refused UnknownScenario { Get-RoadScenario Rush } '*Consistency1*LaneClosure2*'
    }
}

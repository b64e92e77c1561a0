BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Get-EquilibriumClass' {
    It 'finds <State> in class <Class>, with the limit <Limit>' -ForEach @(
        @{ State = (1 / 7), 0.4; Class = 'A' }
        @{ State = 0.6, 0.72; Class = 'B1' }
        @{ State = 0.4, 0.58; Class = 'B2' }
        @{ State = 0.7, 0.5; Class = 'C' }
        @{ State = 0.45, 0.55; Class = 'D' }
        @{ State = 0, 0.2; Class = 'E' }
        @{ State = 0, 0.3; Class = 'E' }
        @{ State = 0.2, 0.7; Class = 'None'; Limit = (6 / 17), (0.9 - 6 / 17); LimitClass = 'B2' }
        @{ State = 0.8, 0.1; Class = 'None'; Limit = 0.4, 0.5; LimitClass = 'D' }
        @{ State = 0.3, 0.9; Class = 'None'; Limit = 0.5, 0.7; LimitClass = 'C' }
    ) {
        $row = Get-EquilibriumClass -Density $State -MaxSpeed 0.7, 1
        $row.Class, $row.LimitClass, $row.IsEquilibrium |
            Should -Be $Class, ($LimitClass ?? $Class), ($Class -ne 'None')
        $row.LimitDensity1, $row.LimitDensity2 | Assert-Near ($Limit ?? $State)
    }

    It 'takes a state that is rounded to six digits for the equilibrium that it stands for' {
        (Get-EquilibriumClass -Density 0.142857, 0.4 -MaxSpeed 0.7, 1).Class | Should -Be 'A'
    }

    It 'reports the paper''s thresholds' {
        $row = Get-EquilibriumClass 0.1, 0.1
        $row.SpeedMu1, $row.SpeedMu2, $row.DensityMu1, $row.DensityMu2 |
            Assert-Near 0.35, 0.5, (2 / 7), 0.65 -Within 1e-12
    }

    It 'classifies what runs reach, and no state that is not uniform' {
        $rows = Get-RoadScenario Consistency1, GlobalPerturbation2, LocalPerturbation | Invoke-MacroSimulation |
            Get-EquilibriumClass
        $rows.Class | Should -Be 'C', 'A', 'None'
        $rows[2].IsEquilibrium, $rows[2].IsLocalEquilibrium | Should -Be $false, $false
    }

    It 'tells local from global equilibrium of vehicles' {
        $rows = Get-RoadScenario Consistency1 | Invoke-MicroSimulation -SampleInterval 100 | Get-EquilibriumClass
        $rows.Count | Should -Be 2
        $start = $rows[0]
        $end = $rows[1]
        $start.IsLocalEquilibrium, $start.IsGlobalEquilibrium | Should -Be $true, $false
        $end.IsLocalEquilibrium, $end.IsGlobalEquilibrium, $end.Class | Should -Be $true, $true, 'C'
    }

    It 'gives a row for each pair, and says whether the whole road rests' {
        $rows = Get-EquilibriumClass 0.9, 0.7, 0.1 -MaxSpeed 0.6, 0.7, 1
        $rows.Class, $rows.IsGlobalEquilibrium | ForEach-Object { "$_" } | Should -Be 'C None', 'False False'
        (Get-EquilibriumClass 0.9, 0.7, 0.6 -MaxSpeed 0.6, 0.7, 1).IsGlobalEquilibrium | Should -Be $true, $true
    }

    It 'says why there is no class for <Road>' -ForEach @(
        @{ Road = { New-Road 1, 1 -Density 0.3 }; Why = 'faster than the first' }
        @{ Road = { New-Road 1, 0.7 -Density 0.2, 0 }; Why = 'faster than the first' }
        @{ Road = { New-Road 90, 100 -Units Metric -Density 10 }; Why = 'flat part' }
    ) {
        $row = & $Road | Get-EquilibriumClass
        $row.Class, $row.IsEquilibrium | Should -Be 'None', $true
        $row.Note | Should -Match $Why
    }

    It 'takes rows from a file once it is told their speeds' {
        Get-RoadScenario Consistency1 | Invoke-MacroSimulation | Export-Csv "$TestDrive/lanes.csv"
        (Import-Csv "$TestDrive/lanes.csv" | Get-EquilibriumClass -MaxSpeed 0.7, 1).Class | Should -Be 'C'
        Assert-Refused RoadNeeded { Import-Csv "$TestDrive/lanes.csv" | Get-EquilibriumClass }
    }

    It 'refuses a perturbation out of range' {
        Assert-Refused InvalidPerturbation { Get-EquilibriumClass 0, 0.2 -Perturbation -0.1 }
    }
}

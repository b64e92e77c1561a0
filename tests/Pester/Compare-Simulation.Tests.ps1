BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Compare-Simulation' {
    It 'gives the mean and spread of the single runs, and their distance from the macroscopic one' {
        $road = Get-RoadScenario Consistency1
        $rows = $road | Compare-Simulation -Runs 5 -Seed 11 -Duration 40 -SampleInterval 20
        $single = 11..15 |
            ForEach-Object {
                ($road | Invoke-MicroSimulation -Seed $_ -Duration 40 -SampleInterval 20)[-1].MeanDensity
            } | Measure-Object -Average -StandardDeviation

        $rows.Time | Should -Be 0, 0, 20, 20, 40, 40
        $rows[0].L1Distance, $rows[-1].MacroDensity, $rows[-1].MicroDensity, $rows[-1].MicroStdDev |
            Assert-Near 0, 0.5, $single.Average, $single.StandardDeviation
        $rows[-1].L1Distance | Assert-Near ($single.Average - 0.5)
    }
}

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

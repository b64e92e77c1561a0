# -LaneChangeRule, -SafeDensity, -MicroIncentive and a -SpeedCurve for each lane.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # As the paper prints it: 0·∞ at (1, 0), and nothing into an empty lane.
    $papersRule = {
        param($From, $To)
        $lambda = 1 - $From
        (1 - 2 * $To) * (1 / ($lambda + (1 - 2 * $lambda) * $To) - 1) * $To
    }
}

Describe '-LaneChangeRule' {
    # Bilinear interpolation errs by h²/8 times the rate's second derivatives, of up to 20 in these runs: 1.5e-4.
    It 'typed as the paper''s rule, follows the built-in one in <Name>' -ForEach @(
        @{ Name = 'Consistency1'; Time = 0.05 }, @{ Name = 'GlobalPerturbation2'; Time = 1 }
        @{ Name = 'LocalPerturbation'; Time = 5 }, @{ Name = 'LaneClosure1'; Time = 1.2 }
    ) {
        $road = Get-RoadScenario $Name
        $builtIn = $road | Invoke-MacroSimulation -Duration $Time
        $typed = $road | Set-Road -LaneChangeRule $papersRule | Invoke-MacroSimulation -Duration $Time
        $typed.MeanDensity | Assert-Near $builtIn.MeanDensity -Within 1.5e-4
    }

    It 'fills an empty lane as the built-in rule does, and has the paper''s classes' {
        $road = Get-RoadScenario GlobalPerturbation1 | Set-Road -LaneChangeRule $papersRule -Density 0.76, 0
        $road | Invoke-MacroSimulation | ForEach-Object MeanDensity | Assert-Near (4.6 / 17), (8.32 / 17)
        ($road | Get-EquilibriumClass).LimitClass | Should -Be A
    }

    It 'is the rate over ν: a rate of $From empties the slow lane as exp(−ν·t)' {
        $road = New-Road -MaxSpeed 0.1, 1 -Density 0.4, 0 -LaneChangeRate 2 -LaneChangeRule { param($From, $To) $From }
        $rows = $road | Invoke-MacroSimulation -Duration 1 -Order 2 -CellCount 500
        # The midpoint rule, in half steps of ν·Δt = 9e-4.
        $rows[0].MeanDensity | Assert-Near (0.4 * [math]::Exp(-2)) -Within 1e-7
    }

    It 'is sampled once, and saved as numbers that run the same' {
        $calls = [Collections.Generic.List[double]]::new()
        $road = New-Road -MaxSpeed 0.7, 1 -Density 0.8, 0.1 -LaneChangeRule { $calls.Add($To); $From * [math]::Sqrt($To) }
        $road | Export-Road "$TestDrive/rule.json"
        $first, $second = $road, (Import-Road "$TestDrive/rule.json") | Invoke-MacroSimulation -Duration 1 |
            Where-Object Lane -EQ 2

        $calls.Count | Should -Be (129 * 129)
        $second.MeanDensity | Should -Be $first.MeanDensity
        Get-Content -Raw "$TestDrive/rule.json" | Should -Not -Match 'Sqrt'
        Test-Json -Path "$TestDrive/rule.json" -SchemaFile (Get-RepositoryPath module/road.schema.json) | Should -BeTrue
    }

    It 'refuses <Rule>' -ForEach @(
        @{ Rule = { param($From, $To) $From - $To }; Text = '*gives -0.0039*from a density of 0 into one of 0.0039*' }
        @{ Rule = { param($From, $To) 1 / $To }; Text = '*gives Infinity*' }
        @{ Rule = { param($From, $To) [math]::Sqrt(0.25 - $To) }; Text = '*gives NaN*' }
        @{ Rule = { param($From, $To) $From, $To }; Text = '*gave 2 values for 0 and 0*' }
        @{ Rule = { param($From, $To) 'fast' }; Text = '*a number*' }
        @{ Rule = { param($From, $To) throw 'mine' }; Text = '*failed for 0 and 0: mine*' }
        @{ Rule = { param($From, $To) $Form }; Text = '*$null for 0 and 0*spelling*' }
        @{ Rule = { param($To, $From) $To }; Text = '*param($From, $To)*' }
        @{ Rule = { param($density) $density }; Text = '*param($From, $To)*' }
    ) {
        Assert-Refused InvalidLaneChangeRule { New-Road 0.7, 1 -LaneChangeRule $Rule } $Text
    }

    It 'refuses a ragged table in a file' {
        $lanes = '"lanes": [{"maxSpeed": 1}], "laneChangeRule": {"reach": 0.5, "rates": [[0, 1], [1]]}'
        $path = New-TestFile "{`"format`": `"MultiLane.Road`", `"version`": 2, $lanes}" ragged.json
        Assert-Refused InvalidLaneChangeRule { Import-Road $path } '*ragged.json*equal length*'
    }

    It 'warns of a rule that never moves anybody' {
        Get-Warnings { New-Road 0.7, 1 -LaneChangeRule { 0 } } | Should -Match '0 everywhere'
    }

    It 'goes with the Custom model alone, and not beyond where it was sampled' {
        Assert-Refused LaneChangeRuleMismatch { New-Road 0.7, 1 -LaneChangeModel Custom }
        Assert-Refused LaneChangeRuleMismatch { New-Road 0.7, 1 -LaneChangeModel Paper -LaneChangeRule { 1 } }
        Assert-Refused InvalidSafeDensity { New-Road 0.7, 1 -LaneChangeRule { 1 } | Set-Road -SafeDensity 0.6 } '*again*'
    }

    It 'is refused by <_>' -ForEach 'Invoke-MicroSimulation', 'Compare-Simulation' {
        $name = $_
        Assert-Refused MacroscopicRule { New-Road 0.7, 1 -LaneChangeRule { 1 } | & $name } '*Invoke-MacroSimulation*'
    }
}

Describe 'A report' {
    It 'states what is not the paper''s, and its file can be piped on' {
        $road = New-Road 0.7, 1 -Density 0.3 -LaneChangeRule { $From } -SafeDensity 0.4
        $page = $road | Invoke-MacroSimulation -Output Result |
            Export-TrafficReport "$TestDrive/own[1].html" -PassThru | Get-Content -Raw
        $page | Should -Match 'Unlike in the paper, the changes follow a rule.*up to 40% of its jam density'
    }
}

Describe '-SafeDensity' {
    It 'of <_> is where the fast lane stops, in the solver and in the equilibria' -ForEach 0.3, 0.6 {
        $road = New-Road -MaxSpeed 0.1, 1 -Density 0.8, 0.1 -SafeDensity $_ -LaneChangeRate 45
        $state = $road | Get-EquilibriumClass
        ($road | Invoke-MacroSimulation).MeanDensity | Assert-Near (0.9 - $_), $_
        $state.LimitDensity | Assert-Near (0.9 - $_), $_
        $state.SpeedMu2 | Assert-Near (1 - $_)
        $state.LimitClass | Should -Be ($_ -eq 0.3 ? 'C' : 'D')
    }

    It 'keeps single vehicles out of an even lane at that density, and not out of an emptier one' {
        $road = New-Road -MaxSpeed 0.1, 1 -Density 0.8, 0.2 -SafeDensity 0.2 -LaneChangeRate 45
        ($road | Invoke-MicroSimulation -Duration 2)[1].MeanDensity | Assert-Near 0.2
        ($road | Set-Road -SafeDensity 0.3 | Invoke-MicroSimulation -Duration 2)[1].MeanDensity | Should -BeGreaterThan 0.25
    }

    It 'is a fraction, and single vehicles refuse one above a half' {
        Assert-Refused InvalidSafeDensity { New-Road -Units Metric 100, 100 -SafeDensity 60 } '*fraction*'
        Assert-Refused MacroscopicRule { New-Road 0.7, 1 -SafeDensity 0.6 | Invoke-MicroSimulation } '*at most 0.5*'
    }
}

Describe '-SpeedCurve for each lane' {
    It 'takes script blocks, tables and $null together, and survives a file' {
        $curves = { 1 - $_ }, $null, ((0, 100), (20, 100), (140, 0))
        $road = New-Road -Units Metric -MaxSpeed 80, 100, 100 -SpeedCurve $curves -Boundary Ring -Density 30 `
            -LaneChangeRate 0
        $road | Export-Road "$TestDrive/curves.json"
        Test-Json -Path "$TestDrive/curves.json" -SchemaFile (Get-RepositoryPath module/road.schema.json) | Should -BeTrue
        foreach ($each in $road, (Import-Road "$TestDrive/curves.json")) {
            $each.SpeedLaw | Should -Be 'Custom', 'Triangular', 'Custom'
            $each.JamDensity | Should -Be 118, 118, 140
            ($each | Invoke-MacroSimulation -Duration 60).MeanSpeed |
                Assert-Near (80 * 88 / 118), (2000 / 98 * 88 / 30), (100 * 110 / 120)
        }
    }

    It 'refuses a count that is not the lanes'', and a lane whose law and curve disagree' {
        Assert-Refused LaneCountMismatch { New-Road 1, 1, 1 -SpeedCurve { 1 - $_ }, { 1 - $_ } }
        Assert-Refused SpeedCurveMismatch { New-Road 1, 1 -SpeedLaw Custom -SpeedCurve { 1 - $_ }, $null } '*lane 2*'
    }
}

Describe '-MicroIncentive' {
    BeforeAll { $ring = New-Road -MaxSpeed 0.7, 1 -Density 0.5, 0.4 -LaneChangeRate 45 }

    # The best place in a gap of 2.5 s leaves 1.5 s ahead, which gives a speed of 1/3 against the slow lane's 0.35.
    It 'Gap moves nobody from (0.5, 0.4), where the densities move by 0.1' {
        $row = ($ring | Compare-Simulation -Duration 5 -Runs 3)[1]
        $row.MacroDensity, $row.MicroDensity | Assert-Near 0.5, 0.4
        ($ring | Invoke-MicroSimulation -Duration 5 | Get-EquilibriumClass).IsEquilibrium | Should -BeTrue
    }

    It 'LaneSpeed sees a reason to move there, and survives a file' {
        $ring | Set-Road -MicroIncentive LaneSpeed | Export-Road "$TestDrive/speed.json"
        $rows = Import-Road "$TestDrive/speed.json" | Invoke-MicroSimulation -Duration 20 -SampleInterval 20
        ($rows | Get-EquilibriumClass)[0].IsEquilibrium | Should -BeFalse
        # A driver sees 24.5 jam spacings, and stops one vehicle short of μ on them at most.
        $rows[-1].MeanDensity | Assert-Near 0.5 -Within (1 / 24.5)
    }

    It 'LaneSpeed keeps a closure''s delay, with <Law> lanes and a merge zone of <Merge>' -ForEach @(
        @{ Law = 'Triangular'; Merge = '300m' }, @{ Law = 'Smulders'; Merge = '300m' }, @{ Law = 'Smulders'; Merge = 0 }
    ) {
        $road = New-ClosureRoad | Set-Road -MicroIncentive LaneSpeed -JamDensity 118 -SpeedLaw $Law -MergeLength $Merge
        $densities = $road | Invoke-MacroSimulation -Duration 3h -Output Summary
        ($road | Invoke-MicroSimulation -Duration 3h -Output Summary).DelayHours |
            Assert-Near $densities.DelayHours -Percent 5
    }
}

Describe 'A warning is given' {
    It 'of <Pattern>' -ForEach @(
        @{ Pattern = 'only whole numbers'; Command = { New-Road 1 -SpeedCurve { [math]::Min(1, 2 * (1 - $_)) } } }
        @{ Pattern = 'rounds'; Command = { New-Road 1, 1 -LaneChangeRule { [math]::Max(0, $From - $To) } } }
        @{ Pattern = '4,500 veh/h'; Command = { New-Road -Units Metric 120 -SpeedCurve (0, 120), (150, 0) } }
        @{
            Pattern = 'below the density at capacity'
            Command = { New-ClosureRoad | Set-Road -SafeDensity 0.1 | Invoke-MicroSimulation -Duration 60 }
        }
        @{
            Pattern = 'no safe gap'
            Command = { New-Road 0.7, 1 -LaneChangeModel SpeedDifference -Density 0.9, 0.6 | Compare-Simulation }
        }
        @{
            Pattern = 'microscopic cases alone'
            Command = { New-Road 0.7, 1 | Invoke-SimulationSweep -Model Macro, Micro -VehicleCount 15 -Duration 1 }
        }
    ) {
        Get-Warnings $Command | Should -Match $Pattern
    }
}

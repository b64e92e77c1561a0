BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Measure-SpeedLaw' {
    # Readings lie on the law, except in bins that a wave crosses. Single vehicles add a counting error: up to
    # two in the 110 or so of a queued bin.
    It 'recovers a <Law> road from its <Model> detectors' -ForEach @(
        @{
            Law     = 'Triangular'
            Model   = 'Macro'
            Flow    = 5000
            Options = @{ Capacity = 1800, 2100, 2300; JamDensity = 150 }
        }
        @{ Law = 'Triangular'; Model = 'Macro'; Flow = 5000; Options = @{ Capacity = 2200; JamDensity = 95 } }
        @{ Law = 'Triangular'; Model = 'Micro'; Flow = 5000; Options = @{ Capacity = 1900; JamDensity = 140 } }
        @{ Law = 'Smulders'; Model = 'Macro'; Flow = 5000; Options = @{ Capacity = 2000; JamDensity = 135 } }
        @{ Law = 'Linear'; Model = 'Macro'; Flow = 8500; Options = @{ JamDensity = 140 } }
    ) {
        $road = New-Road -Units Metric -Length 20 -MaxSpeed 90, 100, 115 -SpeedLaw $Law @Options |
            Set-RoadDemand $Flow |
            Add-LaneClosure 3 -From 16 -To 17 -StartTime 30min -EndTime 90min | Add-Detector 12, 15 -Interval 1min
        $fitted = & "Invoke-${Model}Simulation" -Road $road -Duration 3h -Output Detector | Measure-SpeedLaw $Law |
            New-Road
        foreach ($parameter in 'MaxSpeed', 'Capacity', 'JamDensity') {
            $fitted.Lanes.$parameter | Assert-Near $road.Lanes.$parameter -Percent ($Model -eq 'Micro' ? 1.5 : 0.1)
        }
    }

    It 'warns of what free flow alone cannot show' {
        $fits = New-Freeway | Add-Detector 5 | Invoke-MacroSimulation -Output Detector |
            Measure-SpeedLaw -WarningVariable warned
        $fits.MaxSpeed | Assert-Near 100, 100, 100
        $fits[0].Undetermined | Should -Be 'JamDensity, Capacity'
        $warned | Should -HaveCount 1
        "$warned" | Should -BeLike "*lane 1's JamDensity and Capacity*And 2 more like it*"
        ($fits | New-Road -Units US).MaxSpeed[0] | Assert-Near (100 / 1.609344)
    }

    It 'holds the capacity of the I-24 lanes at 90% of their 99th percentile of flow' {
        $bins = Import-DetectorData (Get-PublicFile i24-lanes/*.csv) -LaneOrder FastFirst -Interval 5min |
            Where-Object Detector -In '61.5', '61.0', '60.5'
        $fits = $bins | Measure-SpeedLaw
        $fits.Count | Should -Be 4
        foreach ($fit in $fits) {
            $flows = $bins.Where({ $_.Lane -eq $fit.Lane }).Flow | Sort-Object

            # Definitions of a percentile differ by up to a rank.
            $rank = [int](0.99 * ($flows.Count - 1))
            $fit.Capacity / 0.9 | Should -BeGreaterOrEqual ($flows[$rank - 1] - 1e-9)
            $fit.Capacity / 0.9 | Should -BeLessOrEqual ($flows[$rank + 1] + 1e-9)
        }
    }

    It 'refuses too little data' {
        Assert-Refused TooFewPoints {
            New-Freeway -Flow 0 | Add-Detector 5 | Invoke-MacroSimulation -Output Detector | Measure-SpeedLaw
        }
    }
}

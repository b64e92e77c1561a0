BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Measure-SpeedLaw' {
    It 'recovers a <Law> road from its <Model> detectors within 3%' -ForEach @(
        @{ Law = 'Triangular'; Model = 'Macro'; Flow = 5000; Options = @{ Capacity = 1800, 2100, 2300; JamDensity = 150 } }
        @{ Law = 'Triangular'; Model = 'Macro'; Flow = 5000; Options = @{ Capacity = 2200; JamDensity = 95 } }
        @{ Law = 'Triangular'; Model = 'Micro'; Flow = 5000; Options = @{ Capacity = 1900; JamDensity = 140 } }
        @{ Law = 'Smulders'; Model = 'Macro'; Flow = 5000; Options = @{ Capacity = 2000; JamDensity = 135 } }
        @{ Law = 'Linear'; Model = 'Macro'; Flow = 8500; Options = @{ JamDensity = 140 } }
    ) {
        $road = New-Road -Units Metric -Length 20 -MaxSpeed 90, 100, 115 -SpeedLaw $Law @Options | Set-RoadDemand $Flow |
            Add-LaneClosure 3 -From 16 -To 17 -StartTime 30min -EndTime 90min | Add-Detector 12, 15 -Interval 1min
        $fitted = & "Invoke-${Model}Simulation" -Road $road -Duration 3h -Output Detector | Measure-SpeedLaw $Law | New-Road
        foreach ($parameter in 'MaxSpeed', 'Capacity', 'JamDensity') {
            $fitted.Lanes.$parameter | Assert-Near $road.Lanes.$parameter -Percent 3
        }
    }

    It 'warns of what free flow alone cannot show' {
        $fits = New-Freeway | Add-Detector 5 | Invoke-MacroSimulation -Output Detector | Measure-SpeedLaw -WarningVariable warned
        $fits.MaxSpeed | Assert-Near 100, 100, 100 -Percent 0.1
        $fits[0].Undetermined | Should -Be 'JamDensity, Capacity'
        $warned.Count | Should -Be 3
        ($fits | New-Road -Units US).MaxSpeed[0] | Assert-Near 62.14 -Percent 0.1
    }

    It 'keeps the I-24 lanes physical, with capacities near the highest flows' {
        $fits = Import-DetectorData (Get-SharedFile i24-lanes/*.csv) -LaneOrder FastFirst -Interval 5min | Where-Object Detector -In '61.5', '61.0', '60.5' | Measure-SpeedLaw
        $fits.MaxSpeed | Assert-Near 65, 68, 71, 76 -Percent 3
        $fits.Capacity | Assert-Near 1626, 1648, 1866, 1971 -Percent 10
        $fits.WaveSpeed | Assert-Near 11.5, 11.5, 11.5, 11.5 -Percent 15
    }

    It 'refuses too little data' {
        Assert-Refused TooFewPoints { New-Freeway -Flow 0 | Add-Detector 5 | Invoke-MacroSimulation -Output Detector | Measure-SpeedLaw }
    }
}

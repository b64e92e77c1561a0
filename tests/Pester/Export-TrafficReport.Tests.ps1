# How the page behaves in a browser is tested with xunit.

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Export-TrafficReport' {
    It 'gives the answer before the plots and the assumptions' {
        $result = New-ClosureRoad | Invoke-MacroSimulation -Duration 3h -Output Result
        $page = Get-Content -Raw ($result | Export-TrafficReport "$TestDrive/run.html" -PassThru)
        $page |
            Should -Match '(?s)667 veh-h.*6\.4 km.*<canvas.*<svg.*The road and the assumptions.*lane 3 from 16 to 17 km'
    }

    It 'shows a run''s warnings' {
        $result = New-Freeway 2 5000 | Invoke-MacroSimulation -Output Result
        $page = Get-Content -Raw ($result | Export-TrafficReport "$TestDrive/warned.html" -PassThru)
        $page | Should -Match 'Warning.*reached the entry'
    }

    It 'stays under 5 MB for a week on sixteen busy lanes' {
        $road = New-Road -Units Metric -Length 40 -MaxSpeed (85..100) -Boundary Ring |
            Set-RoadDensity (1..400 | ForEach-Object { $_ * $_ % 97 })
        $result = $road | Invoke-MacroSimulation -Duration 7d -Output Result
        ($result | Export-TrafficReport "$TestDrive/week.html" -PassThru).Length | Should -BeLessThan 5e6
    }

    It 'refuses rows that are no Result' {
        Assert-Refused UnexpectedInput {
            New-Road 1 | Invoke-MacroSimulation | Export-TrafficReport "$TestDrive/rows.html"
        } '*-Output Result*'
    }
}

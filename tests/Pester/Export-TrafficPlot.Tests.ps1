BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $demand = Import-TrafficDemand (Get-RepositoryPath examples/data/counts.csv) -To 2026-06-02
    $dated = New-Freeway | Set-RoadDemand -Demand $demand
    $ring = Get-RoadScenario Consistency1

    function Get-PlotText($Rows, $Options = @{}) {
        $file = $Rows | Export-TrafficPlot "$TestDrive/plot.svg" -Force -PassThru @Options
        ([xml](Get-Content -Raw $file)).GetElementsByTagName('text').InnerText
    }
}

Describe 'Export-TrafficPlot' {
    It 'draws "<Title>" for <Rows>' -ForEach @(
        @{
            Title = 'Speed in each lane'
            Label = 'Lane 3 (km)', '12:00', 'Speed (km/h)'
            Rows  = { $dated | Invoke-MacroSimulation -Output Result }
        }
        @{
            Title = 'Density in each lane'
            Label = 'Time'
            Rows  = { $ring | Invoke-MacroSimulation -Output Cell -SampleInterval 5 }
        }
        @{
            Title = 'Density (veh/km) along the road'
            Label = 'Position (km)', '2026-06-02 00:00'
            Rows  = { $dated | Invoke-MacroSimulation -Output Cell | ConvertTo-Csv | ConvertFrom-Csv }
        }
        @{
            Title = 'Mean density of each lane'
            Label = 'Lane 2'
            Rows  = { $ring | Invoke-MacroSimulation -SampleInterval 5 }
        }
        @{
            Title = 'Mean density of each lane'
            Label = 'Lane 2, macro'
            Rows  = { $ring | Compare-Simulation -Duration 1 -SampleInterval 0.5 }
        }
        @{
            Title = 'Vehicle trajectories'
            Label = 'Changed into the lane'
            Rows  = { $ring | Invoke-MicroSimulation -Duration 0.2 -SampleInterval 0.02 -Output Vehicle }
        }
        @{ Title = 'Phase portrait'; Label = 'A', 'B1', 'B2', 'C', 'D', 'E'; Rows = { $ring | Get-EquilibriumClass } }
        @{
            Title = 'Speed law'
            Label = 'Flow (veh/h)', 'Lane 1, Triangular'
            Rows  = { $dated | Add-Detector 5 | Invoke-MacroSimulation -Output Detector | Measure-SpeedLaw }
        }
        @{
            Title = 'Added delay by the start of the work'
            Label = 'Mon 2026-06-01', 'Delay (veh-h)'
            Rows  = { $dated | Find-ClosureWindow -Lane 1 -From 8 -To 9 -WorkDuration 2h }
        }
        @{
            Title = 'Travel time through the road'
            Label = 'Travel time (min)'
            Rows  = { $dated | Invoke-MacroSimulation -Output TravelTime }
        }
        @{ Title = 'Demand, all lanes together'; Label = '06:00'; Rows = { $demand } }
        @{
            Title = 'Speed (km/h), measured and estimated, at station D2'
            Label = 'Measured', 'Corrected'
            Rows  = {
                $dated | Add-Detector 3, 4, 5 | Invoke-MacroSimulation -Output Detector |
                    Compare-DetectorData -Upstream D1 -Downstream D3
            }
        }
    ) {
        $text = Get-PlotText (& $Rows)
        @($Title) + $Label | ForEach-Object { $text | Should -Contain $_ }
    }

    It 'draws the same picture in every culture, with closures marked' {
        $result = New-ClosureRoad | Invoke-MacroSimulation -Output Result
        $draw = { Get-Content -Raw ($result | Export-TrafficPlot "$TestDrive/map.svg" -Force -PassThru) }
        $plain = Use-Culture '' $draw
        $german = Use-Culture de-DE $draw
        $german | Should -BeExactly $plain
        ([regex]::Matches($plain, 'stroke:rgb\(213,94,0\)')).Count | Should -Be 1
    }

    It 'keeps a title as text' {
        (Get-PlotText $ring @{ Title = "</text><script>`0x_{1}" }) -replace "`u{200B}" |
            Should -Contain '</text><script> x_{1}'
    }

    It 'says what a kind needs, and writes no file' {
        Assert-Refused NothingToPlot {
            $ring | Invoke-MacroSimulation | Export-TrafficPlot "$TestDrive/none.svg"
        } '*-SampleInterval*'
        Assert-Refused NothingToPlot { $ring | Export-TrafficPlot "$TestDrive/none.svg" -Kind Trajectory }
        Assert-Refused UnexpectedInput { Get-Date | Export-TrafficPlot "$TestDrive/none.svg" }
        "$TestDrive/none.svg" | Should -Not -Exist
    }
}

Describe 'A map of detector rows' {
    BeforeAll {
        $simulated = New-Freeway | Add-Detector 2, 4 -Interval 30min |
            Invoke-MacroSimulation -Duration 1h -Output Detector
        $measured = Import-DetectorData -Units Metric (New-TestFile @(
            'station,position,time,count,speed'
            'A,2,0,100,26'
            'A,2,1800,100,51'
            'B,4,0,100,100'
        ))

        # The places in the palette of each panel's corners: upper left, upper right, lower left, lower right.
        function Get-Corners($Rows) {
            $svg = Get-Content -Raw ($Rows | Export-TrafficPlot "$TestDrive/map.svg" SpaceTime -Force -PassThru)
            foreach ($image in [regex]::Matches($svg, 'base64,([^"]+)')) {
                $png = [Convert]::FromBase64String($image.Groups[1].Value)
                $start = [Text.Encoding]::Latin1.GetString($png).IndexOf('IDAT', [StringComparison]::Ordinal) + 4
                $zipped = [IO.MemoryStream]::new($png, $start, $png.Length - $start)
                $plain = [IO.MemoryStream]::new()
                [IO.Compression.ZLibStream]::new($zipped, [IO.Compression.CompressionMode]::Decompress).CopyTo($plain)
                $plain.ToArray()[1, 720, -720, -1] -join ' '
            }
        }
    }

    It 'puts measured above simulated on one scale of 64 colours, with a 65th for what is missing' {
        Get-Corners ($simulated + $measured) | Should -Be '63 64 16 32', '63 63 63 63'
        $text = Get-PlotText ($measured + $simulated)
        'Speed at the detectors', 'Measured (km)', 'Simulated (km)' | ForEach-Object { $text | Should -Contain $_ }
    }

    It 'keeps them apart after a CSV file' {
        Get-Corners ($measured + $simulated | ConvertTo-Csv | ConvertFrom-Csv) | Should -Be '63 64 16 32', '63 63 63 63'
    }

    It 'is not the default for the lanes of one source' {
        Get-PlotText $simulated | Should -Contain 'Speed law'
    }

    It 'needs two positions' {
        Assert-Refused NothingToPlot { Get-Corners $measured.Where({ $_.Detector -eq 'A' }) } '*two or more positions*'
    }
}

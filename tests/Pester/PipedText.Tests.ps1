# Rows that Export-Csv wrote in one culture, read in another.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Copy-AsText($Culture, $Rows) {
        Use-Culture $Culture { $Rows | ConvertTo-Csv | ConvertFrom-Csv }
    }

    # From the evening of 1 June into 2 June.
    $demand = Import-TrafficDemand -InputObject @(
        @{ Time = '2026-06-01 22:00'; Count = 400.5 }
        @{ Time = '2026-06-01 23:00'; Count = 1200.125 }
        @{ Time = '2026-06-02 00:00'; Count = 950 }
    )
    $road = New-Freeway | Set-RoadDemand -Demand $demand
}

Describe 'Rows written under <Writer> and read under <Reader>' -ForEach @(
    @{ Writer = 'de-DE'; Reader = 'en-US' }
    @{ Writer = 'en-US'; Reader = 'de-DE' }
    @{ Writer = 'en-GB'; Reader = 'en-US' }
    @{ Writer = 'fr-FR'; Reader = '' }
    @{ Writer = 'th-TH'; Reader = 'th-TH' }
) {
    It 'give the same demand' {
        $rows = Copy-AsText $Writer $demand
        $read = Use-Culture $Reader { New-Freeway | Set-RoadDemand -Demand $rows | Add-OnRamp 5 -Demand $rows }
        $read.StartClock | Should -Be ([datetime]::new(2026, 6, 1, 22, 0, 0))
        $read.Demand.Flows | Should -Be 400.5, 1200.125, 950
        $read.OnRamps[0].Demand.Flows | Should -Be 400.5, 1200.125, 950
    }

    It 'give the same closures' {
        $rows = Copy-AsText $Writer ($road | Find-ClosureWindow -Lane 3 -From 8.125 -To 8.5 -WorkDuration 1h)
        $closures = (Use-Culture $Reader { $rows | Add-LaneClosure -Road $road }).Closures
        $closures.StartTime | Should -Be 0, 3600, 7200
        $closures.From | Should -Be 8.125, 8.125, 8.125
    }

    It 'give the same work zones' {
        $counts = Import-TrafficDemand (Get-RepositoryPath examples/data/counts.csv) -TimeZone America/Chicago
        $dated = New-Freeway | Set-RoadDemand -Demand $counts
        $place = @{ Road = $dated; StartMilepost = 132; MilepostDirection = 'Decreasing' }
        $zones = Import-WorkZone (Get-RepositoryPath examples/data/workzones.json) @place
        $expected = ($zones | Add-LaneClosure -Road $dated).Closures
        $expected | Should -HaveCount 1

        # Nothing in one British or French row shows the order of its dates.
        $rows = Copy-AsText ($Writer -in 'en-GB', 'fr-FR' ? 'sv-SE' : $Writer) $zones
        "$((Use-Culture $Reader { $rows | Add-LaneClosure -Road $dated }).Closures)" | Should -Be "$expected"
    }

    It 'give the same verdict' {
        $row = Copy-AsText $Writer (New-ClosureRoad | Invoke-MacroSimulation -Duration 3h -Output Summary)
        Use-Culture $Reader { $row | Assert-QueueWithin 7 -PassThru | Assert-DelayWithin 11 -PassThru } |
            Should -HaveCount 1
    }

    It 'give the same fit' {
        $readings = New-ClosureRoad | Add-Detector 14 | Invoke-MacroSimulation -Duration 3h -Output Detector
        $rows = Copy-AsText $Writer $readings
        (Use-Culture $Reader { $rows | Measure-SpeedLaw }).Capacity |
            Assert-Near ($readings | Measure-SpeedLaw).Capacity
    }

    It 'give the same picture' {
        $draw = { Get-Content -Raw ($input | Export-TrafficPlot "$TestDrive/demand.svg" -Force -PassThru) }
        $rows = Copy-AsText $Writer $demand
        Use-Culture $Reader { $rows | & $draw } | Should -BeExactly ($demand | & $draw)
    }

    It 'give the same speed curve' {
        $points = (0, 100), (30.5, 80.5), (120, 0) |
            ForEach-Object { [pscustomobject]@{ Density = $_[0]; Speed = $_[1] } }
        $rows = Copy-AsText $Writer $points
        (Use-Culture $Reader { New-Road 100 -Units Metric -SpeedCurve $rows }).Capacity |
            Should -Be (New-Road 100 -Units Metric -SpeedCurve $points).Capacity
    }
}

Describe 'Piped text' {
    It 'is refused where nothing shows the order of a date' {
        $rows = Copy-AsText en-GB $demand[0]
        Assert-Refused AmbiguousDate { Use-Culture en-US { New-Freeway | Set-RoadDemand -Demand $rows } } '*01/06/2026*'
    }

    It 'says so where only the session''s own style shows the order of a date' {
        $rows = Copy-AsText fr-FR $demand[0]
        Get-Warnings { Use-Culture '' { New-Freeway | Set-RoadDemand -Demand $rows } } |
            Should -BeLike '*01/06/2026*is read as 2026-01-06 22:00*'
    }

    It 'is refused where nothing shows what a mark means' {
        $row = [pscustomobject]@{ Time = '0'; Flow = '1,200'; Interval = '3600'; Filled = 'False' }
        Assert-Refused AmbiguousNumber { New-Freeway | Set-RoadDemand -Demand $row } '*1,200*'
    }

    It 'is never true just for being text' {
        $row = New-Freeway | Invoke-MacroSimulation -Output Summary | ConvertTo-Csv | ConvertFrom-Csv
        $row.QueueCleared = 'FAUX'
        Assert-Refused UnexpectedInput { $row | Assert-QueueWithin 1 } '*QueueCleared*FAUX*'
    }
}

Describe 'The rows of a sweep' {
    BeforeAll {
        # What the script block gets of the column Value.
        function Get-SweptText([string[]] $Texts) {
            $rows = $Texts | ForEach-Object { [pscustomobject]@{ Value = $_ } }
            (Invoke-SimulationSweep $rows { New-Road 1 -Name $Value } -Duration 0.1).Name
        }
    }

    It 'give the same roads from <Writer> under <Reader>, and keep their text' -ForEach @(
        @{ Writer = 'de-DE'; Reader = 'en-US' }
        @{ Writer = 'de-DE'; Reader = 'de-DE' }
        @{ Writer = 'en-US'; Reader = 'de-DE' }
    ) {
        $rows = Copy-AsText $Writer ([pscustomobject]@{ Flow = 400.5 }, [pscustomobject]@{ Flow = 1200.125 })
        $sweep = @{ Parameter = $rows; ScriptBlock = { New-Freeway -Flow $Flow }; Path = "$TestDrive/$Writer$Reader" }
        $first = Use-Culture $Reader { Invoke-SimulationSweep @sweep }
        $first.VehiclesEntered | Assert-Near 400.5, 1200.125
        $first.Flow | Should -BeExactly $rows.Flow
        Invoke-SimulationSweep @sweep | ConvertTo-Csv | Should -Be ($first | ConvertTo-Csv)
    }

    It 'have their dates read by the whole column' {
        Get-SweptText '01.06.2026 21:00:00', '13.06.2026 21:00:00' |
            Should -BeExactly '2026-06-01 21:00:00', '2026-06-13 21:00:00'
    }

    It 'leave <Texts> as they are' -ForEach @(
        @{ Texts = '007', '1.50' }
        @{ Texts = '1,2', 'none of them' }
        @{ Texts = '21:00', '2026-06-01T21:00Z' }
        @{ Texts = '5%', '10%' }
    ) {
        Get-SweptText $Texts | Should -BeExactly $Texts
    }

    It 'leave a column that reads two ways, and say so' {
        Get-SweptText '03/04/2026' | Should -BeExactly '03/04/2026'
        Get-Warnings { Get-SweptText '03/04/2026' } | Should -BeLike '*column Value reads two ways*'
        Get-Details { Get-SweptText '03/04/2026' } | Should -BeLike "*'03/04/2026'*"
    }
}

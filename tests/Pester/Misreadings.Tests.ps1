# Made-up files whose plain reading would lose or double traffic. Each holds two days, with 100 + h vehicles in hour h.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $twoDays = 2 * (2400 + 276)

    function New-Days([string] $Header, [scriptblock] $Lines) {
        $rows = foreach ($date in '2025-05-13', '2025-05-14') {
            0..23 | ForEach-Object { & $Lines $date $_ (100 + $_) }
        }
        New-TestFile (@($Header) + $rows)
    }

    function Assert-Reads($Path, [int] $Times, [hashtable] $With = @{}) {
        $rows = Import-TrafficDemand $Path @With -ErrorAction Stop
        $rows[0].Clock | Should -Be ([datetime]'2025-05-13')
        ($rows.ForEach({ $_.Flow * $_.Interval / 3600 }) | Measure-Object -Sum).Sum | Assert-Near ($Times * $twoDays)
    }
}

Describe 'All vehicles count once, from midnight, with' {
    It 'the columns <Header>' -ForEach @(
        @{ Header = 'time,Lane 1,Lane 2,HOV'; Times = 3; Lines = { param($D, $H, $N) "$D ${H}:00,$N,$N,$N" } }
        @{ Header = 'time,Class 1,Unclassified'; Times = 2; Lines = { param($D, $H, $N) "$D ${H}:00,$N,$N" } }
        @{ Header = 'date,period_to,count'; Times = 1; Lines = { param($D, $H, $N) "$D,$($H + 1):00,$N" } }
        @{ Header = 'date,time,count'; Times = 1; Lines = { param($D, $H, $N) "$D,$($H + 1):00,$N" } }
        @{ Header = 'date,HE,count'; Times = 1; Lines = { param($D, $H, $N) "$D,$($H + 1)00,$N" } }
        @{
            Header = 'date,hour,quarter,count'
            Times  = 10
            Lines  = { param($D, $H, $N) (1..4).ForEach({ "$D,$H,$_,$($_ * $N)" }) }
        }
        @{
            Header = 'date,hr,qtr,count'
            Times  = 10
            Lines  = { param($D, $H, $N) (1..4).ForEach({ "$D,$($H + 1),$($_ - 1),$($_ * $N)" }) }
        }
    ) {
        Assert-Reads (New-Days $Header $Lines) $Times
    }

    It 'quarters across that are named Q' {
        $counts = (0..95).ForEach({ 100 + [math]::Floor($_ / 4) }) -join ','
        $header = 'day,' + ((1..96).ForEach({ "Q$_" }) -join ',')
        Assert-Reads (New-TestFile $header, "2025-05-13,$counts", "2025-05-14,$counts") 4
    }

    It 'a total among the series that -Where names' {
        $path = New-Days 'time,carriageway,count' {
            param($D, $H, $N)
            "$D ${H}:00,A,$N", "$D ${H}:00,B,$(2 * $N)", "$D ${H}:00,A+B,$(3 * $N)"
        }
        Assert-Reads $path 3 @{ Where = @{ carriageway = 'A', 'B', 'A+B' } }
    }
}

Describe 'The reader' {
    It 'refuses lanes of two directions that have only a letter' {
        $path = New-Days 'time,lane,count' { param($D, $H, $N) "$D ${H}:00,N1,$N", "$D ${H}:00,S1,$N" }
        Assert-Refused SeveralSeries { Import-TrafficDemand $path }
        Assert-Reads $path 1 @{ Where = @{ lane = 'N1' } }
    }

    It 'offers -TimeColumn for times under a name that it passes over' {
        $path = New-Days 'date,stop,count' { param($D, $H, $N) "$D,$($H + 1):00,$N" }
        Assert-Refused SeveralSeries { Import-TrafficDemand $path } '*''stop''*-TimeColumn*'
        Assert-Reads $path 1 @{ TimeColumn = 'stop' }
    }

    It 'names a column that a sum of lanes leaves out' {
        $path = New-Days 'time,Lane 1,Lane 2,Busway' { param($D, $H, $N) "$D ${H}:00,$N,$N,$H" }
        Get-Warnings { Import-TrafficDemand $path } | Should -BeLike '*but not Busway*'
    }

    It 'counts unclassified vehicles in detector data too, and names a lane without a number' {
        $path = New-Days 'time,Class 1,Class 2,Unclassified' { param($D, $H, $N) "$D ${H}:00,$N,20,3" }
        (Import-DetectorData $path)[0].Count | Should -Be 123
        $path = New-Days 'time,Lane 1 Count,Lane 2 Count,HOV' { param($D, $H, $N) "$D ${H}:00,$N,$N,$N" }
        Get-Warnings { Import-DetectorData $path } | Should -BeLike '*''HOV'' has no lane number*'
    }

    It 'adds up the kinds of truck' {
        $path = New-Days 'time,Single-unit trucks,Combination trucks,Total' { param($D, $H, $N) "$D ${H}:00,10,20,$N" }
        (Import-TrafficDemand $path)[0].HeavyVehicleShare | Assert-Near 0.3
    }

    It 'names a count of <_> as a likely code' -ForEach 9999, 999999 {
        $code = $_
        $path = New-Days 'time,count' { param($D, $H, $N) "$D ${H}:00,$($H -eq 5 ? $code : $N)" }
        Get-Warnings { Import-TrafficDemand $path } | Should -BeLike '*2 counts*2025-05-13 05:00*cell blank.'
    }

    It 'names a speed of 255 as a likely code, and takes no limit for a speed' {
        $path = New-Days 'time,count,speed_limit,mph' { param($D, $H, $N) "$D ${H}:00,$N,65,$($H -eq 5 ? 255 : 60)" }
        Get-Warnings { Import-DetectorData $path } | Should -BeLike '*2 speeds*255*'
        (Import-DetectorData $path)[0].Speed | Should -Be 60
    }

    It 'finds detectors called det in a table of stations' {
        $stations = New-TestFile 'det,station,lane,km', 'x1,A,2,1.5', 'x2,A,1,1.5' stations.csv
        $path = New-Days 'det,time,count' { param($D, $H, $N) "x1,$D ${H}:00,$N", "x2,$D ${H}:00,7" }
        $rows = Import-DetectorData $path -StationPath $stations -Units Metric
        $rows[0, 1].ForEach({ "$($_.Detector) $($_.Position) $($_.Lane) $($_.Count)" }) |
            Should -Be 'A 1.5 1 7', 'A 1.5 2 100'
    }

    It 'keeps control codes out of the names and descriptions that it reads' {
        $path = New-Days 'station,time,count' { param($D, $H, $N) "a`e[2Jb,$D ${H}:00,$N" }
        (Import-DetectorData $path)[0].Detector | Should -BeExactly 'a [2Jb'
        $feed = Get-Content -Raw (Get-RepositoryPath examples/data/workzones.json) | ConvertFrom-Json
        $feed.features[0].properties.core_details | Add-Member description "a`e[2J`nb" -Force
        $file = New-TestFile ($feed | ConvertTo-Json -Depth 20) feed.json
        (Import-WorkZone $file)[0].Description | Should -BeExactly "a [2J`nb"
    }
}

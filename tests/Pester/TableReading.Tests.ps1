BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $tables = "$PSScriptRoot/Fixtures/tables"

    function Measure-Vehicles($Rows) {
        ($Rows.ForEach({ $_.Flow * $_.Interval / 3600 }) | Measure-Object -Sum).Sum
    }
}

Describe 'A table in an agency''s layout' {
    It '<Name> gives <Vehicles> vehicles from <Start>' -ForEach @(
        @{ Name = 'period-ending.csv'; Start = '2025-05-14 07:00'; First = 2000; Vehicles = 4280 }
        @{ Name = 'day-type-as-station.csv'; Start = '2025-05-13 23:00'; First = 800; Vehicles = 1880 }
        @{ Name = 'short-date-parts.csv'; Start = '2025-05-14'; First = 300; Vehicles = 46430 }
        @{ Name = 'hour-ranges-ampm.csv'; Start = '2025-05-13'; First = 300; Vehicles = 92860 }
        @{ Name = 'junction-as-time.csv'; Start = '2025-05-14 07:00'; First = 3500; Vehicles = 34900 }
        @{ Name = 'tmas-pipe.vol'; Start = '2025-05-13'; First = 300; Vehicles = 92860 }
        @{ Name = 'tmas-fixed.vol'; Start = '2025-05-13'; First = 300; Vehicles = 92860 }
        @{ Name = 'pems-station-5min.txt'; Start = '2025-05-14 07:00'; First = 3000; Vehicles = 1575 }
        @{ Name = 'madrid-rate.csv'; Start = '2025-05-14 07:00'; First = 3000; Vehicles = 6280 }
    ) {
        $demand = Import-TrafficDemand "$tables/$Name"
        $demand[0].Clock, $demand[0].Flow | Should -Be ([datetime]$Start), $First
        Measure-Vehicles $demand | Assert-Near $Vehicles

        $readings = Import-DetectorData "$tables/$Name"
        $readings[0].Clock | Should -Be ([datetime]$Start)
        @($readings.Detector | Sort-Object -Unique).Count | Should -Be 1
        Measure-Vehicles $readings | Assert-Near $Vehicles
    }

    It 'takes no speed bin for a lane, and long vehicles for heavy ones' {
        $rows = Import-DetectorData "$tables/period-ending.csv"
        $rows.Count, $rows[0].Speed | Should -Be 8, 66
        (Import-TrafficDemand "$tables/period-ending.csv")[0].HeavyVehicleShare | Assert-Near (50 / 500)
    }

    It 'reads the lanes of a PeMS file' {
        (Import-DetectorData "$tables/pems-station-5min.txt").Lane | Sort-Object -Unique | Should -Be 1, 2
    }

    It 'takes lanes and stations from the table of stations' {
        $name = "$tables/lane-in-station-table"
        $rows = Import-DetectorData "$name.csv" -StationPath "$name.stations.csv"
        $rows[0..2].ForEach({ "$($_.Detector) $($_.Position) $($_.Lane)" }) |
            Should -Be '70 4.25 1', '70 4.25 2', '70 4.25 3'
        Measure-Vehicles $rows | Assert-Near 72
    }

    It 'fits points without times' {
        $fit = Import-DetectorData "$tables/no-time-points.csv" -Units US | Measure-SpeedLaw Linear
        $fit.MaxSpeed, $fit.JamDensity | Assert-Near 70, 140 -Percent 0.01
    }

    It 'names a blank column of stations, and takes a no-break space for a space' {
        Assert-Refused EmptyTable { Import-DetectorData "$tables/empty-column.csv" } '*station column*blank*'
        (Import-DetectorData "$tables/nbsp-station.csv" | Group-Object Detector).ForEach('Count') | Should -Be 8, 8
    }
}

Describe 'Several series in a table' {
    It 'are refused until -Where picks' {
        $path = "$tables/two-directions-summed.csv"
        Assert-Refused SeveralSeries { Import-TrafficDemand $path } "*'Direction'*NB, SB*-Where*"
        Assert-Refused SeveralSeries { Import-DetectorData $path } "*'Direction'*NB, SB*-Where*"
        Assert-Refused NoMatchingRows { Import-TrafficDemand $path -Where @{ Direction = 'EB' } } '*NB, SB*'
        (Import-TrafficDemand $path -Where @{ direction = 'nb' })[0].Flow | Should -Be 2314
        (Import-TrafficDemand $path -Where @{ Direction = 'NB', 'SB' })[0].Flow | Should -Be 5028
        (Import-DetectorData $path -Where @{ Lane = 2 })[0].Flow | Should -Be 1207
    }

    It 'are found under an unknown name' {
        $path = New-TestFile 'time,xq,count', '07:00,1,10', '07:00,2,20', '08:00,1,30', '08:00,2,40'
        Assert-Refused SeveralSeries { Import-TrafficDemand $path } "*'xq'*1, 2*"
    }

    It 'are found in the names of lanes' {
        $path = New-TestFile 'time,lane,count', '07:00,NB1,1', '07:00,NB2,2', '07:00,SB1,4'
        Assert-Refused SeveralSeries { Import-TrafficDemand $path } '*NB1, NB2, SB1*'
        (Import-TrafficDemand $path -Where @{ lane = 'NB1', 'NB2' }).Flow | Should -Be 3
    }

    It 'are not made by the detectors of a station''s lanes' {
        $path = New-TestFile 'detector,station,lane,time,count', '8,A,1,07:00,5', '9,A,2,07:00,6'
        (Import-DetectorData $path -Interval 1h).Detector | Should -Be A, A
        (Import-TrafficDemand $path).Flow | Should -Be 11
    }

    It 'are not made by capitals, and a stray lane is named' {
        (Import-TrafficDemand (New-TestFile 'time,dir,count', '07:00,NB,1', '08:00,nb,2')).Flow | Should -Be 1, 2
        $path = New-TestFile 'time,lane,count', '07:00,l,1', '08:00,1,2'
        Assert-Refused EmptyTable { Import-TrafficDemand $path } "*lanes 'l', '1'*-Where*"
    }

    It 'are found across files' {
        $north = New-TestFile 'time,dir,lane,count', '07:00,N,1,10', '08:00,N,1,30' -Name north.csv
        $south = New-TestFile 'time,dir,lane,count', '07:00,S,2,10', '08:00,S,2,30' -Name south.csv
        Assert-Refused SeveralSeries { Import-TrafficDemand $north, $south } '*N, S*'
    }

    It 'are not made by a code that changes with the day' {
        $path = New-TestFile @(
            'time,shift id,count'
            '2026-06-01 22:00,1,5'
            '2026-06-01 23:00,1,6'
            '2026-06-02 00:00,2,7'
        )
        (Import-DetectorData $path).Detector | Should -Be D1, D1, D1
    }
}

Describe 'The reading of a table' {
    It 'gives the share of heavy vehicles from "<Header>"' -ForEach @(
        @{ Header = 'volume,trucks'; Cells = '200,50' }
        @{ Header = 'cars,trucks'; Cells = '150,50' }
        @{ Header = 'count,HGV %'; Cells = '200,25' }
        @{ Header = 'count,truck share'; Cells = '200,0.25' }
    ) {
        $row = Import-TrafficDemand (New-TestFile "time,$Header", "07:00,$Cells")
        $row.Flow, $row.HeavyVehicleShare | Should -Be 200, 0.25
    }

    It 'adds up classes in rows or in columns' {
        $path = New-TestFile 'time,class,count', '07:00,car,90', '07:00,truck,10', '07:00,total,100'
        $row = Import-TrafficDemand $path
        $row.Flow, $row.HeavyVehicleShare | Should -Be 100, 0.1
        $path = New-TestFile 'time,Class 1,Class 2,Class 3', '07:00,1,2,3', '08:00,4,5,6'
        (Import-TrafficDemand $path).Flow + (Import-DetectorData $path).Flow | Should -Be 6, 15, 6, 15
    }

    It 'reads the digits in "<Cells>" as a date' -ForEach @(
        @{ Header = 'Yr,M,D,HH,MM'; Cells = '2025.0,5.0,14.0,7.0,0.0' }
        @{ Header = 'day,hour'; Cells = '250514,7' }
        @{ Header = 'time'; Cells = '2025051407' }
        @{ Header = 'time'; Cells = '2505140700' }
    ) {
        (Import-TrafficDemand (New-TestFile "$Header,count", "$Cells,5")).Clock |
            Should -Be ([datetime]'2025-05-14 07:00')
    }

    It 'follows -TimeMarks' {
        (Import-TrafficDemand (New-TestFile 'end time,count', '00:00,1', '00:15,2')).Time | Should -Be 85500, 86400
        $path = New-TestFile 'time,count', '07:15,1', '07:30,2'
        (Import-TrafficDemand $path -TimeMarks End).Time | Should -Be 25200, 26100
        (Import-TrafficDemand "$tables/period-ending.csv" -TimeMarks Start)[0].Clock.Minute | Should -Be 14
    }

    It 'warns of <Warning>' -ForEach @(
        @{ Warning = '*not read as a date*'; Lines = 'day,hour,count', '3,7,10', '3,8,10' }
        @{ Warning = '*several directions*NB and SB*'; Lines = 'time,NB,SB,Total', '07:00,1,2,3' }
        @{ Warning = '*more than a road carries*-TimeColumn*'; Lines = 'time,count', '1,300', '2,300' }
    ) {
        Get-Warnings { Import-TrafficDemand (New-TestFile $Lines) } | Should -BeLike $Warning
    }

    It 'warns of km/h read as mph, and of counts that were assumed' {
        $path = New-TestFile 'time,count,speed,xq', '07:00,10,120,1', '07:05,10,118,2'
        Get-Warnings { Import-DetectorData $path -Units US } | Should -BeLike '*not physical*-Units*'
        Get-Warnings { Import-TrafficDemand $path -FlowColumn xq } | Should -BeLike '*-FlowUnit Rate*'
    }

    It 'offers only columns that could serve' {
        $path = New-TestFile 'time,note,a,b', '07:00,dry,1,2'
        Assert-Refused ColumnNotFound { Import-TrafficDemand $path } '*could serve: a, b.'
    }

    It 'is told by -Verbose' {
        $told = (Import-TrafficDemand "$tables/period-ending.csv" -Verbose 4>&1).Message -join "`n"
        $told | Should -BeLike "*Ending': time (the end*Interval': ignored*mph': speed bin*Volume': count*"
    }

    It 'completes the names of columns' {
        $line = "Import-TrafficDemand '$tables/period-ending.csv' -FlowColumn tot"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be "'Total Volume'"
    }
}

BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Import-DetectorData' {
    It 'reads a wide table and a long one alike' {
        $wide = New-TestFile @(
            'milepost,time,lane1_speed,lane1_volume,lane2_speed,lane2_volume'
            '7.5,07:00:00,70,10,50,5'
            '7.5,07:00:30,35,10,50,0'
        ) -Name wide.csv
        $long = New-TestFile @(
            'Milepost;Time;Lane;Count;Speed'
            '7,5;07:00:00;1;10;70'
            '7,5;07:00:00;2;5;50'
            '7,5;07:00:30;1;10;35'
            '7,5;07:00:30;2;0;50'
        ) -Name long.csv
        $rows = Import-DetectorData $wide -LaneOrder FastFirst -Direction Decreasing
        $rows.ForEach({ "$($_.Position) $($_.Lane) $($_.Flow) $($_.Speed) $($_.Units)" }) |
            Should -Be '-7.5 1 600 50 US', '-7.5 2 1200 70 US', '-7.5 1 0  US', '-7.5 2 1200 35 US'
        (Use-Culture de-DE { Import-DetectorData $long -LaneOrder FastFirst -Direction Decreasing }) | ConvertTo-Csv |
            Should -Be ($rows | ConvertTo-Csv)
    }

    It 'weights speeds by density, and reads no blank or negative value as zero' {
        $path = New-TestFile @(
            'station,time,count,speed'
            'A,07:00,10,60'
            'A,07:01,10,30'
            'A,07:02,,'
            'A,07:03,-1,-1'
            'A,07:04,1'
        )
        $row = Import-DetectorData $path -Units Metric -Interval 5min -WarningVariable warned
        $row.Count, $row.Flow, $row.Speed, $row.Density | Assert-Near 20, 600, 40, 15
        "$warned" | Should -BeLike 'table.csv: 2 blank values, 2 negative values and 1 malformed line are left out*'
        Get-Details { Import-DetectorData $path -Units Metric } |
            Should -BeLike '*2 blank values (line 4)*2 negative values (line 5)*1 malformed line (line 6)*'
        Assert-Refused InvalidInterval { Import-DetectorData $path -Interval 90 }
    }

    It 'leaves out lanes that never count, and keeps the others'' numbers' {
        $path = New-TestFile @(
            'id,t,flows1,flows2,flows3,flows4'
            'A,0,0,5,6,0'
            'A,30,0,0,7,0'
        )
        $rows = Import-DetectorData $path -LaneOrder FastFirst -WarningVariable warned
        $rows.ForEach({ "$($_.Lane):$($_.Count)" }) | Should -Be '1:6', '2:5', '1:7', '2:0'
        "$warned" | Should -Match '2 lanes that never counted a vehicle'
        Get-Details { Import-DetectorData $path } | Should -Match 'A lane 1; A lane 4'
    }

    It 'derives speed from occupancy, with named columns and a file of stations' {
        $data = New-TestFile 'loop,t,n,covered', 'A,0,10,12', 'A,30,10,6'
        $stations = New-TestFile 'Station,Position (m)', 'A,2500' -Name stations.csv
        $columns = @{ FlowColumn = 'n'; OccupancyColumn = 'covered' }
        $rows = Import-DetectorData $data @columns -EffectiveVehicleLength 6m -StationPath $stations
        $rows.Density + $rows.Speed + $rows.Position | Assert-Near 20, 10, 60, 120, 2.5, 2.5
    }

    It 'reads the module''s own detector rows back' {
        $rows = New-ClosureRoad | Add-Detector 15 | Invoke-MacroSimulation -Output Detector
        $rows | Export-Csv "$TestDrive/own.csv"
        $again = Import-DetectorData "$TestDrive/own.csv"
        $again.Flow | Assert-Near $rows.Flow
        $again.Density | Assert-Near $rows.Density
    }

    It 'reads SUMO''s loops, placed by their definitions' {
        $output = New-TestFile @(
            '<detector>'
            '<interval begin="0" end="60" id="a_0" nVehContrib="5" speed="20"/>'
            '<interval begin="0" end="60" id="a_1" nVehContrib="0" speed="-1"/>'
            '</detector>'
        ) -Name out.xml
        $loops = New-TestFile '<additional><inductionLoop id="a_0" lane="e_0" pos="250"/></additional>' -Name loops.xml
        $rows = Import-DetectorData $output -StationPath $loops
        $rows.ForEach({ "$($_.Detector) $($_.Position) $($_.Lane) $($_.Flow) $($_.Speed)" }) |
            Should -Be 'a 0.25 1 300 72', 'a 0.25 2 0 '
        Assert-Refused InvalidXml {
            Import-DetectorData (New-TestFile '<!DOCTYPE d [<!ENTITY e SYSTEM "out.xml">]><d>&e;</d>' -Name entity.xml)
        }
    }

    It 'loads the I-24 lanes as they are' {
        $path = Get-PublicFile i24-lanes/2024-07-08.csv
        $format = @{ LaneOrder = 'FastFirst'; Direction = 'Decreasing'; TimeZone = 'America/Chicago' }
        $rows = Import-DetectorData $path @format -Interval 5min
        $raw = (Import-Csv $path).Where({ $_.tdot_milemarker -eq '61.5' })
        $fast = $rows.Where({ $_.Detector -eq '61.5' -and $_.Lane -eq 4 })
        ($rows.Detector | Sort-Object -Unique).Count, $fast[0].Position, $fast[0].Clock.Hour | Should -Be 49, -61.6, 6
        ($fast | Measure-Object Count -Sum).Sum | Assert-Near ($raw.lane1_volume | Measure-Object -Sum).Sum
    }

    It 'loads the I-880 loops as they are' {
        $path = Get-PublicFile i880-pems/pems_splitData_NB.csv
        $stations = Get-PublicFile i880-pems/pems_prop_NB.csv
        $options = @{ StationPath = $stations; LaneOrder = 'FastFirst'; Interval = '1h' }
        $rows = Import-DetectorData $path @options -WarningVariable warned
        "$warned" | Should -Match '2 malformed lines'
        Get-Details { Import-DetectorData $path @options } | Should -Match '2 malformed lines \(line 17210, 23115\)'
        $station = $rows.Where({ $_.Detector -eq '400041' })
        $station[0].Position, ($station.Lane | Sort-Object)[-1] | Should -Be 26.027, 4
    }

    It 'loads SUMO''s output as it is' {
        $intervals = ([xml](Get-Content -Raw (Get-PublicFile sumo-loops/out.xml))).detector.interval
        $rows = Import-DetectorData (Get-PublicFile sumo-loops/*.xml)
        $rows.Count, ($rows | Measure-Object Count -Sum).Sum |
            Should -Be $intervals.Count, ($intervals.nVehContrib | Measure-Object -Sum).Sum
    }
}

Describe 'Import-DetectorData, with a file for each sensor' {
    BeforeAll {
        $site = (New-Item -ItemType Directory "$TestDrive/site").FullName
        $header = 'Date/Time (local),Speed (mph),Count'
        $null = New-TestFile $header, '2026-06-01 07:00,50,100', '2026-06-01 07:05,25,90' site/A.csv
        $null = New-TestFile $header, '2026-06-01 07:00,60,110', '2026-06-01 07:05,55,95' site/B.csv
        $null = New-TestFile 'Date/Time,Speed (mph)', '2026-06-01 07:00,40', '2026-06-01 07:05,45' site/C.csv
        $null = New-TestFile 'station,position_km', 'A,1.609344', 'c,3.218688' site/stations.csv
        $null = New-TestFile 'Free to use.' site/LICENSE.txt

        function Format-Rows($Rows) {
            $first = $Rows.Where({ $_.Time -eq 0 })
            $first.ForEach({ "$($_.Detector) $($_.Position) $($_.Lane) $($_.Flow) $($_.Speed)" })
        }
    }

    It 'reads <Import>' -ForEach @(
        @{ Import = { Import-DetectorData $site } }
        @{ Import = { Import-DetectorData -LiteralPath $site } }
        @{ Import = { Import-DetectorData "$site/*" } }
        @{ Import = { Get-ChildItem $site | Import-DetectorData } }
        @{ Import = { Get-Item $site | Import-DetectorData } }
        @{ Import = { Import-DetectorData "$site/?.csv" -StationPath "$site/stations.csv" } }
    ) {
        Format-Rows (& $Import) | Should -Be 'B  0 1320 60', 'A 1 0 1200 50', 'c 2 0  40'
        Get-Warnings $Import | Should -BeLike 'C.csv: *speeds but no counts*No position is given for 1 station: B.*'
    }

    It 'names sensors that disagree, and joins the days of one sensor' {
        Format-Rows (Import-DetectorData "$site/[AB].csv") | Should -Be 'A  0 1200 50', 'B  0 1320 60'
        $next = New-TestFile $header, '2026-06-02 07:00,50,100', '2026-06-02 07:05,25,90' tuesday.csv
        (Import-DetectorData "$site/A.csv", $next).ForEach({ "$($_.Detector) $($_.Lane)" }) | Should -Be (@('D1 1') * 4)
    }

    It 'keeps the unit of a table whose first station has no position' {
        $stations = New-TestFile 'station,position_km', 'B,', 'A,1.609344', 'C,3.218688' gappy.csv
        Format-Rows (Import-DetectorData "$site/[AB].csv", $stations) | Should -Be 'B  0 1320 60', 'A 1 0 1200 50'
    }

    It 'reads its own totals back as totals' {
        $rows = Import-DetectorData $site
        Use-Culture '' { $rows | Export-Csv "$TestDrive/totals.csv" }
        Format-Rows (Import-DetectorData "$TestDrive/totals.csv" -DateOrder MonthFirst) | Should -Be (Format-Rows $rows)
    }

    It 'does not take counts under an unknown name for missing' {
        Assert-Refused ColumnNotFound { Import-DetectorData (New-TestFile 'time,speed,xyz', '0,50,3', '30,50,4') }
    }

    It 'refuses a folder without data' {
        Assert-Refused FileNotFound { Import-DetectorData (New-Item -ItemType Directory "$TestDrive/none").FullName }
    }

    It 'gives totals that Measure-SpeedLaw shares among the lanes' {
        $lanes = New-ClosureRoad | Add-Detector 12, 15 | Invoke-MacroSimulation -Duration 3h -Output Detector
        $totals = $lanes.Where({ $_.Lane -eq 1 }) | ConvertTo-Csv | ConvertFrom-Csv
        foreach ($row in $totals) {
            $row.Lane, $row.Flow, $row.Density = 0, (3 * $row.Flow), (3 * $row.Density)
        }
        $single = ($lanes | Measure-SpeedLaw)[0]
        ($totals | Measure-SpeedLaw -LaneCount 3).JamDensity | Assert-Near (@($single.JamDensity) * 3) -Percent 0.01
        Assert-Refused LaneCountNeeded { $totals | Measure-SpeedLaw }
        Assert-Refused InvalidLaneCount { $lanes | Measure-SpeedLaw -LaneCount 3 }
    }

    It 'loads the I-80 folder as it is' {
        $path = Get-PublicFile i80-workzone/EB12.csv
        $sensors = Import-DetectorData (Split-Path $path) -Units Metric | Group-Object Detector -AsHashTable
        $sensors.Count, $sensors.EB12[0].Position, $sensors.EB12[0].Lane | Should -Be 14, 7.3, 0
        $counted = Import-Csv $path | Where-Object RadarVehiclesCount
        ($sensors.EB12 | Measure-Object Count -Sum).Sum |
            Assert-Near ($counted | Measure-Object RadarVehiclesCount -Sum).Sum
    }
}

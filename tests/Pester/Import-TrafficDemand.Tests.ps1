BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Import-TrafficDemand under the culture "<_>"' -ForEach '', 'de-DE' {
    BeforeAll {
        $before = [cultureinfo]::CurrentCulture
        [cultureinfo]::CurrentCulture = $_
    }
    AfterAll { [cultureinfo]::CurrentCulture = $before }

    It 'reads <Name> as the clean file' -ForEach @(
        @{ Name = 'the clean file'; Lines = 'time,count', '2026-06-13 07:00,950', '2026-06-13 08:00,5703' }
        @{
            Name     = 'a byte-order mark'
            Encoding = [Text.UTF8Encoding]::new($true)
            Lines    = 'time,count', '2026-06-13 07:00,950', '2026-06-13 08:00,5703'
        }
        @{
            Name     = 'UTF-16'
            Encoding = [Text.Encoding]::Unicode
            Lines    = "time`tcount", "2026-06-13 07:00`t950", "2026-06-13 08:00`t5703"
        }
        @{
            Name     = 'UTF-16 without a mark'
            Encoding = [Text.UnicodeEncoding]::new($true, $false)
            Lines    = 'time,count', '2026-06-13 07:00,950', '2026-06-13 08:00,5703'
        }
        @{
            Name     = 'a German export'
            Encoding = [Text.Encoding]::Latin1
            Lines    = @(
                'Zählstelle Süd;;'
                ''
                'Datum;Uhrzeit;Anzahl'
                '13.06.2026;07:00;950,0'
                ';;'
                '13.06.2026;08:00;5.703,0'
            )
        }
        @{ Name = 'thousands'; Lines = 'TIME,VOLUME', '6/13/2026 7:00 AM,950', '6/13/2026 8:00 AM,"5,703"' }
        @{
            Name  = 'titles and a total'
            Lines = @(
                'Site,Main Street'
                'Printed,2026-07-01'
                'Start,Vehicles'
                '13 Jun 2026 07:00,950'
                '13 Jun 2026 08:00,5703'
                'Total,6653'
            )
        }
        @{
            Name  = 'a row of units'
            Lines = 'Time,Flow', ',(veh/h)', '2026-06-13T07:00:00,950', '2026-06-13T08:00:00,5703'
        }
        @{
            Name  = 'the #TYPE line'
            Lines = @(
                '#TYPE System.Management.Automation.PSCustomObject'
                '"Time","Count"'
                '"13/06/2026 07:00:00","950"'
                '"13/06/2026 08:00:00","5703"'
            )
        }
        @{
            Name  = 'unsorted and repeated rows'
            Lines = 'time,count', '2026-06-13 08:00,5703', '2026-06-13 07:00,950', '2026-06-13 08:00,5703'
        }
        @{ Name = 'a date and an hour'; Lines = 'date,hour,count', '20260613,7,950', '20260613,8,5703' }
        @{
            Name  = 'a date in three columns'
            Lines = 'Year,Month,Day,Hour,Count', '2026,6,13,7,950', '2026,6,13,8,5703'
        }
        @{
            Name  = 'a column a lane'
            Lines = 'time,Lane 1,Lane 2,Speed', '2026-06-13 07:00,900,50,99', '2026-06-13 08:00,2700,3003,80'
        }
        @{
            Name  = 'a row a lane'
            Lines = @(
                'time,lane,count'
                '2026-06-13 07:00,1,475'
                '2026-06-13 07:00,2,475'
                '2026-06-13 08:00,1,2700'
                '2026-06-13 08:00,2,3003'
            )
        }
        @{ Name = 'Unix time'; Lines = 'timestamp,count', '1781334000,950', '1781337600,5703' }
        @{ Name = 'no header'; Lines = '2026-06-13 07:00,950', '2026-06-13 08:00,5703' }
    ) {
        $rows = Import-TrafficDemand (New-TestFile $Lines -Encoding ($Encoding ?? [Text.UTF8Encoding]::new($false)))
        $rows.Flow | Should -Be 950, 5703
        $rows.Clock | Should -Be ([datetime]'2026-06-13 07:00'), ([datetime]'2026-06-13 08:00')
    }

    It 'reads the hours across as <Hours>' -ForEach @(
        @{ Hours = 0..23 }
        @{ Hours = 1..24 }
        @{ Hours = (0..23).ForEach({ '{0:00}:00' -f $_ }) }
    ) {
        $rows = Import-TrafficDemand (New-TestFile @(
            "Date,$($Hours -join ','),Total"
            "2026-06-13,$((100..123) -join ','),2676"
            "2026-06-14,$((124..147) -join ','),3252"
        ))
        $rows.Flow | Should -Be (100..147)
        $rows[25].Clock | Should -Be ([datetime]'2026-06-14 01:00')
    }

    It 'takes named days as consecutive, and says so' {
        $rows = Import-TrafficDemand (New-TestFile @(
            "Day,$((0..23) -join ',')"
            "Monday,$((100..123) -join ',')"
            "Tuesday,$((124..147) -join ',')"
        )) -WarningVariable warned
        $rows.Flow + $rows[25].Time | Should -Be ((100..147) + 90000)
        "$warned" | Should -Match 'consecutive days'
    }

    It 'reads clock times without dates, across midnight' {
        $rows = Import-TrafficDemand (New-TestFile 'time,count', '23:30,100', '23:45,200', '00:00,300')
        $rows.Time + $rows.Flow | Should -Be 84600, 85500, 86400, 400, 800, 1200
    }

    It 'reads a workbook' {
        $cells = -join @(
            '<row><c t="inlineStr"><is><t>Time</t></is></c><c t="inlineStr"><is><t>Count</t></is></c></row>'
            '<row><c s="1"><v>46186.25</v></c><c><v>1.234</v></c></row>'
            '<row><c s="1"><v>46186.291666666664</v></c><c><v>950</v></c></row>'
        )
        $main = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main'
        $relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
        $package = 'http://schemas.openxmlformats.org/package/2006/relationships'
        $sheets = "<sheets><sheet name='Counts' sheetId='1' r:id='rId1'/></sheets>"
        $link = "<Relationship Id='rId1' Type='$relations/worksheet' Target='worksheets/sheet1.xml'/>"
        $formats = "<cellXfs><xf numFmtId='0'/><xf numFmtId='22' applyNumberFormat='1'/></cellXfs>"
        $parts = @{
            'xl/workbook.xml'            = "<workbook xmlns='$main' xmlns:r='$relations'>$sheets</workbook>"
            'xl/_rels/workbook.xml.rels' = "<Relationships xmlns='$package'>$link</Relationships>"
            'xl/styles.xml'              = "<styleSheet xmlns='$main'>$formats</styleSheet>"
            'xl/worksheets/sheet1.xml'   = "<worksheet xmlns='$main'><sheetData>$cells</sheetData></worksheet>"
        }
        $zip = [IO.Compression.ZipArchive]::new([IO.File]::Create("$TestDrive/book.xlsx"), 'Create')
        $parts.Keys | ForEach-Object {
            $writer = [IO.StreamWriter]::new($zip.CreateEntry($_).Open())
            $writer.Write($parts[$_])
            $writer.Dispose()
        }
        $zip.Dispose()

        $rows = Import-TrafficDemand "$TestDrive/book.xlsx"
        $rows.Flow | Should -Be 1.234, 950
        $rows[1].Clock | Should -Be ([datetime]'2026-06-13 07:00')
        Assert-Refused WorksheetNotFound { Import-TrafficDemand "$TestDrive/book.xlsx" -Worksheet Other } '*Counts*'
    }

    It 'reads its own rows back from Export-Csv and Import-Csv' {
        $rows = Import-TrafficDemand (New-TestFile 'time,count', '2026-06-13 07:00,100.125', '2026-06-13 07:15,200')
        $rows | Export-Csv "$TestDrive/own.csv"
        (Import-TrafficDemand "$TestDrive/own.csv").Flow | Should -Be 400.5, 800
        (Import-Csv "$TestDrive/own.csv" | Import-TrafficDemand).Clock | Should -Be $rows.Clock
        (New-Freeway | Set-RoadDemand -Demand (Import-Csv "$TestDrive/own.csv")).Demand.Flows | Should -Be 400.5, 800
    }

    It 'names the parameter that settles <Id>' -ForEach @(
        @{ Id = 'AmbiguousDate'; Lines = 'time,count', '03/04/2026 07:00,1950'; Options = @{ DateOrder = 'DayFirst' } }
        @{
            Id      = 'AmbiguousNumber'
            Lines   = 'time;count', '2026-04-03 07:00;1,950'
            Options = @{ DecimalSeparator = '.' }
        }
        @{
            Id      = 'AmbiguousNumber'
            Lines   = 'time,count', '2026-04-03 07:00,1.950', '2026-04-03 08:00,800'
            Options = @{ DecimalSeparator = ',' }
        }
        @{
            Id      = 'AmbiguousColumn'
            Lines   = 'time,east count,west count', '2026-04-03 07:00,1,1950'
            Options = @{ FlowColumn = 'WEST COUNT' }
        }
    ) {
        $path = New-TestFile $Lines
        Assert-Refused $Id { Import-TrafficDemand $path } "*-$($Options.Keys)*"
        $row = (Import-TrafficDemand $path @Options)[0]
        $row.Clock, $row.Flow | Should -Be ([datetime]'2026-04-03 07:00'), 1950
    }
}

Describe 'Import-TrafficDemand' {
    It 'reads the I-94 counts as they are' {
        $path = Get-PublicFile i94-hourly/2018-03-and-04.csv
        $all = Import-TrafficDemand $path -WarningVariable warned
        $all.Count, $all.Where({ $_.Filled }).Count | Should -Be (61 * 24), 11
        "$warned" | Should -Match '11 of 1,464 intervals are missing.*linear interpolation'
        (Import-TrafficDemand $path -TimeZone America/Chicago).Where({ $_.Filled }).Count | Should -Be 10
        (Import-TrafficDemand $path -From 2018-04-10 -To 2018-04-11 | Measure-Object Flow -Sum).Sum | Should -Be 88410
    }

    It 'turns "<Column>" per 5 minutes into <Flow> veh/h' -ForEach @(
        @{ Column = 'count'; Flow = 1200 }
        @{ Column = 'Flow (Veh/5 Minutes)'; Flow = 1200 }
        @{ Column = 'volume (veh/h)'; Flow = 100 }
        @{ Column = 'FlowRate'; Flow = 100 }
        @{ Column = 'vph'; Flow = 100 }
    ) {
        (Import-TrafficDemand (New-TestFile "time,$Column", '07:00,100', '07:05,100')).Flow | Should -Be $Flow, $Flow
    }

    It 'interpolates over missing and blank hours' {
        $rows = Import-TrafficDemand (New-TestFile 'time,count', '01:00,100', '02:00,200', '03:00,', '05:00,800')
        $rows.Flow | Assert-Near 100, 200, 400, 600, 800
        $rows.Filled | Should -Be $false, $false, $true, $true, $false
    }

    It 'follows the spring change of the clock' {
        $rows = Import-TrafficDemand (New-TestFile @(
            'time,count'
            '2026-03-08 01:00,1'
            '2026-03-08 03:00,2'
            '2026-03-08 04:00,3'
        )) -TimeZone America/Chicago
        $rows.Time | Should -Be 0, 3600, 7200
        $road = New-Freeway | Set-RoadDemand -Demand $rows | Add-LaneClosure 1 -StartTime '2026-03-08 04:00'
        $road.Closures[0].StartTime | Should -Be 7200
    }

    It 'follows the autumn change, and asks for the zone to do so' {
        $path = New-TestFile @(
            'time,count'
            '2026-11-01 00:00,10'
            '2026-11-01 01:00,20'
            '2026-11-01 01:00,30'
            '2026-11-01 02:00,40'
        )
        Assert-Refused ConflictingCounts { Import-TrafficDemand $path } '*line 4*-TimeZone*'
        $road = New-Freeway | Set-RoadDemand -Demand (Import-TrafficDemand $path -TimeZone America/Chicago)
        $road.Demand.Times + $road.Demand.Flows | Should -Be 0, 3600, 7200, 10800, 10, 20, 30, 40
    }

    It 'takes relative paths, wildcards and literal paths, and goes on past a bad file' {
        $null = New-Item -ItemType Directory "$TestDrive/months"
        $null = New-TestFile 'time,count', '2026-06-13 07:00,1' -Name 'months/a[1].csv'
        $null = New-TestFile 'time,count', 'soon,1' -Name 'months/b.csv'
        $null = New-TestFile 'time,count', '2026-06-13 08:00,2' -Name 'months/c.csv'
        Push-Location "$TestDrive/months"
        try {
            (Import-TrafficDemand *.csv -ErrorAction SilentlyContinue -ErrorVariable failed).Flow | Should -Be 1, 2
            "$failed" | Should -Match 'b\.csv'
            (Import-TrafficDemand -LiteralPath 'a[1].csv').Flow | Should -Be 1
            (Get-Item c.csv | Import-TrafficDemand).Flow | Should -Be 2
        }
        finally { Pop-Location }
    }

    It 'refuses <Id> with its line' -ForEach @(
        @{ Id = 'ConflictingCounts'; Last = '2026-06-13 08:00,6' }
        @{ Id = 'InvalidFlow'; Last = '2026-06-13 09:00,-1' }
        @{ Id = 'InvalidNumber'; Last = '2026-06-13 09:00,many' }
        @{ Id = 'InvalidTime'; Last = '2026-02-30 09:00,1' }
        @{ Id = 'MalformedRow'; Last = '2026-06-13 09:00,1,200' }
        @{ Id = 'IrregularInterval'; Last = '2026-06-13 09:20,1' }
        @{ Id = 'MalformedRow'; Last = "`"2026-06-13 09:00,1`n2026-06-13 10:00,1" }
    ) {
        Assert-Refused $Id {
            Import-TrafficDemand (New-TestFile 'time,count', '2026-06-13 07:00,5', '2026-06-13 08:00,5', $Last)
        } '*table.csv, line 4*'
    }

    It 'refuses a missing file, a range without data, and a file past the limit' {
        Assert-Refused FileNotFound { Import-TrafficDemand "$TestDrive/none*.csv" }
        Assert-Refused EmptyDemand {
            Import-TrafficDemand (New-TestFile 'time,count', '2026-06-13 07:00,5') -From 2027-01-01
        } '*covers 2026-06-13 07:00*'
        $huge = [IO.File]::Create("$TestDrive/huge.csv")
        $huge.SetLength(257MB)
        $huge.Dispose()
        Assert-Refused FileTooLarge { Import-TrafficDemand "$TestDrive/huge.csv" }
    }
}

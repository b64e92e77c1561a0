# A known series is written in a layout that a seed chooses, and must be read back.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Format-Clock([datetime] $Clock, [string] $Format) {
        $Clock.ToString($Format, [cultureinfo]::InvariantCulture)
    }

    # Each column's name, and the format of its cells.
    $dateForms = @(
        [ordered]@{ Date = 'yyyy-MM-dd' }
        [ordered]@{ 'Report Date' = 'dd/MM/yyyy' }
        [ordered]@{ date = 'yyMMdd' }
        [ordered]@{ Datum = 'dd.MM.yyyy' }
        [ordered]@{ Yr = 'yyyy'; M = '%M'; D = '%d' }
        [ordered]@{ year_record = 'yy'; month_record = 'MM'; day_record = 'dd' }
    )
    $timeForms = @(
        @{ Columns = [ordered]@{ Time = 'HH:mm' } }
        @{ Columns = [ordered]@{ 'Start Time' = 'h:mm tt' } }
        @{ Columns = [ordered]@{ HH = '%H'; MM = '%m' } }
        @{ Columns = [ordered]@{ 'End Time' = 'HH:mm' }; MarksEnd = $true }
        @{ Columns = [ordered]@{ 'Time Period Ending' = 'HH:mm:ss' }; MarksEnd = $true; Short = 1 }
        @{ Across = { param($From) Format-Clock $From 'HH:mm' } }
        @{ Across = { param($From) Format-Clock $From 'HHmm' } }
        @{ Across = { param($From, $To) (Format-Clock $From 'h:mm-') + (Format-Clock $To 'h:mmtt') } }
        @{ Across = { param($From, $To, $Index) "V$Index" } }
        @{ Across = { param($From, $To, $Index) "bin_$($Index + 1)" } }
    )

    function New-RandomTable([int] $Seed) {
        $random = [random]::new($Seed)
        function Select-One([object[]] $Choices) { $Choices[$random.Next($Choices.Count)] }

        $minutes = Select-One 15, 30, 60
        $perDay = 1440 / $minutes
        $start = [datetime]::new(2025, $random.Next(1, 13), $random.Next(13, 27))
        $dates = Select-One $dateForms
        $times = $timeForms[$Seed % $timeForms.Count]
        $lanes = 1..$random.Next(2, 4)
        $totalLane = Select-One '', 'Total', '0'
        $key = Select-One '', 'Direction', 'Site', 'xq'
        $vehicles = [int[]]::new(2 * $perDay)
        $rows = [ordered]@{}

        foreach ($series in ($key ? 'A', 'B' : 'A')) {
            foreach ($slot in 0..($vehicles.Count - 1)) {
                $from = $start.AddMinutes($slot * $minutes)
                $to = $from.AddMinutes($minutes)
                $written = $times.MarksEnd ? $to.AddMinutes(-$times.Short) : $from
                $counts = [ordered]@{}
                $lanes.ForEach({ $counts["$_"] = $random.Next(1, 400) })
                $sum = ($counts.Values | Measure-Object -Sum).Sum
                if ($series -eq 'A') { $vehicles[$slot] = $sum }
                if ($totalLane) { $counts[$totalLane] = $sum }

                foreach ($lane in $counts.Keys) {
                    $id = "$series $lane $($times.Across ? $from.Day : $slot)"
                    $row = $rows[$id] ??= [ordered]@{ Road = 'M999'; Lane = $lane }
                    if ($key) { $row[$key] = $series }
                    foreach ($name in $dates.Keys) { $row[$name] = Format-Clock $written $dates[$name] }
                    foreach ($name in $times.Columns.Keys) { $row[$name] = Format-Clock $written $times.Columns[$name] }
                    $row[$times.Across ? (& $times.Across $from $to ($slot % $perDay)) : 'Volume'] = $counts[$lane]
                }
            }
        }

        $header = @($rows[0].Keys)
        if (-not $times.Across) { $header = $header | Sort-Object { $random.Next() } }
        $delimiter = Select-One ',', ';', "`t", '|'
        $lines = $rows.Values | Sort-Object { $random.Next() } | ForEach-Object { $_[$header] -join $delimiter }
        @{
            Path     = New-TestFile (@($header -join $delimiter) + $lines)
            Key      = $key
            Start    = $start
            Minutes  = $minutes
            Vehicles = $vehicles
        }
    }
}

Describe 'A series in a random layout' {
    It 'is read back with the seed <_>' -ForEach (1..40) {
        $table = New-RandomTable $_
        $pick = @{}
        if ($table.Key) {
            Assert-Refused SeveralSeries { Import-TrafficDemand $table.Path } "*'$($table.Key)'*"
            $pick[$table.Key] = 'A'
        }

        $rows = Import-TrafficDemand $table.Path -Where $pick
        $rows[0].Clock, $rows[0].Interval | Should -Be $table.Start, (60 * $table.Minutes)
        "$($rows.Flow)" | Should -Be "$($table.Vehicles.ForEach({ $_ * 60 / $table.Minutes }))"

        $readings = Import-DetectorData $table.Path -Where $pick
        $readings[0].Clock | Should -Be $table.Start
        ($readings | Measure-Object Count -Sum).Sum | Should -Be ($table.Vehicles | Measure-Object -Sum).Sum
    }
}

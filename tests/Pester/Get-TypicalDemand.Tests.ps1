BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # Made-up counts from Monday 5 January 2026. The script block gets the clock and the week's number, from 0.
    function New-Counts([int] $Weeks, [scriptblock] $Flow, [int] $Minutes = 60) {
        $start = [datetime]'2026-01-05'
        for ($minute = 0; $minute -lt $Weeks * 10080; $minute += $Minutes) {
            $clock = $start.AddMinutes($minute)
            $value = & $Flow $clock ([math]::Floor($minute / 10080))
            [MultiLane.DemandRow]@{
                Time     = 60 * $minute
                Clock    = $clock
                Flow     = $value ?? 9999
                Interval = 60 * $Minutes
                Filled   = $null -eq $value
            }
        }
    }

    function Get-NamedDays($Counts) {
        $command = { $Counts | Get-TypicalDemand }
        $lines = (Get-Warnings $command), (Get-Details $command) -split "`n" -like 'Abnormal*'
        [regex]::Matches("$lines", '\d{4}-\d\d-\d\d').Value | Select-Object -Unique
    }

    $steady = New-Counts 5 { param($clock, $week) 1000 + 100 * [int]$clock.DayOfWeek + $clock.Hour + 10 * $week }
}

Describe 'Get-TypicalDemand' {
    # Five weeks add 0, 10, 20, 30 and 40, so the percentile p adds 0.4 p.
    It 'lays percentile <_> of each hour on other dates' -ForEach 50, 90, 100 {
        $rows = $steady | Get-TypicalDemand -Percentile $_ -From '2027-05-08 23:00' -To '2027-05-09 02:00'
        $rows.Flow | Assert-Near (1623 + 0.4 * $_), (1000 + 0.4 * $_), (1001 + 0.4 * $_)
        $rows.Time | Should -Be 0, 3600, 7200
    }

    It 'gives the median of the first week''s dates by default, without a warning' {
        $rows = $steady | Get-TypicalDemand
        $rows.Clock | Should -Be $steady[0..167].Clock
        $rows.Flow | Assert-Near $steady[336..503].Flow
        Get-Warnings { $steady | Get-TypicalDemand } | Should -BeNullOrEmpty
    }

    It 'takes rows in any order, and from a CSV file' {
        $rows = $steady | Sort-Object Flow | ConvertTo-Csv | ConvertFrom-Csv | Get-TypicalDemand
        $rows.Flow | Assert-Near $steady[336..503].Flow
    }

    It 'averages 5-minute counts over the measured part of each hour' {
        $counts = New-Counts 1 -Minutes 5 { param($clock) $clock.Minute -lt 50 ? 1000 + $clock.Minute : $null }
        ($counts | Get-TypicalDemand 100).Flow | Assert-Near (@(1022.5) * 168)
    }

    It 'splits counts that straddle the hour' {
        $counts = New-Counts 2 { param($clock) 100 * $clock.Hour } | Select-Object Time, Flow, Interval, Filled,
        @{ Name = 'Clock'; Expression = { $_.Clock.AddMinutes(30) } }
        ($counts | Get-TypicalDemand)[7].Flow | Assert-Near 650
    }

    It 'keeps to the local clock across both changes' {
        $shape = @{ HourShare = (1..24).ForEach({ $_ / 300 }); DayFactor = 1, 1; TimeZone = 'America/Chicago' }
        $counts = New-TrafficDemand 60000 @shape -From 2026-10-19 -To 2026-11-16
        $spring = $counts | Get-TypicalDemand 100 -From 2027-03-14 -To '2027-03-14 05:00'
        $spring.Flow | Assert-Near 100, 200, 400, 500
        $spring[0].TimeZone | Should -Be America/Chicago
        $steady | Get-TypicalDemand -From 2027-11-07 -To 2027-11-08 -TimeZone America/Chicago | Should -HaveCount 25
    }

    It 'leaves out filled hours, and names them' {
        $counts = New-Counts 4 { param($clock) $clock.DayOfYear -eq 6 -and $clock.Hour -in 7, 8 ? $null : 1000 }
        ($counts | Get-TypicalDemand 100).Flow | Assert-Near (@(1000) * 168)
        Get-Warnings { $counts | Get-TypicalDemand } | Should -BeLike '2 filled rows, in 1 gap*'
        Get-Details { $counts | Get-TypicalDemand } | Should -BeLike '*: 2026-01-06 07:00 to 09:00.'
    }

    It 'warns of too few weeks for the percentile' {
        Get-Warnings { $steady | Get-TypicalDemand 90 } | Should -BeLike '*rests on 5 days*needs 10*'
        Get-Warnings { $steady | Get-TypicalDemand 80 } | Should -BeNullOrEmpty
        Get-Warnings { $steady[0..335] | Get-TypicalDemand } | Should -BeLike '*2 days*hide an abnormal day*'
    }

    It 'gives one error for a table that was not imported' {
        $table = 'time,count', '07:00,950', '08:00,900' | ConvertFrom-Csv
        { $table | Get-TypicalDemand -ErrorAction SilentlyContinue } | Should -Throw -ErrorId 'UnexpectedInput,*'
    }

    It 'goes on after an item that is no row' {
        $rows = @('text') + $steady | Get-TypicalDemand -ErrorVariable failed -ErrorAction SilentlyContinue
        $rows | Should -HaveCount 168
        $failed.FullyQualifiedErrorId | Should -BeLike 'UnexpectedInput,*'
    }
}

Describe 'An abnormal day' {
    It 'is left out and named with its reason, unless it is wanted' {
        $counts = New-Counts 5 {
            param($clock)
            switch ($clock.DayOfYear) {
                6 { 500 }
                14 { 1300 }
                22 { $clock.Hour -lt 12 ? 1400 : 600 }
                30 { 1140 }
                default { 1000 }
            }
        }
        $expected = "*: 2026-01-06 (50% of a usual Tuesday), 2026-01-14 (130% of a usual Wednesday), " +
        "2026-01-22 (its hours are 40% off a usual Thursday's).*"
        Get-Warnings { $counts | Get-TypicalDemand } | Should -BeLike '*3 of 35, the first 2026-01-06*'
        Get-Details { $counts | Get-TypicalDemand } | Should -BeLike $expected
        ($counts | Get-TypicalDemand 100)[48, 72, 96].Flow | Assert-Near 1000, 1000, 1140
        ($counts | Get-TypicalDemand 100 -IncludeAbnormal)[48, 72, 96].Flow | Assert-Near 1300, 1400, 1140
    }

    It 'is not a season' {
        $counts = New-Counts 52 { param($clock, $week) 1000 + 300 * [math]::Exp(-[math]::Pow(($week - 28) / 8, 2)) }
        Get-NamedDays $counts | Should -BeNullOrEmpty
    }

    It 'stands out of the noise of a small ramp' {
        $random = [random]::new(1)
        $counts = New-Counts 9 { param($clock) $clock.DayOfYear -eq 20 ? 0 : $random.Next(6, 15) }
        Get-NamedDays $counts | Should -Be '2026-01-20'
    }

    It 'is found on I-94' {
        $counts = Import-TrafficDemand (Get-PublicFile i94-hourly/2018-03-and-04.csv) -TimeZone America/Chicago

        # By a separate calculation from the file, these five are 16% to 63% off the median; the next is 14% off.
        Get-NamedDays $counts | Should -Be '2018-03-05', '2018-03-31', '2018-04-03', '2018-04-14', '2018-04-15'
        $ordinary = $counts.Where({ $_.Clock.DayOfWeek -eq 'Saturday' -and $_.Clock.Hour -eq 12 }) |
            Where-Object { $_.Clock.ToString('MMdd') -notin '0331', '0414' } | Sort-Object Flow
        $ordinary | Should -HaveCount 7
        ($counts | Get-TypicalDemand -From '2027-05-08 12:00')[0].Flow | Assert-Near $ordinary[3].Flow
    }
}

Describe 'Get-TypicalDemand refuses' {
    It '<Id>: <Says>' -ForEach @(
        @{ Id = 'InvalidPercentile'; Says = '90, not 0.9'; Call = { $steady | Get-TypicalDemand 0.9 } }
        @{ Id = 'InvalidFrom'; Says = 'with -To'; Call = { $steady | Get-TypicalDemand -To 2027-05-10 } }
        @{ Id = 'EmptyDemand'; Says = 'no rows'; Call = { @() | Get-TypicalDemand } }
        @{ Id = 'UncountedHour'; Says = '48 of*Saturday 00:00'; Call = { $steady[0..119] | Get-TypicalDemand } }
        @{
            Id   = 'UncountedHour'
            Says = '7 of*Monday 03:00'
            Call = { New-Counts 1 { param($clock) $clock.Hour -eq 3 ? $null : 1000 } | Get-TypicalDemand }
        }
        @{ Id = 'OverlappingCounts'; Says = '2026-01-05 07:00'; Call = { $steady + $steady[7] | Get-TypicalDemand } }
        @{ Id = 'CountsTooCoarse'; Says = '24 h'; Call = { New-Counts 1 { 1000 } -Minutes 1440 | Get-TypicalDemand } }
        @{
            Id   = 'DemandNotDated'
            Says = 'no date'
            Call = { 'time,count', '07:00,950' | ConvertFrom-Csv | Import-TrafficDemand | Get-TypicalDemand }
        }
        @{
            Id   = 'MixedTimeZones'
            Says = '(none) and UTC'
            Call = { $steady + (New-TrafficDemand 9000 -From 2027-05-03 -TimeZone UTC) | Get-TypicalDemand }
        }
        @{
            Id   = 'MixedTimeZones'
            Says = 'counts are in UTC'
            Call = { New-TrafficDemand 9000 -From 2027-05-03 -TimeZone UTC | Get-TypicalDemand -TimeZone Europe/Rome }
        }
    ) {
        Assert-Refused $Id $Call "*$Says*"
    }
}

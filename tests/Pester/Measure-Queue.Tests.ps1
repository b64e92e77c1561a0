BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $places = (1..38).ForEach({ $_ / 2 + 0.25 })
    $road = New-ClosureRoad | Add-Detector $places
    $rows = $road | Invoke-MacroSimulation -Duration 3h -Output Detector
    $queue = $rows | Measure-Queue

    # Three lanes queue at 4,000 veh/h with 400 − 4000/w veh/km, where w = 6000/(400 − 60). The tail runs into the
    # arriving 48 veh/km for an hour.
    $queueLength = 800 / (400 - 4000 * 340 / 6000 - 48)

    # Each end of the queue is known to half the spacing of 0.5 km, and is as often over as under. The bins in which
    # an end passes a sensor count only if they are slow as a whole.
    $delayPercent = 5

    function Copy-Rows($Rows) {
        $Rows | ConvertTo-Csv | ConvertFrom-Csv
    }

    # Made-up sensors S1 to S7 at km 1 to 7, for eight hours. The script gives a speed and a flow, or nothing for free
    # traffic. Speeds scatter by 1%, as measured ones do.
    function New-Readings([scriptblock] $State) {
        foreach ($bin in 0..95) {
            foreach ($sensor in 1..7) {
                $speed, $flow = (& $State $sensor $bin) ?? (100, 3000)
                $isSteady = $speed -is [string]
                [pscustomobject]@{
                    Time     = 300 * $bin
                    Detector = "S$sensor"
                    Position = $sensor
                    Lane     = 0
                    Flow     = $flow
                    Speed    = $isSteady ? $speed : $speed * ($bin % 2 ? 1.01 : 0.99)
                    Interval = 300
                    Units    = 'Metric'
                }
            }
        }
    }

    # A queue from 1 h to 3 h that grows from S6 back to S3.
    function Get-Jam($Sensor, $Bin) {
        if ($Bin -ge 12 -and $Bin -lt 36) {
            $isQueued = $Sensor -in 3..6 -and $Bin -ge 12 + 2 * (6 - $Sensor)
            ($isQueued ? 20 : 100), ($isQueued -or $Sensor -eq 7 ? 2400 : 3000)
        }
    }
}

Describe 'Measure-Queue on a simulated closure' {
    It 'gives the times, length, discharge and delay of theory' {
        @($queue).Count | Should -Be 1
        $queue.StartTime, $queue.EndTime | Assert-Near 1800, 5400 -Within 300
        $queue.HeadPosition | Should -Be 15.75
        $queue.QueueLengthAtLeast | Should -BeLessThan $queueLength
        $queue.QueueLengthAtMost | Should -BeGreaterThan $queueLength
        $queue.MaxQueueLength | Assert-Near $queueLength -Within 0.5
        $queue.Discharge | Assert-Near 4000 -Percent 0.1
        $queue.DelayHours | Assert-Near $ClosureDelay -Percent $delayPercent
        $queue.TailBeyondSensors, $queue.HeadBeyondSensors | Should -Be $false, $false
        $queue.SensorsLeftOut, $queue.DischargePerLane | Should -Be $null, $null
    }

    It 'measures single vehicles alike' {
        $micro = $road | Invoke-MicroSimulation -Duration 3h -Output Result | Measure-Queue
        @($micro).Count | Should -Be 1
        $micro.Discharge | Assert-Near 4000 -Percent 1
        $micro.DelayHours | Assert-Near $ClosureDelay -Percent $delayPercent
    }

    It 'gives back the capacity of each open lane' {
        $narrow = New-Freeway -Flow 4200 -Length 20 | Add-Detector $places |
            Add-LaneClosure 3 -From 16 -To 17 -StartTime 30min -EndTime 90min -Capacity 1650
        $found = $narrow | Invoke-MacroSimulation -Duration 3h -Output Detector | Measure-Queue -OpenLanes 2
        $found.DischargePerLane | Assert-Near 1650 -Percent 0.1
    }

    It 'sees traffic that stands behind a full closure' {
        $shut = New-Freeway -Length 20 | Add-Detector $places |
            Add-LaneClosure 1, 2, 3 -From 16 -To 17 -StartTime 30min -EndTime 1h
        $found = $shut | Invoke-MacroSimulation -Duration 3h -Output Detector | Measure-Queue

        # 1,500 vehicles queue in half an hour, and leave in another.
        $found.DelayHours | Assert-Near 750 -Percent $delayPercent
        $found.Discharge | Assert-Near 0 -Within 1
    }

    It 'finds nothing in free traffic, and measures each run by itself' {
        $free = New-Freeway -Length 20 | Add-Detector $places | Invoke-MacroSimulation -Duration 3h -Output Detector
        $free | Measure-Queue | Should -BeNullOrEmpty
        ($free + $rows | Measure-Queue).DelayHours | Assert-Near $queue.DelayHours
    }

    It 'gives the same after a CSV file, on rising or falling positions' {
        (Copy-Rows $rows | Measure-Queue).DelayHours | Assert-Near $queue.DelayHours
        $mirrored = Copy-Rows $rows
        $mirrored.ForEach({ $_.Position = 100 - $_.Position })
        $found = $mirrored | Measure-Queue -WarningVariable warned
        $found.HeadPosition, $found.MaxQueueLength, $found.DelayHours |
            Assert-Near 84.25, $queue.MaxQueueLength, $queue.DelayHours
        "$warned" | Should -BeLike '*toward lower ones*'
        ($mirrored | Measure-Queue -Direction Increasing).HeadPosition | Should -Not -Contain 84.25
    }

    It 'takes the dissolving queue for no event, with <Case>' -ForEach @(
        @{ Case = 'few sensors'; Position = 5, 10, 15, 19; Interval = 300 }
        @{ Case = 'long readings'; Position = 1..19; Interval = 900 }
    ) {
        $found = New-ClosureRoad | Add-Detector $Position -Interval $Interval |
            Invoke-MacroSimulation -Duration 3h -Output Detector | Measure-Queue
        $found.EndTime | Assert-Near 5400 -Within 300
    }

    It 'follows a road of falling mileposts' {
        $found = New-Road -Units Metric -Length 20 -MaxSpeed 100, 100, 100 -JamDensity (400 / 3) -Direction Decreasing |
            Set-RoadDemand -Flow 4800 | Add-LaneClosure 3 -From 4 -To 3 -StartTime 30min -EndTime 90min |
            Add-Detector $places.ForEach({ 20 - $_ }) | Invoke-MacroSimulation -Duration 3h -Output Detector |
            Measure-Queue
        $found.HeadPosition, $found.DelayHours | Assert-Near 4.25, $queue.DelayHours -Percent 0.01
    }

    It 'says when the queue runs past the sensors' {
        $found = $rows.Where({ $_.Position -gt 13 -and $_.Position -lt 16 }) | Measure-Queue
        $found.TailBeyondSensors, $found.HeadBeyondSensors | Should -Be $true, $true
        $found.QueueLengthAtLeast, $found.QueueLengthAtMost | Should -Be 2.5, $null
    }

    It 'leaves out a sensor that is stuck at <_> km/h' -ForEach 15, 100 {
        $spoilt = Copy-Rows $rows
        foreach ($row in $spoilt.Where({ $_.Position -in '3.25', '14.25' })) {
            $row.Speed, $row.Flow = $_, 1500
        }
        $found = $spoilt | Measure-Queue
        $found.MaxQueueLength | Assert-Near $queue.MaxQueueLength
        $found.SensorsLeftOut | Should -Be 'D6 (stuck); D28 (stuck)'
    }
}

Describe 'Measure-Queue on made-up measurements' {
    It 'copes with a sensor that <Fault>' -ForEach @(
        @{ Fault = 'is out'; Note = 'S5 (no readings)'; Spoil = { if ($s -eq 5) { '', $null } } }
        @{ Fault = 'counts zeros'; Note = 'S5 (no readings)'; Spoil = { if ($s -eq 5) { '', 0 } } }
        @{ Fault = 'sticks'; Note = 'S5 (stuck)'; Spoil = { if ($s -eq 5 -and $b -in 6..50) { '97', 3000 } } }
        @{ Fault = 'reads slow'; Note = 'S1 (slow by itself)'; Spoil = { if ($s -eq 1) { 30, 3000 } } }
        @{ Fault = 'reads fast'; Note = 'S5 (misses queues)'; Spoil = { if ($s -eq 5) { 90, 3000 } } }
        @{
            Fault = 'undercounts'
            Note  = 'S7 (speeds only: undercounts)'
            Spoil = { if ($s -eq 7) { 100, 1000 } }
        }
        @{ Fault = 'has a gap'; Note = $null; Spoil = { if ($s -eq 6 -and $b -in 20..23) { '', $null } } }
    ) {
        $found = New-Readings { param($s, $b) (& $Spoil) ?? (Get-Jam $s $b) } | Measure-Queue
        @($found).Count | Should -Be 1
        $found.StartTime, $found.EndTime, $found.HeadPosition, $found.MaxQueueLength, $found.Discharge |
            Assert-Near 3600, 10800, 6, 4, 2400
        $found.SensorsLeftOut | Should -Be $Note
    }

    It 'adds up the delay' {
        # 84 queued readings of 1 km and 5 minutes, each with 2400/20 − 2400/100 vehicles too many.
        (New-Readings ${function:Get-Jam} | Measure-Queue).DelayHours | Assert-Near (84 * 96 / 12) -Percent 1
    }

    It 'keeps two heads apart, although their queues touch' {
        $found = New-Readings { param($s, $b) $s -le 2 -and $b -in 30..59 ? (20, 2400) : (Get-Jam $s $b) } |
            Measure-Queue -Direction Increasing
        $found.ForEach({ "$($_.HeadDetector) $($_.StartTime) $($_.EndTime) $($_.QueueLengthAtLeast)" }) |
            Should -Be 'S6 3600 10800 3', 'S2 9000 18000 1'
    }

    It 'goes on through a lull, and ends at a release' {
        $lull = New-Readings { param($s, $b) $s -ge 3 -and $b -in 24, 25 ? (80, 2500) : (Get-Jam $s $b) }
        ($lull | Measure-Queue).EndTime | Should -Be 10800
        $release = New-Readings { param($s, $b) $s -ge 3 -and $b -in 24, 25 ? (80, 4000) : (Get-Jam $s $b) }
        ($release | Measure-Queue).EndTime | Should -Be 7200, 10800
    }

    It 'doubts what one sensor alone saw, and says so' {
        $lone = New-Readings { param($s, $b) if ($s -eq 4 -and $b -in 12..17) { 30, 3000 } }
        $lone | Measure-Queue -WarningVariable warned | Should -BeNullOrEmpty
        "$warned" | Should -BeLike '*1 slow spell that one sensor saw*is left out*'
        ($lone | Measure-Queue -IncludeUnconfirmed).HeadDetector | Should -Be S4
    }

    It 'follows -QueueSpeed and -MinDuration' {
        $readings = New-Readings ${function:Get-Jam}
        $readings | Measure-Queue '10mph' | Should -BeNullOrEmpty
        $readings | Measure-Queue -MinDuration 125min | Should -BeNullOrEmpty
        ($readings | Measure-Queue '15mph' -MinDuration 2h).HeadDetector | Should -Be S6
    }

    It 'refuses what it cannot measure' {
        Assert-Refused NoPositions { $rows | Select-Object -ExcludeProperty Position | Measure-Queue }
        Assert-Refused NoSpeeds { New-Readings { '', 100 } | Measure-Queue }
        Assert-Refused InvalidQueueSpeed { $rows | Measure-Queue 0 }
        Assert-Refused InvalidOpenLanes { $rows | Measure-Queue -OpenLanes 0 }
        Assert-Refused InvalidInterval { $rows | Measure-Queue -Interval 7min }
        Assert-Refused UnexpectedInput { Get-Date | Measure-Queue }
    }
}

Describe 'Measure-Queue on public data' {
    It 'finds the two I-80 events unaided' {
        $folder = Split-Path (Get-PublicFile i80-workzone/stations.csv)
        $all = Import-DetectorData $folder -Units Metric | Measure-Queue

        # Model-labelled from the speeds, to a reading of 5 minutes.
        $labels = @(
            @{ Start = '2015-05-07 08:30'; End = '2015-05-07 14:05'; Range = 4.8, 5.8; Discharge = 1210 }
            @{ Start = '2015-05-01 16:15'; End = '2015-05-01 17:00'; Range = 5.8, 6.4; Discharge = 1250 }
        )
        foreach ($label in $labels) {
            $found = $all.Where({ [math]::Abs(($_.StartTime - [datetime]$label.Start).TotalMinutes) -le 5 })
            ($found.EndTime - [datetime]$label.End).TotalMinutes | Assert-Near 0 -Within 5
            $found.QueueLengthAtLeast, $found.QueueLengthAtMost | Assert-Near $label.Range
            $found.Discharge | Assert-Near $label.Discharge -Percent 2
        }
        $all.Where({ $_.StartTime.Day -eq 7 }).HeadDetector | Should -Contain EB6

        # EB9 reads slow from 13 to 17 May.
        $all.HeadDetector | Should -Not -Contain EB9
    }

    It 'finds which way I-24 runs, and the same queues either way' {
        $path = Get-PublicFile i24-lanes/2024-07-09.csv
        $inferred = Import-DetectorData $path | Measure-Queue
        $told = Import-DetectorData $path -Direction Decreasing | Measure-Queue
        $inferred.HeadPosition | Assert-Near $told.HeadPosition.ForEach({ -$_ })
        $inferred.DelayHours | Assert-Near $told.DelayHours
        ($inferred | Sort-Object DelayHours)[-1].HeadPosition | Assert-Near 55.6 -Within 0.5
    }
}

Describe 'Measure-Queue is not misled by' {
    It 'two runs of one road, also from a file' {
        foreach ($both in ($rows + $rows), (Copy-Rows ($rows + $rows))) {
            ($both | Measure-Queue).DelayHours | Assert-Near $queue.DelayHours, $queue.DelayHours
        }
    }

    It 'single vehicles that start from a standstill' {
        # A thousand vehicles gather in half an hour, and leave in a quarter: 375 veh·h. Each of the three ends of
        # that triangle is known to half a sensor's stretch and half a bin, of a queue of only 4 km.
        $stopped = New-Freeway -Flow 2000 -Length 20 | Set-RoadDensity -Steady | Add-Detector $places |
            Add-LaneClosure 1, 2, 3 -From 16 -To 17 -StartTime 30min -EndTime 60min |
            Invoke-MicroSimulation -Duration 2h -Output Detector
        ($stopped.Density | Measure-Object -Maximum).Maximum | Should -BeLessThan (118 * 1.1)
        ($stopped | Measure-Queue).DelayHours | Assert-Near 375 -Percent 10
    }

    It 'a count past the head that those on both sides contradict' {
        $spoilt = Copy-Rows $rows
        $spoilt.Where({ $_.Detector -eq $queue.DischargeDetector }).ForEach({ $_.Flow = 1.2 * $_.Flow })
        ($spoilt | Measure-Queue).Discharge | Assert-Near 4000 -Percent 0.5
        Get-Warnings { $spoilt | Measure-Queue } | Should -BeLike '*unlike the sensors on both sides*'
    }

    It 'a sensor that freezes for half an hour in the queue' {
        $readings = New-Readings {
            param($Sensor, $Bin)
            $Sensor -eq 5 -and $Bin -in 20..25 ? ('98', 3000) : (Get-Jam $Sensor $Bin)
        }
        $found = $readings | Measure-Queue
        $found.HeadDetector | Should -Be S6
        $found.SensorsLeftOut | Should -BeLike 'S5 (stuck*'
    }
}

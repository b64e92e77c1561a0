# A command warns once for each kind, in a sentence or two, and before anything can cut it short.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    $mostCharacters = 220

    function Get-WarningList([scriptblock] $Command) {
        (Get-Warnings $Command) -split "`n" -ne ''
    }

    function Assert-Brief([string[]] $Warnings, [string[]] $Like) {
        $Warnings | Should -HaveCount $Like.Count
        for ($i = 0; $i -lt $Like.Count; $i++) {
            $Warnings[$i] | Should -BeLike $Like[$i]
            $Warnings[$i].Length | Should -BeLessOrEqual $mostCharacters
        }
    }

    # Its lane carries 2,000 veh/h, so the rest waits at the entry.
    $overloaded = New-Freeway -Lanes 1 -Flow 2900
    $gappy = New-TestFile 'time,count', '07:00,900', '08:00,900', '10:00,900', '11:00,900' -Name gappy.csv
    $twoWays = [pscustomobject]@{ Day = '03/04/2026' }
}

Describe 'The warnings of public data' {
    It 'are three for the I-80 folder, with the files in the details' {
        $folder = Get-PublicFile i80-workzone
        $import = { Import-DetectorData $folder -Units Metric }
        Assert-Brief (Get-WarningList $import) @(
            'EB11.csv: *speeds but no counts*-FlowColumn.'
            '14 files: * blank values are left out*(See -Verbose.)'
            'No position is given for 4 stations*-StationPath.'
        )
        (Get-Details $import) -split "`n" -match 'EB\d+\.csv: [\d,]+ blank values' | Should -HaveCount 14
    }

    It 'are two for the queues of I-80' {
        $rows = Import-DetectorData (Get-PublicFile i80-workzone) -Units Metric
        Assert-Brief (Get-WarningList { $rows | Measure-Queue }) '*sensors are left out*', '*slow spells*'
    }

    It 'are two for the hundreds of events of a feed that have no place' {
        $zones = Import-WorkZone (Get-PublicFile wzdx/colorado-feed.json)
        $add = { $zones | Add-SpeedLimit -Road (New-Freeway) }
        Assert-Brief (Get-WarningList $add) '*more like it*', '*no place on the road*more like it*'
        (Get-Details $add) -split "`n" | Should -HaveCount ($zones.Count - 2)
    }
}

Describe 'A command' {
    It 'warns once of a defect in many files, with the total' {
        $files = 1..6 | ForEach-Object {
            New-TestFile 'station,km,time,count,speed', "S$_,$_,0,5,90", "S$_,$_,30,-1,90" -Name "loop$_.csv"
        }
        $import = { Import-DetectorData $files -Units Metric }
        Assert-Brief (Get-WarningList $import) '6 files: 6 negative values are left out*'
        (Get-Details $import) -split "`n" -like '*loop?.csv: 1 negative value (line 3).' | Should -HaveCount 6
    }

    It 'says once that later input gives more of a kind that it has shown' {
        $limit = { 80, 90, 100 | ForEach-Object { New-Road $_ -Units Metric } | Add-SpeedLimit 120 }
        Assert-Brief (Get-WarningList $limit) '*runs at 80 km/h*', 'Later input gives more*'
        Get-Details $limit | Should -BeLike '*runs at 90 km/h*runs at 100 km/h*'
    }

    It 'gives no warning for <_>' -ForEach @(
        { New-TrafficDemand -Aadt 110000 -From 2027-05-03 }
        { Import-TrafficDemand (New-TestFile 'time,count', '2026-06-01 07:00,900', '2026-06-01 08:00,950') }
        { Import-DetectorData (New-TestFile 'station,km,time,count,speed_kph', 'A,1,0,5,90', 'A,1,30,6,90') }
        { Get-RoadScenario Consistency1 | Compare-Simulation }
        { Get-RoadScenario LaneClosure1 | Set-Road -LaneChangeRule { param($From, $To) $From * (0.5 - $To) } }
        { New-Freeway | Invoke-SimulationSweep }
    ) {
        Get-Warnings $_ | Should -BeNullOrEmpty
    }
}

Describe 'A warning that waits for the output' {
    It 'comes before the first row of <Call>' -ForEach @(
        @{ Call = { Import-TrafficDemand $gappy }; Like = '*1 of 5 intervals is missing*' }
        @{ Call = { $overloaded, $overloaded | Invoke-SimulationSweep }; Like = 'Case 1 is the first*' }
    ) {
        Get-Warnings { & $Call | Select-Object -First 1 } | Should -BeLike $Like
    }

    It 'comes before an error that ends the command' {
        $rows = @{ Time = '07:00'; Count = 300 }
        $import = { $rows | Import-TrafficDemand -Interval 15 -FlowColumn other }
        Get-Warnings { Assert-Refused ColumnNotFound $import } | Should -BeLike '-Interval is read as 15 s*'
    }

    It 'stops <Call> under -WarningAction Stop, before its file exists' -ForEach @(
        @{ Call = { $overloaded | Invoke-MacroSimulation -OutFile run.csv @stop } }
        @{ Call = { $overloaded | Invoke-MacroSimulation -OutFile run.npz @stop } }
        @{ Call = { $overloaded | Export-Road road.odd @stop } }
        @{ Call = { $overloaded | Invoke-SimulationSweep -Path sweep -Duration 3 @stop } }
        @{ Call = { Invoke-SimulationSweep $twoWays { New-Road 1 } -Path sweep @stop } }
    ) {
        $stop = @{ WarningAction = 'Stop' }
        Invoke-InEmptyFolder {
            { & $Call 3>$null } | Should -Throw '*WarningPreference*Stop*'
            Get-ChildItem -Force | Should -BeNullOrEmpty
        }
    }
}

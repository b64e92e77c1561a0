BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $feed = Get-RepositoryPath examples/data/workzones.json
    $demand = Import-TrafficDemand (Get-RepositoryPath examples/data/counts.csv) -TimeZone America/Chicago
    $road = New-Freeway -Length 20 | Set-RoadDemand -Demand $demand
    $place = @{ Road = $road; StartMilepost = 140; MilepostDirection = 'Decreasing' }
}

Describe 'Import-WorkZone' {
    It 'turns lanes, miles and UTC into the road''s' {
        $zone = Import-WorkZone $feed @place
        $zone.Lane | Should -Be 3
        $zone.From, $zone.To, $zone.Speed | Assert-Near (9 * 1.609344), (10 * 1.609344), 80.4672
        $zone.StartTime | Should -Be ([datetime]'2026-06-02 19:00')
        $inMiles = New-Road 60, 60, 60 -Units US
        (Import-WorkZone $feed -Road $inMiles -StartMilepost 140 -MilepostDirection Decreasing).Speed | Assert-Near 50
    }

    It 'takes the mileposts of a decreasing <Units> road from the road' -ForEach @(
        @{ Units = 'US'; Mile = 1 }
        @{ Units = 'Metric'; Mile = 1.609344 }
    ) {
        $westbound = New-Road 60, 60, 60 -Units $Units -Start 140mi -Length 12mi -Direction Decreasing
        $zone = Import-WorkZone $feed -Road $westbound
        $zone.From, $zone.To, $zone.Lane[0] | Assert-Near (131 * $Mile), (130 * $Mile), 3
    }

    It 'cuts an event at the ends of a decreasing road, and counts only the lanes that are there' {
        $short = New-Road 60, 60, 60, 60 -Units US -Start 130.75 -Length 0.5 -Direction Decreasing
        $zone = Import-WorkZone $feed -Road $short
        $zone.From, $zone.To | Should -Be 130.75, 130.25
        $wide = New-Road 60, 60, 60, 60 -Units US -Start 140 -Length 12 -Direction Decreasing
        (Import-WorkZone $feed -Road ($wide | Add-LaneDrop 1 135)).Lane | Should -Be 4
        (Import-WorkZone $feed -Road ($wide | Add-LaneDrop 1 129)).Problem | Should -BeLike '*the road has 4'
    }

    It 'places nothing on a road that <Problem>' -ForEach @(
        @{ Start = 130; Direction = 'Decreasing'; Problem = 'lies off' }
        @{ Start = 141; Direction = 'Decreasing'; Problem = 'lies off' }
        @{ Start = 125; Direction = 'Increasing'; Problem = 'run against' }
    ) {
        $other = New-Road 60, 60, 60 -Units US -Start $Start -Length 10 -Direction $Direction
        (Import-WorkZone $feed -Road $other).Problem | Should -BeLike "*$Problem*"
    }

    It 'does not guess mileposts that are not the road''s positions' {
        Assert-Refused MilepostNeeded { Import-WorkZone $feed -Road $road } '*starts at 0*'
        Assert-Refused MilepostNeeded { Import-WorkZone $feed -StartMilepost 140 } '*-Road is missing*'
        Assert-Refused MilepostNeeded {
            Import-WorkZone $feed -Road (New-Road 60 -Units US -Start 140) -MilepostDirection Decreasing
        } '*are Increasing*'
    }

    It 'pipes overlapping events into closures and speed limits' {
        $zones = Import-WorkZone $feed, $feed @place
        $closed = $zones | Add-LaneClosure -Road $road -Capacity 1800 | Add-SpeedLimit -WorkZone $zones
        $closed.Closures.StartTime + $closed.SpeedLimits.EndTime |
            Should -Be (43 * 3600), (43 * 3600), (53 * 3600), (53 * 3600)
        $closed | Invoke-MacroSimulation -Output Summary | Assert-VehicleConservation
    }

    It 'reports that <Problem>' -ForEach @(
        @{ Old = '"beginning_milepost": 131.0,'; New = ''; Problem = 'it has no mileposts' }
        @{ Old = '"work-zone"'; New = '"detour"'; Problem = 'it is a detour' }
        @{ Old = '130.0'; New = '132.0'; Problem = 'its mileposts run against' }
        @{ Old = 'milepost": 13'; New = 'milepost": 3'; Problem = 'it lies off the road' }
        @{ Old = '2026-06-03'; New = '2026-07-03'; Problem = 'it lies outside the time' }
        @{ Old = '"lanes"'; New = '"other"'; Problem = 'it does not say which lanes' }
        @{
            Old     = '"order": 4, "type": "general"'
            New     = '"order": 4, "type": "exit-lane"'
            Problem = 'the feed has 2 through lanes'
        }
        @{ Old = 'some-lanes-closed'; New = 'alternating-one-way'; Problem = 'its traffic takes turns' }
    ) {
        $changed = New-TestFile (Get-Content -Raw $feed).Replace($Old, $New)
        $zone = Import-WorkZone $changed @place -WarningVariable warned
        $zone.Problem | Should -BeLike "$Problem*"
        "$warned" | Should -BeLike "*resurfacing, because $Problem*"
        ($road | Add-LaneClosure -WorkZone $zone).Closures | Should -BeNullOrEmpty
    }

    It 'does not guess the zone of a road''s clock' {
        $unzoned = $road | Set-RoadDemand -Demand (Import-TrafficDemand (Get-RepositoryPath examples/data/counts.csv))
        $options = @{ Path = $feed; Road = $unzoned; StartMilepost = 140; MilepostDirection = 'Decreasing' }
        Assert-Refused TimeZoneNeeded { $unzoned | Add-LaneClosure -WorkZone (Import-WorkZone @options) }
        $closed = $unzoned | Add-LaneClosure -WorkZone (Import-WorkZone @options -TimeZone America/Chicago)
        $closed.Closures[0].StartTime | Should -Be (43 * 3600)
    }

    It 'loads every event of every public feed' {
        foreach ($file in Get-ChildItem (Get-PublicFile wzdx)) {
            @($file | Import-WorkZone -ErrorAction Stop).Count |
                Should -Be (Get-Content -Raw $file | ConvertFrom-Json).features.Count
        }
        (Import-WorkZone (Get-PublicFile wzdx/scenario6*)).Lane | Should -Be 2, 3
        Assert-Refused AmbiguousRoad { Import-WorkZone (Get-PublicFile wzdx/colorado-feed.json) @place }
        (Import-WorkZone (Get-PublicFile wzdx/colorado-feed.json) @place -RoadName 'i 70' -Direction Westbound).Count |
            Should -Be 38
    }

    It 'refuses another version' {
        Assert-Refused UnsupportedFeedVersion {
            Import-WorkZone (New-TestFile (Get-Content -Raw $feed).Replace('"4.2"', '"3.1"'))
        }
    }
}

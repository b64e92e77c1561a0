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

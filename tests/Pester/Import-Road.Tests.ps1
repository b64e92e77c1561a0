# Export-Road and Import-Road.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # The road of Fixtures/road-v1.json, which has every key that version 1 can hold on a real road.
    function New-FullRoad {
        $demand = 6..8 | ForEach-Object { [pscustomobject]@{ Time = "2026-06-01 0${_}:00"; Count = 600 * $_ } } |
            Import-TrafficDemand -TimeZone Europe/Berlin
        $laws = @{ SpeedLaw = 'Triangular', 'Smulders', 'Custom'; SpeedCurve = (0, 1), (0.25, 0.5), (1, 0) }
        $lanes = @{ MaxSpeed = 55, 60, 65; Lambda = 0.5; Density = 5 }
        New-Road -Name 'Made up $(throw)' -Units US -Start 2 -Length 8 @lanes @laws |
            Set-RoadDensity { $_ } -Lane 2 -From 3 -To 4 -SampleCount 4 |
            Set-RoadDemand -Demand $demand -LaneShare 1, 2, 2 |
            Add-LaneClosure 3 -From 7 -To 8 -StartTime '2026-06-01 07:00' -EndTime 2h -Capacity 1700 |
            Add-LaneDrop 1 9.5 | Add-SpeedLimit 45 -From 6 -To 8 -EndTime '2026-06-01 08:30' |
            Add-OnRamp 3 -Flow 300 -MeteringRate 250 | Add-OffRamp 5 0.1 | Add-Detector 6.5 -Name Bridge
    }
}

Describe 'Road files' {
    It 'give identical results in the <_> model after a round trip' -ForEach 'Macro', 'Micro' {
        $road = New-FullRoad
        $again = Use-Culture de-DE { $road | Export-Road "$TestDrive/full.json" -Force -PassThru | Import-Road }
        & "Invoke-${_}Simulation" -Road $again -Output Detector | ConvertTo-Csv |
            Should -Be (& "Invoke-${_}Simulation" -Road $road -Output Detector | ConvertTo-Csv)
    }

    It 'of version 1 open whole' {
        (Import-Road "$PSScriptRoot/Fixtures/road-v1.json").Definition | Should -BeExactly (New-FullRoad).Definition
    }

    It 'of version 2 open whole, and are written back as they were meant' {
        $lanes = @{ Name = 'Made up, westbound'; Units = 'US'; MaxSpeed = 60, 60 }
        $typed = New-Road @lanes -Start 140 -Length 12 -Direction Decreasing | Set-RoadDemand -Flow 2400 |
            Set-RoadDensity -Steady | Set-RoadDensity 10, 40 -Lane 1 -From 138 -To 136 |
            Add-LaneClosure 2 -From 131 -To 130 -StartTime 30min -EndTime 1h | Add-OnRamp 134 -Flow 300
        (Import-Road "$PSScriptRoot/Fixtures/road-v2.json").Definition | Should -BeExactly $typed.Definition
        $file = $typed.Definition | ConvertFrom-Json
        $patch = $file.lanes[0].density[0]
        "$($file.direction) $($file.startsSteady) $($patch.from) $($patch.to) $($patch.values)" |
            Should -Be 'Decreasing True 138 136 10 40'
    }

    It 'have version 2 only for <Key>, which version 1 refuses' -ForEach @(
        @{ Key = 'direction'; Road = { New-Road 1 -Direction Decreasing } }
        @{ Key = 'startsSteady'; Road = { New-Freeway | Set-RoadDensity -Steady } }
    ) {
        $schema = Join-Path (Get-Module MultiLane).ModuleBase road.schema.json
        ((New-FullRoad).Definition | ConvertFrom-Json).version | Should -Be 1
        $json = (& $Road).Definition
        ($json | ConvertFrom-Json).version | Should -Be 2
        Test-Json -Json $json -SchemaFile $schema | Should -BeTrue
        $tooOld = $json.Replace('"version": 2', '"version": 1')
        Test-Json -Json $tooOld -SchemaFile $schema -ErrorAction Ignore | Should -BeFalse
        Assert-Refused UnknownKey { Import-Road (New-TestFile $tooOld) } "*'$Key'*version 1*`"version`": 2*"
    }

    It 'of version 3 open whole' {
        $counts = @(
            @{ Time = 0; Flow = 1000; HeavyVehicleShare = 0.4 }
            @{ Time = 3600; Flow = 3000; HeavyVehicleShare = 0.2 }
        )
        $typed = New-Road -Name 'Made up, counted at mile 9' -Units US -Length 12 -MaxSpeed 60, 60 |
            Set-RoadDemand -Demand $counts -Position 9 |
            Add-OffRamp 3 -Share 0.1 -LaneCount 2 | Add-OffRamp 6 -Share 0.2 -Capacity 900
        $road = Import-Road "$PSScriptRoot/Fixtures/road-v3.json"

        $road.Definition | Should -BeExactly $typed.Definition
        $road.DemandPosition, $road.OffRamps[0].LaneCount, $road.OffRamps[1].Capacity | Should -Be 9, 2, 900
        $road.HeavyVehicleShare | Assert-Near ((1000 * 0.4 + 3000 * 0.2) / 4000)
        (Import-Road (New-TestFile $road.Definition)).Definition | Should -BeExactly $typed.Definition
    }

    It 'count the trucks of a last flow that never ends for one interval' {
        $json = (Get-Content -Raw "$PSScriptRoot/Fixtures/road-v3.json").Replace(', "endTime": 7200', '')
        (Import-Road (New-TestFile $json)).HeavyVehicleShare | Assert-Near ((1000 * 0.4 + 3000 * 0.2) / 4000)
    }

    It 'have version 3 only for <Key>, which version 2 refuses' -ForEach @(
        @{ Key = 'demandPosition'; Road = { New-Freeway | Set-RoadDemand -Flow 3000 -Position 4 } }
        @{
            Key  = 'heavyVehicleShares'
            Road = { New-Freeway | Set-RoadDemand -Demand @{ Time = 0; Flow = 3000; HeavyVehicleShare = 0.1 } }
        }
        @{ Key = 'offRamps.laneCount'; Road = { New-Freeway | Add-OffRamp 4 -Share 0.1 -LaneCount 2 } }
        @{ Key = 'offRamps.capacity'; Road = { New-Freeway | Add-OffRamp 4 -Share 0.1 -Capacity 900 } }
    ) {
        $schema = Join-Path (Get-Module MultiLane).ModuleBase road.schema.json
        ((New-Freeway | Add-OffRamp 4 -Share 0.1).Definition | ConvertFrom-Json).version | Should -Be 1
        $json = (& $Road).Definition
        ($json | ConvertFrom-Json).version | Should -Be 3
        Test-Json -Json $json -SchemaFile $schema | Should -BeTrue
        $tooOld = $json.Replace('"version": 3', '"version": 2')
        Test-Json -Json $tooOld -SchemaFile $schema -ErrorAction Ignore | Should -BeFalse
        Assert-Refused UnknownKey { Import-Road (New-TestFile $tooOld) } "*'$Key'*version 2*`"version`": 3*"
    }

    It 'of version 3 refuse <New> with <Id>' -ForEach @(
        @{ Old = '[0.4, 0.2]'; New = '[0.4]'; Id = 'InvalidValue'; Message = '*heavyVehicleShares*2 flows*' }
        @{ Old = '[0.4, 0.2]'; New = '[40, 20]'; Id = 'InvalidHeavyVehicleShares'; Message = '*40*' }
        @{ Old = 'Position": 9'; New = 'Position": 13'; Id = 'PositionOffRoad'; Message = '*demandPosition*13*' }
    ) {
        $json = (Get-Content -Raw "$PSScriptRoot/Fixtures/road-v3.json").Replace($Old, $New)
        Assert-Refused $Id { Import-Road (New-TestFile $json) } $Message
    }

    It 'refuse a steady start without demand' {
        $json = '{ "format": "MultiLane.Road", "version": 2, "lanes": [{ "maxSpeed": 1 }], "startsSteady": true }'
        Assert-Refused MissingKey { Import-Road (New-TestFile $json) } '*startsSteady needs a demand*'
    }

    It 'keep a scenario''s run settings, and follow the schema' {
        $schema = Join-Path (Get-Module MultiLane).ModuleBase road.schema.json
        foreach ($road in (New-FullRoad), (Get-RoadScenario LocalPerturbation)) {
            Test-Json -Json $road.Definition -SchemaFile $schema | Should -BeTrue
        }
        $scenario = Get-RoadScenario LaneClosure1 | Export-Road "$TestDrive/paper.json" -PassThru | Import-Road
        ($scenario | Invoke-MacroSimulation)[0].Time | Should -Be 1.2
    }

    It 'need only the lanes' {
        $path = New-TestFile '{ "format": "MultiLane.Road", "version": 1, "lanes": [{ "maxSpeed": 1 }] }'
        (Import-Road $path).Definition | Should -Be (New-Road 1).Definition
    }

    It 'refuse <New> with <Id>' -ForEach @(
        @{ Old = '"mergeLength"'; New = '"mergeLenght"'; Id = 'UnknownKey'; Message = '*line 15*mergeLenght*' }
        @{ Old = '"share"'; New = '"shares"'; Id = 'UnknownKey'; Message = '*offRamps*' }
        @{
            Old     = '"version": 1'
            New     = '"version": 4, "future": 1'
            Id      = 'NewerVersion'
            Message = '*version 4*Update*'
        }
        @{ Old = '"share": 0.1'; New = '"share": 7'; Id = 'InvalidShare'; Message = '*offRamps?0?*7*' }
        @{ Old = '"share": 0.1'; New = '"share": 0.1, "share": 0.2'; Id = 'DuplicateKey'; Message = '*share*' }
        @{ Old = '"values": [5]'; New = '"values": "{ throw }"'; Id = 'InvalidValue'; Message = '*values*' }
        @{ Old = '"maxSpeed": 55,'; New = ''; Id = 'MissingKey'; Message = '*maxSpeed*' }
        @{ Old = '"units"'; New = 'units'; Id = 'InvalidJson'; Message = '*line 5*' }
    ) {
        Assert-Refused $Id { Import-Road (New-TestFile (New-FullRoad).Definition.Replace($Old, $New)) } $Message
    }

    It 'are replaced only with -Force, and not written with -WhatIf' {
        $path = New-TestFile 'old' -Name kept.json
        Assert-Refused FileExists { New-Road 1 | Export-Road $path }
        New-Road 1 | Export-Road $path -Force -WhatIf
        Get-Content $path | Should -Be 'old'
        New-Road 2 | Export-Road $path -Force
        (Import-Road $path).MaxSpeed | Should -Be 2
    }

    It 'hold one road, and say so of a second' {
        Assert-Refused OneRoadAFile { (New-Road 1), (New-Road 2) | Export-Road "$TestDrive/two.json" -Force }
    }
}

# The defaults in the tables of docs/commands that the surface test does not see. Leaving a parameter out must give
# what its documented value gives, and not what another does. A call gets the parameter as @With.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-Outcome([scriptblock] $Call, [hashtable] $With) {
        $ErrorActionPreference = 'Stop'
        $items = foreach ($item in & $Call) {
            if ($item -is [MultiLane.Road]) {
                $item.Definition
            }
            elseif ($item -is [string] -or $item -is [ValueType]) {
                $item
            }
            else {
                $item | Select-Object -ExcludeProperty Road, ElapsedSeconds | ConvertTo-Json -Depth 1 -Compress
            }
        }
        $items -join "`n"
    }

    function Test-Passes([scriptblock] $Assertion) {
        try {
            & $Assertion
            $true
        }
        catch {
            if ($_.FullyQualifiedErrorId -notlike 'AssertionFailed,*') {
                throw
            }
            $false
        }
    }

    function Get-Plot($Drawn, [hashtable] $With) {
        $Drawn | Export-TrafficPlot "$TestDrive/plot.svg" -Force @With
        Get-Content -Raw "$TestDrive/plot.svg"
    }

    # Roads just within a tolerance of the steady state (0, 0.2), and just beyond it.
    function New-NearlySteady([double] $Tolerance) {
        0.99, 1.01 | ForEach-Object { New-Road 0.7, 1 -Density ($_ * $Tolerance), 0.2 -LaneChangeRate 1e-6 }
    }

    function Get-Readings($Interval) {
        $closed | Add-Detector 6, 7, 7.5 -Name A, B, C -Interval $Interval | Invoke-MacroSimulation -Output Detector
    }

    $road = New-Freeway 2 3000
    $closed = $road | Add-LaneClosure 2 -From 8 -To 9 -StartTime 10min -EndTime 20min
    $result = $closed | Invoke-MacroSimulation -Output Result
    $ring = New-Road 0.7, 1 -Density 0.4, 0.1
    $ringResult = $ring | Invoke-MacroSimulation -Output Result
    $typed = New-NearlySteady 1e-6
    $simulated = New-NearlySteady 1e-3 | ForEach-Object { $_ | Invoke-MacroSimulation -Duration 0.01 -Output Result }

    $readings = Get-Readings 1min
    $ends = @{ Upstream = 'A'; Downstream = 'C' }
    $stations = @{ Data = $readings } + $ends
    $loops = New-TestFile -Name loops.csv @(
        'station,position,lane,time,count,speed,occupancy,spare'
        'A,1,1,07:00,10,80,6,2'
        'A,1,1,07:01,12,64,7,2'
    )
    $occupancies = New-TestFile -Name occupancies.csv @(
        'station,time,count,occupancy,spare'
        'A,07:00,10,6,2'
        'A,07:01,12,7,2'
    )
    $counts = New-TestFile -Name counts.csv @(
        'time,count,spare'
        '2026-06-01 07:00,3000,1'
        '2026-06-01 08:00,3100,2'
        '2026-06-01 09:00,900,3'
    )
    $dated = New-Freeway 2 | Set-RoadDemand -Demand (Import-TrafficDemand $counts -TimeZone America/Chicago)
    $work = @{ Lane = 2; From = 8; To = 9; WorkDuration = '1h' }
    $zone = @{ TotalLanes = 3; OpenLanes = 2 }

    $feed = Get-RepositoryPath examples/data/workzones.json
    $demand = Import-TrafficDemand (Get-RepositoryPath examples/data/counts.csv) -TimeZone America/Chicago
    $westbound = New-Road 100, 100, 100 -Units Metric -Start 140mi -Length 20 -Direction Decreasing |
        Set-RoadDemand -Demand $demand
}

Describe 'The default of' {
    It '<Of> is <Default>' -ForEach @(
        @{ Of = 'Add-Detector -Name'; Default = 'D1', 'D2'; Other = 'D1', 'D3'
            Call = { $road | Add-Detector 1, 2 @With } }
        @{ Of = 'Add-Detour -MaxShare'; Default = 0.5; Other = 0.51
            Call = { $road | Add-Detour -Position 2 -ExtraTime 5min @With } }
        @{ Of = 'Add-Detour -ExtraLength'; Default = 0; Other = 0.1
            Call = { $road | Add-Detour -Position 2 -ExtraTime 5min @With } }
        @{ Of = 'Add-LaneClosure -Capacity'; Default = 2000; Other = 1990
            Call = { ($road | Add-LaneClosure 2 -From 8 -To 9 @With | Invoke-MacroSimulation).MeanDensity } }
        @{ Of = 'Add-LaneClosure -Capacity, of a window'; Default = 1400; Other = 1500
            Call = { ($dated | Find-ClosureWindow @work -Capacity 1400)[0] | Add-LaneClosure -Road $dated @With } }
        @{ Of = 'Add-LaneDrop -To'; Default = 10; Other = 9.9; Call = { $road | Add-LaneDrop 2 5 @With } }
        @{ Of = 'Add-SpeedLimit -Lane'; Default = 1, 2; Other = 1; Call = { $road | Add-SpeedLimit 60 @With } }

        @{ Of = 'Assert-EquilibriumClass -Tolerance, of a road'; Default = 1e-6; Other = 1.02e-6
            Call = { foreach ($one in $typed) { Test-Passes { $one | Assert-EquilibriumClass -Class E @With } } } }
        @{ Of = 'Assert-EquilibriumClass -Tolerance, of a run'; Default = 1e-3; Other = 1.02e-3
            Call = { foreach ($one in $simulated) { Test-Passes { $one | Assert-EquilibriumClass -Class E @With } } } }
        @{ Of = 'Get-EquilibriumClass -Tolerance, of a road'; Default = 1e-6; Other = 1.02e-6
            Call = { $typed | Get-EquilibriumClass @With } }
        @{ Of = 'Get-EquilibriumClass -Tolerance, of densities'; Default = 1e-6; Other = 1.02e-6
            Call = { 0.99e-6, 1.01e-6 | ForEach-Object { Get-EquilibriumClass -Density $_, 0.2 @With } } }
        @{ Of = 'Get-EquilibriumClass -Tolerance, of a run'; Default = 1e-3; Other = 1.02e-3
            Call = { $simulated | Get-EquilibriumClass @With } }
        @{ Of = 'Get-EquilibriumClass -MaxSpeed'; Default = 0.7, 1; Other = 0.71, 1
            Call = { Get-EquilibriumClass -Density 0.2, 0.3 @With } }

        @{ Of = 'Compare-DetectorData -Interval'; Default = '5min'; Other = '6min'
            Call = { $road | Compare-DetectorData @stations @With } }
        @{ Of = 'Compare-DetectorData -Interval, of longer readings'; Default = '10min'; Other = '20min'
            Call = { $road | Compare-DetectorData -Data (Get-Readings 10min) @ends @With } }
        @{ Of = 'Compare-DetectorData -Road'; Other = { $road }
            Default = { $readings | Where-Object Detector -NE B | Measure-SpeedLaw -SpeedLaw Triangular | New-Road }
            Call = { Compare-DetectorData @stations @With } }
        @{ Of = 'Compare-Simulation -Seed'; Default = 1; Other = 2
            Call = { $ring | Compare-Simulation -Runs 2 -Duration 1 @With } }

        @{ Of = 'Export-TrafficPlot -Kind, of a Result'; Default = 'SpaceTime'; Other = 'Profile'
            Call = { Get-Plot $result $With } }
        @{ Of = 'Export-TrafficPlot -Kind, of a road'; Default = 'SpeedLaw'; Other = 'Phase'
            Call = { Get-Plot $ring $With } }
        @{ Of = 'Export-TrafficPlot -Quantity, of a real map'; Default = 'Speed'; Other = 'Density'
            Call = { Get-Plot $result $With } }
        @{ Of = 'Export-TrafficPlot -Quantity, of a normalised map'; Default = 'Density'; Other = 'Speed'
            Call = { Get-Plot $ringResult $With } }
        @{ Of = 'Export-TrafficPlot -Quantity, of a profile'; Default = 'Density'; Other = 'Speed'
            Call = { Get-Plot $result ($With + @{ Kind = 'Profile' }) } }
        @{ Of = 'Export-TrafficPlot -Quantity, of lane means'; Default = 'Density'; Other = 'Speed'
            Call = { Get-Plot ($closed | Invoke-MacroSimulation -SampleInterval 10min) $With } }
        @{ Of = 'Export-TrafficPlot -Quantity, of a comparison'; Default = 'Speed'; Other = 'Flow'
            Call = { Get-Plot ($road | Compare-DetectorData @stations -Output Series) $With } }
        @{ Of = 'Export-TrafficPlot -Time, of eight samples'; Default = 0..7; Other = 0..6
            Call = { Get-Plot ($ring | Invoke-MacroSimulation -Duration 7 -SampleInterval 1 -Output Cell) $With } }
        @{ Of = 'Export-TrafficPlot -Time, of nine samples'; Default = 0, 3, 5, 8; Other = 0, 4, 8
            Call = {
                $cells = $ring | Invoke-MacroSimulation -Duration 8 -SampleInterval 1 -Output Cell
                Get-Plot $cells ($With + @{ Kind = 'Profile' })
            } }
        @{ Of = 'Export-TrafficReport -Title'; Default = 'Northbound'; Other = 'Southbound'
            Call = {
                New-Road 1 -Density 0.1 -Name Northbound | Invoke-MacroSimulation -Output Result |
                    Export-TrafficReport "$TestDrive/report.html" -Force @With
                (Get-Content -Raw "$TestDrive/report.html" | Select-String '<h1.*?</h1>').Matches.Value
            } }

        @{ Of = 'Find-ClosureWindow -Step'; Default = '1h'; Other = '59min'
            Call = { $dated | Find-ClosureWindow @work @With } }
        @{ Of = 'Find-ClosureWindow -EarliestStart'; Default = '2026-06-01 07:00'; Other = '2026-06-01 07:01'
            Call = { $dated | Find-ClosureWindow @work @With } }
        @{ Of = 'Find-ClosureWindow -LatestStart'; Default = '2026-06-01 09:00'; Other = '2026-06-01 08:59'
            Call = { $dated | Find-ClosureWindow @work @With } }
        @{ Of = 'Find-ClosureWindow -Duration, of counts'; Default = '3h'; Other = '179min'
            Call = { $dated | Find-ClosureWindow @work @With } }
        @{ Of = 'Find-ClosureWindow -Duration, of a constant demand'; Default = '24h'; Other = '1439min'
            Call = { (New-Freeway 2 500 | Find-ClosureWindow @work @With).Count } }
        @{ Of = 'Find-ClosureWindow -Capacity'; Other = 1500
            Default = { (Get-WorkZoneCapacity -TotalLanes 2 -OpenLanes 1).QueueDischarge }
            Call = { $dated | Find-ClosureWindow @work @With } }
        @{ Of = 'Find-ClosureWindow -Capacity, of narrow lanes'; Default = 1200; Other = 1190
            Call = {
                New-Road 100, 100 -Units Metric -Capacity 1200 | Set-RoadDemand 1300 |
                    Find-ClosureWindow @work -Duration 3h @With
            } }
        @{ Of = 'Get-WorkZoneCapacity -LateralClearance'; Default = 0; Other = 1
            Call = { Get-WorkZoneCapacity @zone @With } }
        @{ Of = 'Get-WorkZoneCapacity -Night'; Default = $false; Other = $true
            Call = { Get-WorkZoneCapacity @zone @With } }
        @{ Of = 'Get-WorkZoneCapacity -HeavyVehicleShare'; Default = 0; Other = 0.01
            Call = { Get-WorkZoneCapacity @zone @With } }

        @{ Of = 'Import-DetectorData -EffectiveVehicleLength'; Default = '6.5m'; Other = '6.6m'
            Call = { Import-DetectorData $occupancies @With } }
        @{ Of = 'Import-DetectorData -Units'; Default = 'Metric'; Other = 'US'
            Call = { Import-DetectorData $loops @With } }
        @{ Of = 'Import-DetectorData -Units, of mileposts'; Default = 'US'; Other = 'Metric'
            Call = { Import-DetectorData (New-TestFile 'milepost,time,count', '1,07:00,9', '1,07:01,9') @With } }
        @{ Of = 'Import-DetectorData -Interval'; Default = '1min'; Other = '2min'
            Call = { Import-DetectorData $loops @With } }
        foreach ($name in 'Station', 'Position', 'Lane', 'Speed') {
            @{ Of = "Import-DetectorData -${name}Column"; Default = $name.ToLowerInvariant(); Other = 'spare'
                Call = { Import-DetectorData $loops @With } }
        }
        @{ Of = 'Import-DetectorData -OccupancyColumn'; Default = 'occupancy'; Other = 'spare'
            Call = { Import-DetectorData $occupancies @With } }
        @{ Of = 'Import-DetectorData -FlowColumn'; Default = 'count'; Other = 'spare'
            Call = { Import-DetectorData $loops @With } }
        @{ Of = 'Import-DetectorData -FlowUnit'; Default = 'Count'; Other = 'Rate'
            Call = { Import-DetectorData $loops @With } }
        @{ Of = 'Import-TrafficDemand -From'; Default = '2026-06-01 07:00'; Other = '2026-06-01 08:00'
            Call = { Import-TrafficDemand $counts @With } }
        @{ Of = 'Import-TrafficDemand -To'; Default = '2026-06-01 10:00'; Other = '2026-06-01 09:00'
            Call = { Import-TrafficDemand $counts @With } }
        @{ Of = 'Import-TrafficDemand -FlowColumn'; Default = 'count'; Other = 'spare'
            Call = { Import-TrafficDemand $counts @With } }
        @{ Of = 'Import-TrafficDemand -Interval'; Default = '1h'; Other = '30min'
            Call = { Import-TrafficDemand $counts @With } }
        @{ Of = 'Import-TrafficDemand -TimeColumn'; Default = 'a'; Other = 'b'
            Call = { Import-TrafficDemand (New-TestFile 'a,b,count', '07:00,0,9', '08:00,60,9') @With } }
        @{ Of = 'Import-TrafficDemand -DateColumn'; Default = 'a'; Other = 'b'; IsRefused = $true
            Call = {
                $lines = 'a,time,count,b', '2026-06-01,07:00,9,x', '2026-06-01,08:00,9,x'
                Import-TrafficDemand (New-TestFile $lines) @With
            } }
        @{ Of = 'Import-TrafficDemand -DateOrder'; Default = 'DayFirst'; Other = 'MonthFirst'; IsRefused = $true
            Call = {
                Import-TrafficDemand (New-TestFile 'time,count', '12/06/2026 23:00,9', '13/06/2026 00:00,9') @With
            } }
        @{ Of = 'Import-TrafficDemand -Delimiter'; Default = ';'; Other = ','; IsRefused = $true
            Call = { Import-TrafficDemand (New-TestFile 'time;count', '07:00;9', '08:00;9') @With } }
        @{ Of = 'Import-TrafficDemand -TimeZone, of Unix times'; Default = 'UTC'; Other = 'Europe/Paris'
            Call = { (Import-TrafficDemand (New-TestFile 'time,count', '1780300800,9', '1780304400,9') @With).Clock } }
        @{ Of = 'Import-TrafficDemand -DecimalSeparator'; Default = ','; Other = '.'; IsRefused = $true
            Call = { Import-TrafficDemand (New-TestFile 'time;count', '07:00;1,250', '08:00;0,500') @With } }
        @{ Of = 'Import-DetectorData -Encoding'; Default = '1252'; Other = '1251'
            Call = {
                $lines = 'station,time,count', 'Süd,07:00,9', 'Süd,07:01,9'
                Import-DetectorData (New-TestFile $lines -Encoding ([Text.Encoding]::Latin1)) @With
            } }
        @{ Of = 'Import-WorkZone -StartMilepost'; Default = 140; Other = 139.9
            Call = { Import-WorkZone $feed -Road $westbound @With | ForEach-Object { [math]::Round($_.From, 9) } } }
        @{ Of = 'Import-WorkZone -MilepostDirection'; Default = 'Decreasing'; Other = 'Increasing'
            Call = { Import-WorkZone $feed -Road $westbound -StartMilepost 140 @With } }
        @{ Of = 'Import-WorkZone -TimeZone'; Default = 'America/Chicago'; Other = 'America/Denver'
            Call = { Import-WorkZone $feed -Road $westbound @With } }

        @{ Of = 'Invoke-MacroSimulation -Duration, of a scenario'; Default = 5; Other = 10
            Call = { Get-RoadScenario LocalPerturbation | Invoke-MacroSimulation @With } }
        @{ Of = 'Invoke-MacroSimulation -Duration, of counts'; Default = '3h'; Other = '1h'
            Call = { $dated | Invoke-MacroSimulation @With } }
        @{ Of = 'Invoke-MacroSimulation -Duration, after a short closure'; Default = '80min'; Other = '1h'
            Call = { $closed | Invoke-MacroSimulation @With } }
        @{ Of = 'Invoke-MacroSimulation -Duration, after a long closure'; Default = '5h'; Other = '4h'
            Call = { $road | Add-LaneClosure 2 -StartTime 1h -EndTime 3h | Invoke-MacroSimulation @With } }
        @{ Of = 'Invoke-MacroSimulation -CellCount, of a short road'; Default = 50; Other = 49
            Call = { New-Freeway -Length 1 | Invoke-MacroSimulation -Output Cell @With | Select-Object -First 1 } }
        @{ Of = 'Invoke-MacroSimulation -SampleInterval, of trips'; Default = '1min'; Other = '61s'
            Call = { $closed | Invoke-MacroSimulation -Output TravelTime @With } }
        @{ Of = 'Invoke-MicroSimulation -VehicleCount'; Default = 60, 15; Other = 60, 16
            Call = { $ring | Invoke-MicroSimulation -Duration 0.1 @With } }
        @{ Of = 'Invoke-SimulationSweep -Model'; Default = 'Macro'; Other = 'Micro'
            Call = { $ring | Invoke-SimulationSweep -Duration 1 @With } }
        @{ Of = 'Invoke-SimulationSweep -Case'; Default = 1, 2; Other = 1
            Call = { $ring, $ring | Invoke-SimulationSweep -Duration 1 @With } }

        @{ Of = 'New-Road -Density'; Default = 0; Other = 0.01; Call = { New-Road 1 @With | Invoke-MacroSimulation } }
        @{ Of = 'New-Road -Start, of a decreasing road'; Default = 12; Other = 13
            Call = { New-Road 100 -Units Metric -Length 12 -Direction Decreasing @With } }
        @{ Of = 'New-Road -Capacity, if normalised'; Default = 0.75 * 0.5 / 4; Other = 0.1
            Call = { New-Road 0.5 -SpeedLaw Triangular @With } }
        @{ Of = 'New-Road -Lambda, in the first step from a density of 0.25'; Default = 0.75; Other = 0.74
            Call = { (New-Road 0.7, 1 -Density 0.25, 0.1 @With | Invoke-MacroSimulation -Duration 1e-3).MeanDensity } }
        @{ Of = 'Set-RoadDemand -LaneShare'; Default = 1, 1; Other = 1, 1.1
            Call = { $road | Set-RoadDemand 2000 @With | Invoke-MacroSimulation } }
        @{ Of = 'Set-RoadDensity -Lane'; Default = 1, 2; Other = 1; Call = { $road | Set-RoadDensity 9 @With } }
        @{ Of = 'Set-RoadDensity -From'; Default = 0; Other = 0.1; Call = { $road | Set-RoadDensity 9 @With } }
        @{ Of = 'Set-RoadDensity -To'; Default = 10; Other = 9.9; Call = { $road | Set-RoadDensity 9 @With } }

        @{ Of = 'Show-Road -Time, of a road'; Default = 0; Other = '15min'; Call = { $closed | Show-Road @With } }
        @{ Of = 'Show-Road -Time, of a normalised Result'; Default = 10; Other = 9
            Call = { $ringResult | Show-Road @With } }
        @{ Of = 'Show-Road -Time, of a Result with a queue'; Default = { $result.Summary.MaxQueueTime }; Other = '80min'
            Call = { $result | Show-Road @With } }
        if ([Console]::IsOutputRedirected) {
            @{ Of = 'Show-Road -Width'; Default = 80; Other = 79; Call = { $road | Show-Road @With } }
        }
    ) {
        $parameter = [regex]::Match($Of, ' -(\w+)').Groups[1].Value
        $documented = $Default -is [scriptblock] ? (& $Default) : $Default
        $another = $Other -is [scriptblock] ? (& $Other) : $Other

        $leftOut = Get-Outcome $Call @{}
        Get-Outcome $Call @{ $parameter = $documented } | Should -BeExactly $leftOut

        # What a file shows of itself leaves no other way to read it.
        if ($_.ContainsKey('IsRefused')) {
            { Get-Outcome $Call @{ $parameter = $another } } | Should -Throw '*table.csv*'
        }
        else {
            Get-Outcome $Call @{ $parameter = $another } | Should -Not -BeExactly $leftOut
        }
    }
}

# No value says "none" or "never", so these show that nothing is set, or that far more than usual is let through.
Describe 'A parameter that is left out' {
    It 'sets no <Of>' -ForEach @(
        @{ Of = 'Add-Detour -Capacity'; Other = 500
            Call = { ($road | Add-Detour -Position 2 -ExtraTime 5min @With).Detours.Capacity } }
        @{ Of = 'Add-OffRamp -Capacity'; Other = 500
            Call = { ($road | Add-OffRamp 2 0.1 @With).OffRamps.Capacity } }
        @{ Of = 'Add-OffRamp -LaneCount'; Other = 2
            Call = { ($road | Add-OffRamp 2 0.1 @With).OffRamps.LaneCount } }
        @{ Of = 'Add-OnRamp -MeteringRate'; Other = 500
            Call = { ($road | Add-OnRamp 2 -Flow 600 @With).OnRamps.MeteringRate } }
        @{ Of = 'Add-LaneClosure -StartTime'; Other = '1h'
            Call = { ($road | Add-LaneClosure 2 @With).Closures.StartTime } }
        @{ Of = 'Add-LaneClosure -EndTime'; Other = '1h'
            Call = { ($road | Add-LaneClosure 2 @With).Closures.EndTime } }
        @{ Of = 'Get-EquilibriumClass -Perturbation'; Other = 0.01
            Call = { (Get-EquilibriumClass -Density 0.2, 0.3 @With).PerturbedLimitDensity1 } }
        @{ Of = 'Import-TrafficDemand -TimeZone'; Other = 'America/Chicago'
            Call = { ($road | Set-RoadDemand -Demand (Import-TrafficDemand $counts @With)).TimeZone } }
        @{ Of = 'Invoke-MacroSimulation -SampleInterval'; Other = 5
            Call = { $ring | Invoke-MacroSimulation @With | Where-Object Time -NE 10 } }
        @{ Of = 'Invoke-MacroSimulation -ThreadCount'; Other = 1
            Call = { ($ring | Invoke-MacroSimulation -Output Result @With).Settings.ThreadCount } }
        foreach ($command in 'Invoke-MacroSimulation -OutFile', 'Invoke-SimulationSweep -Path') {
            @{ Of = $command; Other = 'kept.csv'
                Call = {
                    Invoke-InEmptyFolder {
                        $null = $ring | & $Of.Split()[0] -Duration 1 @With
                        Get-ChildItem -Name
                    }
                } }
        }
        @{ Of = 'Export-Road -PassThru'; Other = $true
            Call = { ($road | Export-Road "$TestDrive/passed.json" -Force @With).Name } }
        @{ Of = 'Assert-QueueWithin -PassThru'; Other = $true
            Call = { $result.Summary | Assert-QueueWithin 9 @With } }
    ) {
        $parameter = [regex]::Match($Of, ' -(\w+)').Groups[1].Value
        Get-Outcome $Call @{} | Should -BeNullOrEmpty
        Get-Outcome $Call @{ $parameter = $Other } | Should -Not -BeNullOrEmpty
    }

    It 'sets no limit on a delay' {
        $summary = $result.Summary | Select-Object * -ExcludeProperty Road
        $summary.DelayHours = 1e300
        Test-Passes { $summary | Assert-DelayWithin -MaxDelayMinutes 60 } | Should -BeTrue
        Test-Passes { $summary | Assert-DelayWithin -MaxDelayMinutes 60 -MaxDelayHours 1e299 } | Should -BeFalse
        $summary.MaxDelayMinutes = 1e300
        Test-Passes { $summary | Assert-DelayWithin -MaxDelayHours 1e301 } | Should -BeTrue
        Test-Passes { $summary | Assert-DelayWithin -MaxDelayHours 1e301 -MaxDelayMinutes 1e299 } | Should -BeFalse
    }

    It 'sets no limit on a closure window' {
        $long = @{ Road = New-Freeway 2 3000 -Length 90; Lane = 2; From = 88; To = 89; WorkDuration = '3h' }
        $long += @{ LatestStart = 0; Capacity = 1000 }
        (Find-ClosureWindow @long).Acceptable | Should -BeTrue
        (Find-ClosureWindow @long -MaxQueueLength 40).Acceptable | Should -BeFalse
        (Find-ClosureWindow @long -MaxDelayMinutes 100).Acceptable | Should -BeFalse
    }

    It 'keeps the events of all roads and directions' {
        $events = Get-Content -Raw $feed | ConvertFrom-Json
        $second = $events.features[0] | ConvertTo-Json -Depth 9 | ConvertFrom-Json
        $second.id = 'second'
        $second.properties.core_details.road_names = @('B-2')
        $second.properties.core_details.direction = 'eastbound'
        $events.features += $second
        $path = New-TestFile ($events | ConvertTo-Json -Depth 9) -Name feed.json
        Import-WorkZone $path | Should -HaveCount 2
        Import-WorkZone $path -RoadName A-1 | Should -HaveCount 1
        Import-WorkZone $path -Direction westbound | Should -HaveCount 1
    }

    It 'adds no reason to a failure' {
        $plain = { $result | Assert-QueueWithin 0.1 } | Should -Throw -PassThru
        $reasoned = { $result | Assert-QueueWithin 0.1 -Because 'of the school' } | Should -Throw -PassThru
        "$plain" | Should -Not -BeLike '*because*'
        "$reasoned" | Should -BeLike '*because of the school*'
    }

    It 'writes a file, but replaces none' {
        $path = "$TestDrive/once.json"
        $road | Export-Road $path -WhatIf
        $path | Should -Not -Exist
        $road | Export-Road $path
        Assert-Refused FileExists { $ring | Export-Road $path }
        $ring | Export-Road $path -Force
        (Import-Road $path).Definition | Should -Be $ring.Definition
    }
}

Describe 'A Slurm job' -Skip:$IsWindows {
    BeforeAll {
        # Stand-ins for Slurm's programs, which refuse every job and say what they were given.
        $programs = New-Item -ItemType Directory "$TestDrive/bin"
        foreach ($name in 'sbatch', 'scontrol', 'squeue', 'scancel') {
            Set-Content "$programs/$name" '#!/bin/sh', 'echo "$@" >&2', 'exit 1'
            chmod +x "$programs/$name"
        }
        $pathBefore = $env:PATH
        $env:PATH = "${programs}:$pathBefore"

        function Get-Submission([int] $Cases, [hashtable] $With) {
            $folder = "$TestDrive/$(New-Guid)"
            $sweep = @{ Road = $ring; Model = 'Micro'; Seed = 1..$Cases; Engine = 'Slurm'; Path = $folder }
            $refusal = { Invoke-SimulationSweep @sweep @With } | Should -Throw -ErrorId 'SlurmRefused,*' -PassThru
            @{ Arguments = "$refusal"; Script = Get-Content -Raw "$folder/slurm/*/task.sh" }
        }
    }
    AfterAll { $env:PATH = $pathBefore }

    It 'has at most 100 tasks' {
        (Get-Submission 100 @{}).Arguments | Should -BeLike '*--array=0-99 *'
        (Get-Submission 101 @{}).Arguments | Should -BeLike '*--array=0-50 *'
        (Get-Submission 101 @{ ChunkSize = 1 }).Arguments | Should -BeLike '*--array=0-100 *'
    }

    It 'has no options but its own' {
        (Get-Submission 1 @{}).Arguments | Should -BeLike '*.log --chdir=*'
        (Get-Submission 1 @{ SlurmOption = '--time=5' }).Arguments | Should -BeLike '*.log --time=5 --chdir=*'
    }

    It 'starts this session''s PowerShell' {
        (Get-Submission 1 @{}).Script | Should -BeLike "*exec '$([Environment]::ProcessPath)'*"
        (Get-Submission 1 @{ PowerShellPath = '/bin/false' }).Script | Should -BeLike "*exec '/bin/false'*"
    }
}

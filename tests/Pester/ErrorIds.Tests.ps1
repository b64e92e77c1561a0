# Error ids are promised to users, so each is provoked through a command. This file has those that no other test
# provokes. PublicSurface.txt has the ids of numeric parameters, which are "Invalid" and the parameter's name.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $road = New-Freeway 2
    $readings = $road | Add-Detector 1, 2, 3 | Invoke-MacroSimulation -Output Detector
    $ends = @{ Upstream = 'D1'; Downstream = 'D3' }
    $work = @{ Lane = 1; From = 8; To = 9; WorkDuration = '1h' }
    $counts = New-TestFile 'time,count', '2026-06-13 07:00,5', '2026-06-13 08:00,5' -Name counts.csv
    $loops = New-TestFile 'station,time,count,speed', 'A,0,1,9', 'A,30,1,9', 'B,0,1,9', 'B,30,1,9' -Name loops.csv

    # The launcher is a program and its arguments, which starts PowerShell under a limit that cannot be undone.
    function Assert-RefusedInNewProcess([string] $Id, [string[]] $Launcher, [string] $Command) {
        $manifest = Join-Path (Get-Module MultiLane).ModuleBase 'MultiLane.psd1'
        $script = "Import-Module '$manifest'; try { $Command -ErrorAction Stop } catch { `$_.FullyQualifiedErrorId }"
        $pwsh = Get-PwshCommand
        $program, $arguments = $Launcher + $pwsh.Program + $pwsh.Arguments
        & $program $arguments -NoProfile -NonInteractive -Command $script | Should -BeLike "$Id,*"
    }
}

Describe 'The error id' {
    It '<Id> comes of <Command>' -ForEach @(
        @{ Id = 'ColumnNotFound'; Command = { Import-TrafficDemand $counts -FlowColumn other } }
        @{
            Id      = 'ConflictingPositions'
            Command = { Import-DetectorData $loops -StationPath (New-TestFile 'station,km', 'A,1', 'A,2') }
        }
        @{ Id = 'EmptyTable'; Command = { [pscustomobject]@{ Time = ''; Count = '' } | Import-TrafficDemand } }
        @{ Id = 'FolderNotFound'; Command = { $road | Export-Road "$TestDrive/none/road.json" } }
        @{ Id = 'IntervalNeeded'; Command = { Import-DetectorData (New-TestFile 'id,time,count', 'A,07:00,1') } }
        @{ Id = 'InvalidDelimiter'; Command = { Import-TrafficDemand $counts -Delimiter '"' } }
        @{ Id = 'InvalidEncoding'; Command = { Import-TrafficDemand $counts -Encoding none } }
        @{ Id = 'InvalidLane'; Command = { $road | Add-SpeedLimit 50 -Lane @() } }
        @{ Id = 'InvalidName'; Command = { $road | Add-Detector 1, 2 -Name A } }
        @{ Id = 'InvalidPath'; Command = { $road | Export-TrafficPlot "$TestDrive/plot.png" } }
        @{ Id = 'InvalidParameter'; Command = { Invoke-SimulationSweep -Parameter 1 -ScriptBlock { New-Road 1 } } }
        @{
            Id      = 'InvalidReading'
            Command = { $readings | Select-Object -ExcludeProperty Interval | Measure-SpeedLaw }
        }
        @{
            Id      = 'InvalidScriptBlock'
            Command = { Invoke-SimulationSweep @{ Speed = 1 } { param($Other, $Speed) New-Road $Speed } }
        }
        @{
            Id      = 'InvalidSlurmOption'
            Command = { $road | Invoke-SimulationSweep -Engine Slurm -Path "$TestDrive/wait" -SlurmOption '--wait' }
        }
        @{ Id = 'InvalidSpeedLaw'; Command = { $readings | Measure-SpeedLaw Custom } }
        @{ Id = 'InvalidTimeZone'; Command = { Import-TrafficDemand $counts -TimeZone Nowhere } }
        @{ Id = 'InvalidUnits'; Command = { $readings | Measure-SpeedLaw | New-Road -Units Normalized } }
        @{ Id = 'InvalidWorkbook'; Command = { Import-TrafficDemand (New-TestFile "PK`u{3}`u{4}" -Name bad.xlsx) } }
        @{ Id = 'LimitNeeded'; Command = { $road | Invoke-MacroSimulation -Output Summary | Assert-DelayWithin } }
        @{
            Id      = 'MilepostNeeded'
            Command = { Import-WorkZone (Get-RepositoryPath examples/data/workzones.json) -Road $road }
        }
        @{ Id = 'MissingLane'; Command = { ($readings | Measure-SpeedLaw)[1] | New-Road } }
        @{
            Id      = 'MixedTimes'
            Command = { Import-TrafficDemand $counts, (New-TestFile 'time,count', '07:00,1', '08:00,1') }
        }
        @{ Id = 'MixedUnits'; Command = { $readings + (Import-DetectorData $loops -Units US) | Measure-SpeedLaw } }
        @{ Id = 'NoData'; Command = { @() | Measure-SpeedLaw } }
        @{ Id = 'NotAFile'; Command = { $road | Export-Road Variable:/road } }
        @{ Id = 'NotText'; Command = { Import-TrafficDemand (New-TestFile "time,count`0`0`0`0", '07:00,1') } }
        @{ Id = 'NoWindows'; Command = { $road | Find-ClosureWindow @work -EarliestStart 3h -LatestStart 2h } }
        @{ Id = 'PathIsFolder'; Command = { $road | Export-Road $TestDrive } }
        @{
            Id      = 'PositionNeeded'
            Command = { Import-DetectorData $loops | Compare-DetectorData -Upstream A -Downstream B }
        }
        @{
            Id      = 'SkippedClockTime'
            Command = {
                $demand = Import-TrafficDemand $counts -TimeZone America/Chicago
                $road | Set-RoadDemand -Demand $demand | Add-LaneClosure 1 -StartTime '2027-03-14 02:30'
            }
        }
        @{
            Id      = 'StationsDiffer'
            Command = { $readings.Where({ $_.Detector -ne 'D2' -or $_.Lane -eq 1 }) | Compare-DetectorData @ends }
        }
        @{ Id = 'SweepNotFound'; Command = { Invoke-SimulationSweep -Path "$TestDrive/never" } }
        @{ Id = 'TooManyCases'; Command = { $road | Find-ClosureWindow @work -Duration 100d -Step 1 } }
        @{ Id = 'TooManyColumns'; Command = { Import-TrafficDemand (New-TestFile ((1..2001) -join ',')) } }
        @{ Id = 'TooManyVehicles'; Command = { New-Road 1 | Invoke-MicroSimulation -VehicleCount 1e8 } }
        @{
            Id      = 'UnorderedDemand'
            Command = {
                $demand = '"demand": { "times": [60, 0], "flows": [1, 1] }'
                $lanes = '"units": "Metric", "lanes": [{ "maxSpeed": 100 }]'
                Import-Road (New-TestFile "{ `"format`": `"MultiLane.Road`", `"version`": 1, $lanes, $demand }")
            }
        }
        @{ Id = 'WrongFormat'; Command = { Import-WorkZone (New-TestFile '{}') } }
    ) {
        Assert-Refused $Id $Command
    }

    It 'SlurmNotFound comes of a PATH without Slurm' {
        $before = $env:PATH
        try {
            $env:PATH = $TestDrive
            Assert-Refused SlurmNotFound { $road | Invoke-SimulationSweep -Engine Slurm -Path "$TestDrive/lost" }
        }
        finally {
            $env:PATH = $before
        }
    }

    It 'FileError comes of a file that another holds open' {
        $path = New-TestFile '{}' -Name held.json
        $held = [IO.File]::Open($path, 'Open', 'ReadWrite', 'None')
        try {
            Assert-Refused FileError { Import-Road $path }
        }
        finally {
            $held.Dispose()
        }
    }

    It 'CannotWrite comes of a link that leads to itself' -Skip:$IsWindows {
        $path = "$TestDrive/circle.json"
        $null = [IO.File]::CreateSymbolicLink($path, $path)
        try {
            Assert-Refused CannotWrite { $road | Export-Road $path -Force } '*circle*'
        }
        finally {
            [IO.File]::Delete($path)
        }
    }

    It 'FileAccessDenied comes of a file that nobody may read' -Skip:(-not $IsLinux) {
        $path = "$TestDrive/private.json"
        $road | Export-Road $path
        [IO.File]::SetUnixFileMode($path, 'None')

        # Root reads any file, unless its process gives up the right to.
        $launcher = (id -u) -eq 0 ? 'setpriv', '--bounding-set=-dac_override,-dac_read_search' : 'env'
        Assert-RefusedInNewProcess FileAccessDenied $launcher "Import-Road '$path'"
    }

    # The heap may have 128 MiB, and the densities of 16 lanes of 2 million cells take 244 MiB.
    It 'OutOfMemory comes of a grid that is larger than the heap' -Skip:$IsWindows {
        $command = 'New-Road (@(1) * 16) | Invoke-MacroSimulation -CellCount 2e6 -Duration 1e-9 -Output Summary'
        Assert-RefusedInNewProcess OutOfMemory 'env', 'DOTNET_GCHeapHardLimit=0x8000000' $command
    }
}

Describe 'The source' {
    BeforeAll {
        # The ids that a test file demands of a command: those given to an Assert-Refused, directly or from the Id of
        # its test's cases. An id in a comment, a title or any other text does not count.
        function Get-ProvokedIds([Management.Automation.Language.Ast] $Script) {
            foreach ($call in Find-Calls $Script 'Assert-Refused*') {
                $id = $call.CommandElements[1]
                if ($id -is [Management.Automation.Language.StringConstantExpressionAst]) {
                    $id.Value
                }
            }

            foreach ($test in (Find-Calls $Script It).Where({ (Find-Calls $_ Assert-Refused) -match '^\S+ \$Id ' })) {
                $cases = $test.FindAll({ $args[0] -is [Management.Automation.Language.HashtableAst] }, $false)
                $cases.KeyValuePairs.Where({ "$($_.Item1)" -eq 'Id' }).ForEach({ "$($_.Item2)".Trim("'") })
            }
        }

        function Find-Calls($Script, $Name) {
            $calls = $Script.FindAll({ $args[0] -is [Management.Automation.Language.CommandAst] }, $true)
            @($calls).Where({ $_.GetCommandName() -like $Name })
        }
    }

    It 'counts an id as provoked only where a test demands it of a command' {
        $sample = {
            # InComment
            It 'InTitle' { Assert-Refused Direct { 'InText' } }
            It 'uses its cases' -ForEach @(@{ Id = 'InCase' }) { Assert-Refused $Id { New-Road } }
            It 'does not use them' -ForEach @(@{ Id = 'InUnusedCase' }) { $Id }
        }
        Get-ProvokedIds $sample.Ast | Should -Be 'Direct', 'InCase'
    }

    It 'has no id that no test provokes' {
        $files = Get-ChildItem (Get-RepositoryPath src) -Recurse -Filter *.cs |
            Where-Object FullName -NotMatch '[\\/](bin|obj)[\\/]'
        $raising = '(?:InputException(?:\.Of)?|Limits\.Require)\(\s*"(\w+)"'
        $ids = [regex]::Matches(($files | Get-Content -Raw), $raising).ForEach({ $_.Groups[1].Value })

        $provoked = foreach ($file in Get-Item "$PSScriptRoot/../*/*.Tests.ps1") {
            Get-ProvokedIds ([scriptblock]::Create((Get-Content -Raw $file)).Ast)
        }

        # PublicSurfaceTests provokes each of these.
        $surface = Get-Content -Raw "$PSScriptRoot/../*/Cmdlets/PublicSurface.txt"
        $provoked += [regex]::Matches($surface, 'refuses \S+ with (\w+)').ForEach({ $_.Groups[1].Value })

        $ids | Should -Contain 'LaneOffRoad'
        $ids.Where({ $_ -cnotin $provoked }) | Sort-Object -Unique | Should -BeNullOrEmpty
    }
}

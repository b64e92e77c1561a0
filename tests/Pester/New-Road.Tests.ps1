BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'New-Road' {
    It 'has the paper''s defaults when normalised, and a freeway''s in real units' {
        $paper = New-Road -MaxSpeed 0.7, 1
        $real = New-Road -Units Metric -MaxSpeed 100
        $paper.Boundary, $paper.Lanes[0].SpeedLaw, $paper.Incentive | Should -Be 'Ring', 'Linear', 'Speed'
        $real.Boundary, $real.Lanes[0].SpeedLaw, $real.Incentive | Should -Be 'Open', 'Triangular', 'RelativeSpeed'
        $paper.MergeLength, $real.MergeLength | Should -Be 0, 0.3
        $real.Lanes[0].Capacity, $real.Lanes[0].JamDensity, $paper.MaxSpeed[1] | Should -Be 2000, 118, 1
    }

    It 'reads units in text' {
        $lengths = @{ Length = '1609.344m'; MergeLength = '528ft'; VehicleLength = '16.4ft'; SafetyDistance = '10ft' }
        $road = New-Road -Units US -MaxSpeed '96.56064 km/h', 70 @lengths
        $road.Length, $road.MaxSpeed[0], $road.MergeLength, $road.Lanes[0].JamDensity | Assert-Near 1, 60, 0.1, 200
    }

    # A script block is sampled at steps h of 1/1024, and straight lines between those miss a parabola by h²/4.
    It 'gives the <Law> law its formula' -ForEach @(
        @{ Law = 'Linear'; Options = @{}; Speeds = 0.9, 0.4 }
        @{ Law = 'Triangular'; Options = @{ Capacity = 0.2 }; Speeds = 1, (0.25 * 0.4 / 0.6) }
        @{ Law = 'Smulders'; Options = @{ Capacity = 0.16 }; Speeds = 0.9, (0.2 * 0.4 / 0.6) }
        @{
            Law     = 'Custom'
            Options = @{ SpeedCurve = { 1 - $_ * $_ } }
            Speeds  = 0.99, 0.64
            Within  = 1 / 4 / 1024 / 1024
        }
        @{ Law = 'Custom'; Options = @{ SpeedCurve = (0, 100), (24, 80), (120, 0) }; Speeds = 0.9, 0.4 }
    ) {
        $road = New-Road -MaxSpeed 1, 1 -Density 0.1, 0.6 -LaneChangeRate 0 -SpeedLaw $Law @Options
        ($road | Invoke-MacroSimulation -Duration 1).MeanSpeed | Assert-Near $Speeds -Within ($Within ?? 0)
    }

    It 'moves vehicles at the rate of <Name>' -ForEach @(
        @{ Name = 'the paper'; Options = @{}; Rate = 0.6 * (1 / (0.2 + 0.6 * 0.2) - 1) * 0.2 }
        @{ Name = 'a constant lambda'; Options = @{ Lambda = 0.5 }; Rate = 0.6 * 1 * 0.2 }
        @{
            Name    = 'the speed difference'
            Options = @{ LaneChangeModel = 'SpeedDifference' }
            Rate    = (0.8 - 0.14) * 0.8
        }
    ) {
        (New-Road -MaxSpeed 0.7, 1 -Density 0.8, 0.2 @Options | Invoke-MacroSimulation -Duration 0.001)[1].MeanDensity |
            Assert-Near (0.2 + 0.001 * $Rate) -Within 1e-12
    }

    It 'refuses <Command>' -ForEach @(
        @{ Id = 'InvalidDensity'; Command = { New-Road 1 -Density ([double]::NaN) } }
        @{ Id = 'InvalidDensity'; Command = { New-Road 1 -Density -0.1 } }
        @{ Id = 'InvalidDensity'; Command = { New-Road 100 -Units Metric -Density 119 } }
        @{ Id = 'InvalidMaxSpeed'; Command = { New-Road 0 } }
        @{ Id = 'InvalidLength'; Command = { New-Road 1 -Length ([double]::PositiveInfinity) } }
        @{ Id = 'InvalidLength'; Command = { New-Road 100 -Units Metric -Length 3parsecs } }
        @{ Id = 'InvalidLaneCount'; Command = { New-Road (1..17) } }
        @{ Id = 'LaneCountMismatch'; Command = { New-Road 1, 1, 1 -Density 0.1, 0.2 } }
        @{ Id = 'UnreachableCapacity'; Command = { New-Road 10 -Units Metric -Capacity 2000 } }
        @{ Id = 'UnreachableCapacity'; Command = { New-Road 100 -Units Metric -SpeedLaw Linear -Capacity 2000 } }
        @{ Id = 'UnreachableCapacity'; Command = { New-Road 1 -SpeedLaw Smulders -Capacity 0.3 } }
        @{ Id = 'UnitOnNormalizedRoad'; Command = { New-Road 1 -Length 2km } }
        @{ Id = 'InvalidVehicleLength'; Command = { New-Road 100 -Units Metric -VehicleLength 5 } }
        @{
            Id      = 'ConflictingSpacing'
            Command = { New-Road 100 -Units Metric -VehicleLength 5m -SafetyDistance 5m -JamDensity 150 }
        }
        @{ Id = 'SpeedCurveMismatch'; Command = { New-Road 1 -SpeedLaw Custom } }
        @{ Id = 'InvalidSpeedCurve'; Command = { New-Road 1 -SpeedCurve { 1 + $_ } } }
        @{ Id = 'InvalidSpeedCurve'; Command = { New-Road 1 -SpeedCurve { 1 - $_ / 2 } } }
        @{
            Id      = 'InvalidSpeedCurve'
            Command = { New-Road 1 -SpeedCurve (0, 1), (0.2, 1), (0.3, 0.3), (0.8, 0.3), (1, 0) }
        }
    ) {
        Assert-Refused $Id $Command
    }

    It 'survives <Name>' -ForEach @(
        @{
            Name = 'Export-Clixml'
            Run  = {
                $road | Export-Clixml "$TestDrive/road.xml"
                Import-Clixml "$TestDrive/road.xml" | Invoke-MacroSimulation -Output Summary
            }
        }
        @{
            Name = 'a job'
            Run  = {
                Start-Job {
                    Import-Module MultiLane
                    $using:road | Invoke-MacroSimulation -Output Summary
                } | Receive-Job -Wait -AutoRemoveJob
            }
        }
        @{
            Name = 'the way back from a job'
            Run  = {
                Start-Job {
                    Import-Module MultiLane
                    $using:road | Add-Detector 1
                } | Receive-Job -Wait -AutoRemoveJob | Invoke-MacroSimulation -Output Summary
            }
        }
        @{
            Name = 'parallel runspaces'
            Run  = {
                $road, $road, $road |
                    ForEach-Object -Parallel {
                        Import-Module MultiLane
                        $null = $_.Definition
                        $_ | Invoke-MacroSimulation -Output Summary
                    }
            }
        }
    ) {
        $road = New-ClosureRoad
        (& $Run).DelayHours | Sort-Object -Unique |
            Should -Be ($road | Invoke-MacroSimulation -Output Summary).DelayHours
    }
}

Describe 'The view of a road' {
    It 'shows only properties, with their values' {
        $road = New-Road 60, 70 -Units US -Capacity 1900, 2100 -Start 140 -Direction Decreasing -Name West |
            Set-RoadDemand -Flow 2000 | Set-RoadDensity -Steady
        $text = $road | Out-String -Width 80
        $names = [regex]::Matches($text, '(?m)^(\w+) +:').ForEach({ $_.Groups[1].Value })
        $names.Where({ $null -eq $road.$_ }) | Should -BeNullOrEmpty
        $text | Should -Match '(?s)End +: 130 mi.*Direction +: Decreasing.*1900, 2100 veh/h.*StartsSteady +: True'
        "$($road.Capacity) $($road.SpeedLaw)" | Should -Be '1900 2100 Triangular Triangular'
    }
}

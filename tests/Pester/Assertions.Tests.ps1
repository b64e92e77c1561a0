# The Assert- commands.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $summary = New-ClosureRoad | Invoke-MacroSimulation -Duration 3h -Output Summary
}

Describe 'The assertions' {
    It 'pass their input on when it holds' {
        $summary | Assert-QueueWithin 7km -PassThru | Assert-DelayWithin 11 -MaxDelayHours 700 -PassThru |
            Assert-VehicleConservation -PassThru | Should -Be $summary
        Get-RoadScenario Consistency1 | Invoke-MacroSimulation -SampleInterval 10 |
            Assert-VehicleConservation -PassThru | Assert-EquilibriumClass C, D -PassThru | Should -HaveCount 22
    }

    It 'say where and when: <Message>' -ForEach @(
        @{
            Message = '*at most 5 km*6.4* km long at 1:29:5*tail at position 9.6 km*Because of the tunnel'
            Command = { $summary | Assert-QueueWithin 5 -Because 'of the tunnel' }
        }
        @{ Message = '*more than 5 min*departs at 1:10:00 loses 9.9*'; Command = { $summary | Assert-DelayWithin 5 } }
        @{ Message = '*at most 600 veh-h*666*'; Command = { $summary | Assert-DelayWithin -MaxDelayHours 600 } }
        @{
            Message = '*at 3:00:00*a difference of -960*'
            Command = {
                $summary | Select-Object *, @{ n = 'VehiclesOnRoad'; e = { 0 } } -ExcludeProperty VehiclesOnRoad |
                    Assert-VehicleConservation
            }
        }
        @{
            Message = '*class A in lanes 1 and 2 at time 100*(0.7, 0.5) has class C*'
            Command = { Get-RoadScenario Consistency1 | Invoke-MacroSimulation | Assert-EquilibriumClass A }
        }
        @{
            Message = '*starts at 1:00:00 in lane 3 from 8 to 9 km*'
            Command = {
                New-Freeway -Flow 4500 | Find-ClosureWindow -Lane 3 -From 8 -To 9 -WorkDuration 1h |
                    Assert-QueueWithin 1
            }
        }
        @{
            Message = '*unknown: it reached the road''s entry*'
            Command = { New-Freeway 2 5000 | Invoke-MacroSimulation -Output Result | Assert-QueueWithin 100 }
        }
        @{ Message = '*nothing came down the pipeline*'; Command = { @() | Assert-QueueWithin 1 } }
    ) {
        $Command | Should -Throw -ErrorId 'AssertionFailed,*' -ExpectedMessage $Message
    }

    It 'pass and fail tests under <_>' -ForEach 'PesterVersion', 'OldestPesterVersion' {
        $night = Get-RepositoryPath examples/Closure.Tests.ps1
        $text = (Get-Content -Raw $night).Replace('$PSScriptRoot', "'$(Get-RepositoryPath examples)'")
        $rush = New-TestFile $text.Replace('02 19:00', '02 15:00') -Name Rush.Tests.ps1
        $pester = Get-PesterManifest $_
        $job = Start-Job {
            $WarningPreference = 'SilentlyContinue'
            Import-Module $using:pester
            foreach ($file in $using:night, $using:rush) {
                $run = Invoke-Pester $file -PassThru -Output None
                $run.PassedCount, $run.FailedCount
            }
        }
        $counts = $job | Receive-Job -Wait -AutoRemoveJob
        $counts | Should -Be 3, 0, 1, 2
    }
}

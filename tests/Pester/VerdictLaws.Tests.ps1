# The five laws that every verdict obeys, on random corridors with ramps, lane drops, detours, trucks and breakdown.

BeforeDiscovery {
    $LawSeeds = 1..(6 * [int]($env:MULTILANE_SEED_FACTOR ?? 1))
}

BeforeAll {
    . $PSScriptRoot/Support.ps1
    . $PSScriptRoot/Planning.ps1
    . $PSScriptRoot/Corridors.ps1

    function Assert-NoBetter($Worse, $Than, [string] $Change) {
        $Worse.Count | Should -Be $Than.Count
        $better = (0..($Worse.Count - 1)).Where({ $Worse[$_].Acceptable -and -not $Than[$_].Acceptable })
        $better | Should -BeNullOrEmpty -Because "$Change must make no start acceptable"
    }

    # The verdict of a full run of the rows' closures, which shares no search with the planner.
    function Get-RunVerdict($Corridor, $Rows) {
        $plan = $Rows | Add-LaneClosure -Road (New-Corridor $Corridor)
        $plan | Invoke-MacroSimulation -Output Result | Get-PageVerdict $Corridor.Limits
    }
}

Describe 'The random corridors' {
    It 'have every feature, and both verdicts' {
        $corridors = (1..6).ForEach({ Get-RandomCorridor $_ })
        foreach ($feature in 'Trucks', 'Drop', 'Exits', 'Entries', 'LaneEnds', 'Detour') {
            $corridors.Where({ $_[$feature] }) | Should -Not -BeNullOrEmpty -Because $feature
        }
        $rows = $corridors.ForEach({ Find-CorridorWindow $_ })
        $rows.Where({ $_.Acceptable }).Count | Should -BeGreaterThan ($rows.Count / 5)
        $rows.Where({ -not $_.Acceptable }).Count | Should -BeGreaterThan ($rows.Count / 5)
    }
}

Describe 'On corridor <_>' -ForEach $LawSeeds {
    BeforeAll {
        $seed = $_
        $corridor = Get-RandomCorridor $seed
        $windows = Find-CorridorWindow $corridor
        $chart = Get-CorridorChart $corridor
    }

    It 'a worse road never gets a better verdict' {
        $lanes = $corridor.Lanes
        $worse = @{
            'more traffic'     = Find-CorridorWindow $corridor -Growth 1.06
            'more trucks'      = Find-CorridorWindow (Copy-Corridor $corridor @{ Trucks = $corridor.Trucks + 0.08 })
            'a larger drop'    = Find-CorridorWindow (Copy-Corridor $corridor @{ Drop = $corridor.Drop + 0.06 })
            'a longer shift'   = Find-CorridorWindow (Copy-Corridor $corridor @{ Hours = $corridor.Hours + 1 })
            'less capacity'    = Find-CorridorWindow $corridor @{ Capacity = 0.9 * $windows[0].Capacity }
            'much less'        = Find-CorridorWindow $corridor @{ Capacity = 0.6 * $windows[0].Capacity }
            'another shut lane' = Find-CorridorWindow $corridor @{ Lane = ($lanes - 1), $lanes }
        }
        $worse.Keys.ForEach({ Assert-NoBetter $worse[$_] -Than $windows -Change $_ })
    }

    It 'road that carries no queue changes nothing' {
        $longer = Find-CorridorWindow (Copy-Corridor $corridor @{ Start = -9; End = 17 })
        $fitting = (0..($windows.Count - 1)).Where({ -not $windows[$_].QueueReachedEntry })
        "$($longer[$fitting].Acceptable)" | Should -Be "$($windows[$fitting].Acceptable)"
    }

    It 'any part of the chart is safe' {
        $random = [Random]::new($seed)
        foreach ($trial in 1..3) {
            # The first trial is the whole chart. The others keep each hour whole, shut fewer lanes, or leave it out.
            $part = foreach ($row in $chart | Where-Object LanesClosed) {
                $closed = $trial -eq 1 -or $random.Next(2) ? $row.LanesClosed : $random.Next($row.LanesClosed)
                $row | Select-Object * -ExcludeProperty Lane, LanesClosed |
                    Add-Member -PassThru -NotePropertyMembers @{
                        LanesClosed = $closed
                        Lane        = @($row.Lane | Select-Object -Last $closed)
                    }
            }
            $plan = $part | Add-LaneClosure -Road (New-Corridor $corridor) -Barrier Cones
            $page = $plan | Invoke-MacroSimulation -Output Result | Get-PageVerdict $corridor.Limits
            $page.Verdict | Should -Not -Be Broken -Because "$($page.Text) Lanes: $($part.LanesClosed)"
        }
    }

    It 'each acceptable start and nightly window holds in a run of its own' {
        $closest = $windows | Where-Object Acceptable | Sort-Object AddedDelayHours -Bottom 1
        $nights = Get-CorridorChart $corridor @{ Nightly = $true }
        foreach ($row in @($closest) + @($nights) | Where-Object { $_ }) {
            $page = Get-RunVerdict $corridor $row
            $page.Verdict | Should -Not -Be Broken -Because $page.Text
        }
    }

    It 'a page judges an edited chart as it stands' {
        $edited = Get-CorridorChart $corridor
        $busiest = $edited | Sort-Object { $corridor.Flows[$_.Hour] } -Descending -Top 1
        $busiest.LanesClosed = $corridor.Lanes - 1
        $busiest.Lane = [int[]](2..$corridor.Lanes)

        $run = $edited | Add-LaneClosure -Road (New-Corridor $corridor) -Barrier Cones |
            Invoke-MacroSimulation -Output Result | Get-PageVerdict $corridor.Limits
        $allowed = $run.Verdict -eq 'Broken' ? 'Broken' : 'Holds', 'Broken', 'Unknown'
        ($edited | Get-PageVerdict).Verdict | Should -BeIn $allowed
    }

    It 'work is blamed for what it adds, and gets no credit' {
        $usual = New-Corridor $corridor | Invoke-MacroSimulation -Output Summary
        foreach ($row in $windows) {
            $costs = $row.Cost, $row.CarCost, $row.TruckCost, $row.DetourTimeCost, $row.DetourDistanceCost
            $added = $row.AddedDelayHours, $row.AddedQueueLength, $row.AddedDelayMinutes, $row.VehiclesDiverted
            ($costs + $added).Where({ $_ -lt 0 }) | Should -BeNullOrEmpty

            # A queue or a trip that is worse than any of the road's own is judged whole.
            if ($row.MaxQueueLength -gt $usual.MaxQueueLength + 0.2) {
                $row.JudgedQueueLength | Should -BeGreaterOrEqual $row.MaxQueueLength
            }
            if ($row.MaxDelayMinutes -gt $usual.MaxDelayMinutes + 0.5) {
                $row.JudgedDelayMinutes | Should -BeGreaterOrEqual $row.MaxDelayMinutes
            }
        }
    }

    It 'work that holds nobody up is acceptable, whatever queues the road has further on' {
        $roomy = Copy-Corridor $corridor @{ LaneEnds = $true; Detour = $null; Exits = @() }
        $roomy.Limits = @{ MaxQueueLength = 0.3 }
        $roomy.Flows = $corridor.Flows.ForEach({ $_ * 0.7 })
        $roomy.Entries = @(@{ At = 10; Flow = 1500 })
        $rows = Find-CorridorWindow $roomy @{ From = 0.5; To = 1; WorkDuration = '1h'; LatestStart = '1h' }
        $rows.Where({ -not $_.Acceptable -and -not $_.QueueReachedEntry }) | Should -BeNullOrEmpty
    }
}

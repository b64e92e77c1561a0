BeforeAll { . "$PSScriptRoot/Support.ps1" }

Describe 'Get-WorkZoneCapacity' {
    It 'discharges <Expected> for <Lanes> <Options.Keys>' -ForEach @(
        @{ Lanes = 3, 2; Options = @{}; Expected = 1977.5 }
        @{ Lanes = 2, 1; Options = @{}; Expected = 1785 }
        @{ Lanes = 4, 1; Options = @{}; Expected = 1785 }
        @{
            Lanes    = 2, 1
            Options  = @{ Barrier = 'Drums'; Area = 'Rural'; Night = $true; LateralClearance = 2 }
            Expected = 1785 - 194 - 179 - 59 + 18
        }
        @{ Lanes = 2, 1; Options = @{ LateralClearance = '3.048m' }; Expected = 1785 + 90 }
        @{ Lanes = 2, 1; Options = @{ HeavyVehicleShare = 0.1; HeavyVehicleEquivalent = 3 }; Expected = 1785 / 1.2 }
    ) {
        $zone = Get-WorkZoneCapacity @Lanes @Options
        $zone.QueueDischarge, $zone.Capacity | Assert-Near $Expected, ($Expected / 0.866)
    }

    It 'never exceeds the lane''s own capacity' {
        (Get-WorkZoneCapacity 3 2 -LaneCapacity 2000).Capacity | Should -Be 2000
    }

    It 'refuses impossible lanes and shares' {
        Assert-Refused InvalidOpenLanes { Get-WorkZoneCapacity 2 3 }
        Assert-Refused InvalidHeavyVehicleShare { Get-WorkZoneCapacity 2 1 -HeavyVehicleShare 10 }
    }
}

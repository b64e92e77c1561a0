BeforeAll {
    . "$PSScriptRoot/Support.ps1"
    $path = "$PSScriptRoot/Fixtures/formats/one-bad-loop.csv"
    $sound = (Get-Content $path) -notlike 'B,*'
}

Describe 'Measure-SpeedLaw' {
    It 'leaves out a station that reads twice the speed' {
        $fit = Import-DetectorData $path | Measure-SpeedLaw -WarningVariable warned

        # The made-up free speeds are 59, 60 and 61.
        $fit.MaxSpeed | Assert-Near 60 -Within 1
        $fit.PointCount | Should -Be 26
        "$warned" | Should -BeLike 'Station B in lane 1 is left out*speed of 124 mph against 60 mph*'
    }

    It 'leaves out a station that counts too many' {
        $rows = Import-DetectorData (New-TestFile ($sound + 'B,06:00,1,400,60', 'B,06:05,1,410,60'))
        $fit = $rows | Measure-SpeedLaw -WarningVariable warned
        $fit.Capacity | Should -Be ($rows.Where({ $_.Detector -eq 'A' }) | Measure-SpeedLaw).Capacity
        "$warned" | Should -BeLike 'Station B in lane 1 is left out*flow of 4,920 veh/h*'
    }

    It 'keeps the only station that saw free flow' {
        $rows = Import-DetectorData (New-TestFile ($sound + 'B,06:00,1,100,15', 'B,06:05,1,95,13'))
        ($rows | Measure-SpeedLaw -WarningVariable warned).PointCount | Should -Be 28
        $warned | Should -BeNullOrEmpty
    }

    It 'suspects <Cause>' -ForEach @(
        @{ Factor = 1.609344; Units = 'US'; Cause = 'km/h read as mph' }
        @{ Factor = 0.44704; Units = 'Metric'; Cause = 'm/s' }
    ) {
        $table = $sound | ConvertFrom-Csv |
            Select-Object time, count, @{ n = 'speed'; e = { $Factor * $_.speed_mph } }
        Get-Warnings { $table | Import-DetectorData -Units $Units | Measure-SpeedLaw } |
            Should -BeLike "*is no freeway's*$Cause*"
    }
}

BeforeAll {
    . "$PSScriptRoot/../Pester/Support.ps1"

    $sweep = @{
        Parameter   = [ordered]@{ Flow = 3000, 4800, -1; Label = 'plain', "it's `$(touch injected) `"quoted`"" }
        ScriptBlock = { New-ClosureRoad -Flow $Flow }
        Model       = 'Macro', 'Micro'
        Duration    = '2h'
        ErrorAction = 'SilentlyContinue'
    }

    function Wait-Until([scriptblock] $Condition) {
        foreach ($try in 1..600) {
            $found = & $Condition
            if ($found) {
                return $found
            }
            Start-Sleep -Milliseconds 100
        }
        throw "Gave up waiting for: $Condition"
    }

    # Cases that take some seconds each, so that a task can be caught running.
    function Start-SlowSweep([string] $Path, [string] $Duration) {
        $shell = [powershell]::Create().AddScript({
                param($Module, $Path, $Duration)
                Import-Module $Module
                New-Road -Units Metric -Length 30 -MaxSpeed 90, 100, 110 | Set-RoadDemand -Flow 4000 |
                    Invoke-SimulationSweep -Model Micro -Seed 1, 2 -Duration $Duration -Path $Path -Engine Slurm
            }).AddArgument((Get-Module MultiLane).ModuleBase).AddArgument($Path).AddArgument($Duration)
        @{ Shell = $shell; Running = $shell.BeginInvoke() }
    }
}

Describe 'Invoke-SimulationSweep -Engine Slurm' {
    It 'gives the local rows and errors, within the array limit, from a folder with an awkward name' {
        $path = Join-Path $TestDrive "it's `$(touch injected) 50%a; x"
        $local = Invoke-SimulationSweep @sweep -ErrorVariable localErrors
        $slurm = @{ Engine = 'Slurm'; Path = $path; ChunkSize = 1; SlurmOption = '--time=5', '--comment=a b' }
        $remote = Invoke-SimulationSweep @sweep @slurm -ErrorVariable remoteErrors

        $remote.Count | Should -Be 8
        $remote | ConvertTo-Csv | Should -Be ($local | ConvertTo-Csv)
        $remoteErrors.Where({ $_.FullyQualifiedErrorId -like '*InvokeSimulationSweep*' }).Exception.Message |
            Should -Be $localErrors.Where({
                $_.FullyQualifiedErrorId -like '*InvokeSimulationSweep*'
            }).Exception.Message
        (Get-ChildItem -LiteralPath $path -Recurse -Filter 'chunk-*').Count | Should -Be 4
        Get-ChildItem $TestDrive -Recurse -Filter injected | Should -BeNullOrEmpty
        scontrol show job | Out-String | Should -Match 'Comment=a b'
    }

    It 'submits the cases of a killed task again' {
        $slow = Start-SlowSweep "$TestDrive/killed" '2d'
        $task = Wait-Until { squeue --noheader --states=RUNNING --format=%i | Select-Object -First 1 }
        scancel $task

        $rows = $slow.Shell.EndInvoke($slow.Running)

        $rows.Case | Should -Be 1, 2
        $rows.VehiclesEntered | Should -Be 192000, 192000
        "$($slow.Shell.Streams.Warning)" | Should -Match 'left 1 case unfinished'
    }

    It 'cancels the job on Ctrl+C' {
        $slow = Start-SlowSweep "$TestDrive/stopped" '3000d'
        $task = Wait-Until { squeue --noheader --states=RUNNING --format=%i | Select-Object -First 1 }

        $slow.Shell.Stop()

        Wait-Until { -not (squeue --noheader) } | Should -BeTrue
        scontrol show job $task | Out-String | Should -Match 'JobState=CANCELLED'
    }

    It 'reports the cases that no try finishes' {
        $broken = @{ Engine = 'Slurm'; Path = "$TestDrive/broken"; PowerShellPath = '/bin/false'; RetryCount = 1 }
        $null = New-ClosureRoad | Invoke-SimulationSweep @broken -ErrorVariable failed -ErrorAction SilentlyContinue
        $failed.FullyQualifiedErrorId | Should -BeLike 'SlurmTaskFailed,*'
        (Get-ChildItem "$TestDrive/broken/slurm").Count | Should -Be 2
    }

    It 'passes on what sbatch says of a bad option' {
        $refused = @{ Engine = 'Slurm'; Path = "$TestDrive/refused"; SlurmOption = '--partition=none' }
        Assert-Refused SlurmRefused { New-ClosureRoad | Invoke-SimulationSweep @refused } '*invalid partition*'
    }
}

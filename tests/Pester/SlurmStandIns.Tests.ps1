# What one local node cannot show: other clusters, a slow controller, and a session that died.

Describe 'A sweep on Slurm' -Skip:(-not $IsLinux) {
    BeforeAll {
        . "$PSScriptRoot/Support.ps1"

        $programs = New-Item -ItemType Directory "$TestDrive/bin"
        foreach ($name in 'sbatch', 'squeue', 'scontrol', 'scancel') {
            Copy-Item "$PSScriptRoot/SlurmStandIns/slurm.sh" "$programs/$name"
            chmod +x "$programs/$name"
        }
        $pathBefore = $env:PATH
        $env:PATH = "${programs}:$pathBefore"
        $cases = @{ Road = New-Road 0.7, 1 -Density 0.3, 0.1; Model = 'Micro'; Seed = 1..3; Duration = 1 }
        $local = (Invoke-SimulationSweep @cases).MeanDensity1

        function Get-Calls($Program) {
            @(Get-Content "$env:STAND_IN/calls") -like "$Program *"
        }

        function Assert-RunsOnce([hashtable] $With = @{}, $Submissions = 1) {
            (Invoke-SimulationSweep @sweep @With -ErrorAction Stop).MeanDensity1 | Should -Be $local
            Get-Calls sbatch | Should -HaveCount $Submissions
        }

        # Leaves a waiting job and its stored id, as a session does that is killed.
        function Start-Orphan {
            New-Item "$env:STAND_IN/hold"
            $shell = [powershell]::Create().AddScript('param($Sweep) Invoke-SimulationSweep @Sweep').AddArgument($sweep)
            $null = $shell.BeginInvoke()
            for ($waits = 0; -not (Test-Path "$env:STAND_IN/seen") -and $waits -lt 1200; $waits++) {
                Start-Sleep -Milliseconds 100
            }
            Copy-Item "$env:STAND_IN/job" "$env:STAND_IN/kept"
            $shell.Stop()
            $shell.Dispose()
            Move-Item "$env:STAND_IN/kept" "$env:STAND_IN/job"
            Remove-Item "$env:STAND_IN/hold", "$env:STAND_IN/seen"
        }
    }

    BeforeEach {
        $env:STAND_IN = New-Item -ItemType Directory "$TestDrive/$(New-Guid)"
        Set-Content "$env:STAND_IN/config" 'MaxArraySize            = 1001'
        $sweep = $cases + @{ Engine = 'Slurm'; Path = "$env:STAND_IN/sweep"; ChunkSize = 3 }
    }

    AfterEach { $env:SQUEUE_PARTITION = $env:SQUEUE_STATES = $null }

    AfterAll {
        $env:PATH = $pathBefore
        $env:STAND_IN = $null
    }

    It 'follows its job to the cluster that took it' {
        Assert-RunsOnce @{ SlurmOption = '--clusters=near,far' }
        Get-Calls scontrol | Should -Be 'scontrol --clusters=near show config', 'scontrol --clusters=far show config'
    }

    It 'sees its job through the filters of squeue' {
        $env:SQUEUE_PARTITION = 'other'
        $env:SQUEUE_STATES = 'completed'
        Assert-RunsOnce
    }

    It 'learns its job''s id in spite of <_>' -ForEach '--quiet', '-Qv' {
        Assert-RunsOnce @{ SlurmOption = $_ }
    }

    It 'submits again after a time-out that lost the job' {
        New-Item "$env:STAND_IN/lose"
        Assert-RunsOnce -Submissions 2
    }

    It 'finds the job after a time-out that did not' {
        New-Item "$env:STAND_IN/swallow"
        Assert-RunsOnce @{ SlurmOption = '--clusters=near,far' }
    }

    # The pauses between the tries take 31 s.
    It 'warns once of a controller that never answers, and gives up after five tries' {
        New-Item "$env:STAND_IN/down"
        Get-Warnings { Assert-Refused SlurmUnreachable { Invoke-SimulationSweep @sweep } '*5 tries*' } |
            Should -Match '^Slurm''s controller did not answer[^\n]*$'
        Get-Calls sbatch | Should -HaveCount 5
    }

    It 'fits max_array_tasks, and throttles the array' {
        Add-Content "$env:STAND_IN/config" 'SchedulerParameters     = bf_continue,max_array_tasks=2'
        $sweep.ChunkSize = 1
        Assert-RunsOnce @{ ThrottleLimit = 1 }
        Get-Calls sbatch | Should -BeLike '* --array=0-1%1 *'
        Assert-Refused InvalidThrottleLimit { Invoke-SimulationSweep @sweep -ThrottleLimit 0 }
    }

    It 'joins a live job' {
        Start-Orphan
        Assert-RunsOnce
    }

    It 'forgets a job once it has ended' {
        Assert-RunsOnce
        Get-ChildItem $sweep.Path -Recurse -Filter job.json | Should -BeNullOrEmpty
    }

    It 'does not wait for the job of the folder that it was copied from' {
        Start-Orphan
        Copy-Item $sweep.Path "$env:STAND_IN/copy" -Recurse
        $sweep.Path = "$env:STAND_IN/copy"
        Assert-RunsOnce -Submissions 2
        Get-ChildItem "$env:STAND_IN/sweep/results" | Should -BeNullOrEmpty
    }

    It 'does nothing under -WhatIf' {
        Invoke-SimulationSweep @sweep -WhatIf | Should -BeNullOrEmpty
        (Get-ChildItem $env:STAND_IN).Name | Should -Be config
    }
}

BeforeDiscovery {
    Import-Module MultiLane
    $root = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
    $commands = (Get-Command -Module MultiLane).Name
    $pages = Get-Item "$root/README.md", "$root/docs/*.md", "$root/docs/commands/about_MultiLane.md"
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Get-OwnParameters($Command) {
        $Command.Parameters.Keys.Where({ $_ -notin [Management.Automation.PSCmdlet]::CommonParameters })
    }
}

Describe 'The help of <_>' -ForEach $commands {
    BeforeAll {
        $command = Get-Command $_
        $help = Get-Help $_ -Full
    }

    It 'has a synopsis, a description, outputs and every parameter' {
        $help.Synopsis | Should -Match '^[A-Z]\w+s .*\.$'
        $help.Description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.description.Text | Should -Not -BeNullOrEmpty
        foreach ($name in Get-OwnParameters $command) {
            @($help.parameters.parameter).Where({ $_.name -eq $name }).description.Text |
                Should -Not -BeNullOrEmpty -Because "-$name needs help"
        }
    }

    It 'lists just the command''s parameters on its page' {
        $section = ((Get-Content -Raw (Get-RepositoryPath "docs/commands/$command.md")) -split '(?m)^## ')[1]
        $firstColumn = $section -replace '(?m)^(\|[^|]*)\|.*$', '$1'
        $listed = [regex]::Matches($firstColumn, '`-(\w+)`').ForEach({ $_.Groups[1].Value })
        $listed | Sort-Object | Should -Be (Get-OwnParameters $command | Sort-Object)
    }

    It 'has examples that run' {
        $help.examples.example.code | Should -Match $command.Name
        foreach ($code in $help.examples.example.code) {
            { Invoke-InEmptyFolder ([scriptblock]::Create($code)) | Out-String } | Should -Not -Throw
        }
    }
}

Describe 'The documentation' {
    It 'has about_MultiLane' {
        Get-Help about_MultiLane | Out-String | Should -Match 'simulates freeway traffic'
    }

    # A block marked pwsh needs a cluster or data that the project does not ship, so it is only parsed.
    It 'has snippets that run, in order, in <_.Name>' -ForEach $pages {
        $text = Get-Content -Raw $_
        $blocks = [regex]::Matches($text, '(?s)```(powershell|pwsh)\n(.*?)```')
        { $blocks.ForEach({ [scriptblock]::Create($_.Groups[2].Value) }) } | Should -Not -Throw
        $runnable = $blocks.Where({ $_.Groups[1].Value -eq 'powershell' }).ForEach({ $_.Groups[2].Value })
        { Invoke-InEmptyFolder ([scriptblock]::Create($runnable -join "`n")) | Out-String } | Should -Not -Throw
        foreach ($link in [regex]::Matches($text, '\]\((?!https?:|#)([^)#]+)')) {
            Join-Path $_.DirectoryName $link.Groups[1].Value | Should -Exist
        }
    }

    It 'has scripts in the README that give no warning' {
        $blocks = [regex]::Matches((Get-Content -Raw (Get-RepositoryPath README.md)), '(?s)```powershell\n(.*?)```')
        $blocks | Should -Not -BeNullOrEmpty
        $script = [scriptblock]::Create($blocks.ForEach({ $_.Groups[1].Value }) -join "`n")
        Get-Warnings { Invoke-InEmptyFolder $script } | Should -BeNullOrEmpty
    }

    It 'completes <Typed> with Tab' -ForEach @(
        @{ Typed = 'Get-RoadScenario Lane'; Expected = 'LaneClosure1', 'LaneClosure2' }
        @{ Typed = 'Invoke-MacroSimulation -Output S'; Expected = 'Summary' }
        @{ Typed = 'New-Road -SpeedLaw T'; Expected = 'Triangular' }
        @{ Typed = 'Import-TrafficDemand -TimeZone Chicago'; Expected = 'America/Chicago' }
    ) {
        (TabExpansion2 $Typed).CompletionMatches.CompletionText | Should -Be $Expected
    }

    It 'shows units in the default views' {
        New-ClosureRoad | Invoke-MacroSimulation -Duration 3h -Output Summary | Out-String |
            Should -Match '666\.7 veh-h'
        New-ClosureRoad | Invoke-MacroSimulation | Out-String -Width 100 |
            Should -Match '(?s)veh/km a lane.*MeanDensity.*2:30:00'
    }
}

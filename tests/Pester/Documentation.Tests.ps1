BeforeDiscovery {
    Import-Module MultiLane
    $root = [IO.Path]::GetFullPath("$PSScriptRoot/../..")
    $commands = (Get-Command -Module MultiLane).Name
    $pages = @(Get-Item "$root/README.md") + (Get-ChildItem "$root/docs" -Filter *.md) + (Get-Item "$root/docs/commands/about_MultiLane.md")
    $scripts = Get-ChildItem "$root/examples" -Filter *.ps1 | Where-Object Name -NotLike *.Tests.ps1
}

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    function Invoke-InEmptyFolder([scriptblock] $Command) {
        $ErrorActionPreference = 'Stop'
        Push-Location (New-Item -ItemType Directory "$TestDrive/$(New-Guid)")
        try { & $Command | Out-String } finally { Pop-Location }
    }
}

Describe 'The help of <_>' -ForEach $commands {
    BeforeAll { $command, $help = (Get-Command $_), (Get-Help $_ -Full) }

    It 'has a synopsis, a description, outputs and every parameter' {
        $help.Synopsis | Should -Match '^[A-Z]\w+s .*\.$'
        $help.Description.Text | Should -Not -BeNullOrEmpty
        $help.returnValues.returnValue.description.Text | Should -Not -BeNullOrEmpty
        foreach ($name in $command.Parameters.Keys.Where({ $_ -notin [Management.Automation.PSCmdlet]::CommonParameters })) {
            @($help.parameters.parameter).Where({ $_.name -eq $name }).description.Text | Should -Not -BeNullOrEmpty -Because "-$name needs help"
        }
    }

    It 'lists just the command''s parameters on its page' {
        $section = ((Get-Content -Raw (Get-RepositoryPath "docs/commands/$command.md")) -split '(?m)^## ')[1]
        $listed = [regex]::Matches(($section -replace '(?m)^(\|[^|]*)\|.*$', '$1'), '`-(\w+)`').ForEach({ $_.Groups[1].Value })
        $listed | Sort-Object | Should -Be ($command.Parameters.Keys.Where({ $_ -notin [Management.Automation.PSCmdlet]::CommonParameters }) | Sort-Object)
    }

    It 'has examples that run' {
        $help.examples.example.code | Should -Match $command.Name
        foreach ($code in $help.examples.example.code) {
            { Invoke-InEmptyFolder ([scriptblock]::Create($code)) } | Should -Not -Throw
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
        { Invoke-InEmptyFolder ([scriptblock]::Create($blocks.Where({ $_.Groups[1].Value -eq 'powershell' }).ForEach({ $_.Groups[2].Value }) -join "`n")) } | Should -Not -Throw
        foreach ($link in [regex]::Matches($text, '\]\((?!https?:|#)([^)#]+)')) {
            Join-Path $_.DirectoryName $link.Groups[1].Value | Should -Exist
        }
    }

    It 'has the example <_.Name>, which runs' -ForEach $scripts {
        $script = $_.FullName
        $options = $_.BaseName -eq 'Invoke-PaperExperiments' ? @{ Runs = 4 } : @{}
        Invoke-InEmptyFolder { & $script @options } | Should -Match '\d'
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
        New-ClosureRoad | Invoke-MacroSimulation -Duration 3h -Output Summary | Out-String | Should -Match '666\.\d veh-h'
        New-ClosureRoad | Invoke-MacroSimulation | Out-String -Width 100 | Should -Match '(?s)veh/km a lane.*MeanDensity.*2:30:00'
    }
}

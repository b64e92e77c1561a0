# Users' text stays text, and their files keep what they had.

BeforeAll {
    . "$PSScriptRoot/Support.ps1"

    # A title, a colour by its 8-bit code, a return to the line's start, and a reversal of the text.
    $name = "a`e]0;x`a`u{9B}31m`rb`u{202E}c"
    $active = '[\x00-\x09\x0B-\x1F\x7F-\x9F\u202E]'
    $named = New-Road 100, 100 -Units Metric -Name $name | Set-RoadDemand 3000 | Add-Detector 1 -Name $name |
        Add-LaneClosure 2 -From 8 -To 9

    function Get-Failure([scriptblock] $Command) {
        "$($Command | Should -Throw -PassThru)"
    }
}

Describe 'No control character reaches the terminal from' {
    It '<Source>' -ForEach @(
        @{ Source = 'a road'; Text = { $named | Out-String -Stream } }
        @{ Source = 'a sketch'; Text = { $named | Show-Road } }
        @{ Source = 'detector rows'; Text = { $named | Invoke-MacroSimulation -Output Detector | Out-String -Stream } }
        @{
            Source = 'a sweep'
            Text   = { Invoke-SimulationSweep @{ Label = $name } { $named } | Out-String -Stream -Width 200 }
        }
        @{ Source = 'an error'; Text = { Get-Failure { Add-OnRamp $name -Flow 1 -Road $named } } }
        @{
            Source = 'an assertion'
            Text   = { Get-Failure { $named | Invoke-MacroSimulation -Output Result | Assert-QueueWithin 0 } }
        }
        @{
            Source = 'a warning'
            Text   = {
                $table = [pscustomobject]@{ $name = '03/04/2026' }
                Get-Warnings { Invoke-SimulationSweep $table { New-Road 1 } -Duration 0.1 }
            }
        }
        @{
            Source = 'the details of a warning'
            Text   = {
                $rows = $named | Invoke-MacroSimulation -Output Detector | Select-Object *
                Get-Details { $rows + ($rows[0] | Select-Object -ExcludeProperty Position) | Measure-Queue }
            }
        }
    ) {
        $lines = & $Text
        "$lines" | Should -BeLike '*a ]0;x *'
        "$lines" | Should -Not -Match $active
    }
}

Describe '-OutFile' {
    It 'writes <Name> as <Written>' -ForEach @(
        @{ Name = '=1+1'; Written = "'=1+1" }
        @{ Name = 'a;=1+1;@b'; Written = "a;'=1+1;'@b" }
        @{ Name = 'a; "=1'; Written = "a;' `"=1" }
        @{ Name = "a`n-1"; Written = "a`n'-1" }
        @{ Name = 'I-94; exit=3'; Written = 'I-94; exit=3' }
    ) {
        New-Freeway | Add-Detector 1 -Name $Name |
            Invoke-MacroSimulation -Output Detector -OutFile "$TestDrive/rows.csv" -Force
        (Import-Csv "$TestDrive/rows.csv")[0].Detector | Should -BeExactly $Written
    }
}

Describe 'A file that is replaced' -Skip:$IsWindows {
    BeforeEach { $folder = New-Item -ItemType Directory "$TestDrive/$(New-Guid)" }

    It 'keeps the permissions <_>' -ForEach '600', '664' {
        $file = New-Item "$folder/road.json"
        chmod $_ $file
        $before = (Get-Item $file).UnixFileMode
        New-Freeway | Export-Road $file -Force
        (Get-Item $file).UnixFileMode | Should -Be $before
        (Import-Road $file).Length | Should -Be 10
    }

    It 'is the one that a link leads to, also out of a linked folder' {
        $null = New-Item -ItemType Directory "$folder/real/inner"
        $target = New-Item "$folder/real/road.json"
        ln -s real/inner "$folder/short"
        ln -s ../road.json "$folder/real/inner/link.json"
        New-Freeway | Export-Road "$folder/short/link.json" -Force
        (Get-Item "$folder/real/inner/link.json").LinkTarget | Should -Be '../road.json'
        (Import-Road $target).Length | Should -Be 10
    }

    It 'is not a link that leads in a circle' {
        ln -s loop.json "$folder/loop.json"
        Assert-Refused CannotWrite { New-Freeway | Export-Road "$folder/loop.json" -Force } '*circle*'
    }
}

Describe 'Installing' -Skip:$IsWindows {
    BeforeEach {
        $dataBefore = $env:XDG_DATA_HOME
        $env:XDG_DATA_HOME = "$TestDrive/$(New-Guid)"
        $install = { & (Get-RepositoryPath module/build/Install-ForUser.ps1) (Get-Module MultiLane).ModuleBase }
        & $install
        $installed = Get-Item "$env:XDG_DATA_HOME/powershell/Modules/MultiLane/*"
        $mark = New-Item "$installed/mark"
        $count = (Get-ChildItem $installed.Parent -Recurse).Count
    }

    AfterEach { $env:XDG_DATA_HOME = $dataBefore }

    It 'replaces the same version, and leaves nothing beside it' {
        & $install
        $mark | Should -Not -Exist
        Get-ChildItem $installed.Parent -Recurse | Should -HaveCount ($count - 1)
    }

    It 'leaves the old copy whole if <Locked> cannot be moved' -ForEach @(
        @{ Locked = 'it'; Pattern = '*[0-9]' }
        @{ Locked = 'the new one'; Pattern = '*.partial' }
    ) {
        # As Windows refuses a folder with a loaded assembly.
        function Rename-Item($LiteralPath, $NewName) {
            if ($LiteralPath -like $Pattern -and $LiteralPath -notlike '*.old-*') {
                throw 'It is in use.'
            }
            Microsoft.PowerShell.Management\Rename-Item -LiteralPath $LiteralPath -NewName $NewName
        }

        $install | Should -Throw '*is as it was*'
        $mark | Should -Exist
        Get-ChildItem $installed.Parent -Recurse | Should -HaveCount $count
    }
}

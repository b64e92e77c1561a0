# Helpers of the build, the tests and the benchmarks.

function Get-RepositoryPath([string] $Relative) {
    [IO.Path]::GetFullPath((Join-Path $PSScriptRoot '../..' $Relative))
}

# The command line that starts this same PowerShell, whether it is a .NET tool or installed by itself.
function Get-PwshCommand {
    $program = [Environment]::ProcessPath
    $program
    if ([IO.Path]::GetFileNameWithoutExtension($program) -eq 'dotnet') { Join-Path $PSHOME 'pwsh.dll' }
}

# Runs a script in a new process, which leaves the module's files unlocked and unloaded in this one.
function Invoke-Pwsh([string] $Script) {
    $program, $leading = Get-PwshCommand
    & $program $leading -NoProfile -NonInteractive -File $Script @args
}

function Invoke-WithModule([string] $Script) {
    $before = $env:PSModulePath
    try {
        $env:PSModulePath = (Get-RepositoryPath 'out') + [IO.Path]::PathSeparator + $before
        Invoke-Pwsh $Script @args
    }
    finally {
        $env:PSModulePath = $before
    }
}

# A version that Directory.Packages.props pins as a property.
function Get-PinnedVersion([string] $Property) {
    ([xml](Get-Content -Raw (Get-RepositoryPath 'Directory.Packages.props'))).Project.PropertyGroup.$Property
}

function Get-PackageFolder([string] $Name, [string] $Version) {
    $packages = (dotnet nuget locals global-packages --list --force-english-output) -replace '^global-packages:\s*'
    Join-Path $packages $Name.ToLowerInvariant() $Version
}

function Get-PesterManifest([string] $Property = 'PesterVersion') {
    Join-Path (Get-PackageFolder Pester (Get-PinnedVersion $Property)) 'tools/Pester.psd1'
}

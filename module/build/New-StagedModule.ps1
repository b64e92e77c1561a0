<#
.SYNOPSIS
Assembles the module from the compiled libraries, the manifest, the views and the help.
#>
param([Parameter(Mandatory)] [string] $Destination)

$ErrorActionPreference = 'Stop'
$source = Split-Path $PSScriptRoot
$root = Split-Path $source
$binaries = Join-Path $root 'src/MultiLane.PS/bin/Release/net8.0'

if (Test-Path -LiteralPath $Destination) {
    Remove-Item -LiteralPath $Destination -Recurse -Force
}
$lib = New-Item -ItemType Directory (Join-Path $Destination 'lib')

# Only the cmdlets and the model are loaded into the session; the rest loads from lib into a context of its own.
foreach ($library in Get-ChildItem -LiteralPath $binaries -Filter *.dll) {
    $isShared = $library.BaseName -in 'MultiLane.PS', 'MultiLane.Core'
    Copy-Item -LiteralPath $library -Destination ($isShared ? $Destination : $lib)
}
Get-ChildItem -LiteralPath $source -File | Where-Object Name -NE 'Views.psd1' | Copy-Item -Destination $Destination

$views = Import-PowerShellDataFile -LiteralPath (Join-Path $source 'Views.psd1')
& (Join-Path $PSScriptRoot 'ConvertTo-FormatXml.ps1') $views |
    Set-Content -LiteralPath (Join-Path $Destination 'MultiLane.Format.ps1xml')

Copy-Item -LiteralPath (Join-Path $root 'LICENSE'), (Join-Path $source 'licenses') -Destination $Destination -Recurse
Copy-Item -LiteralPath (Join-Path $root 'examples') -Destination $Destination -Recurse

& (Join-Path $PSScriptRoot 'New-Help.ps1') -Module $Destination -Source (Join-Path $root 'docs/commands')

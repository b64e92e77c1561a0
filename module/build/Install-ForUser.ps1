<#
.SYNOPSIS
Copies the staged module to the current user's module folder, replacing the same version.
#>
param([Parameter(Mandatory)] [string] $Module)

$ErrorActionPreference = 'Stop'
if ($IsWindows) {
    $modules = Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules'
}
else {
    $dataHome = $env:XDG_DATA_HOME ? $env:XDG_DATA_HOME : (Join-Path $HOME '.local/share')
    $modules = Join-Path $dataHome 'powershell/Modules'
}
$version = (Import-PowerShellDataFile -LiteralPath (Join-Path $Module 'MultiLane.psd1')).ModuleVersion
$target = Join-Path $modules 'MultiLane' $version

# Copied beside the target first, so that a failure leaves the installed module whole.
$partial = "$target.partial"
$null = New-Item -ItemType Directory -Force (Split-Path $target)
Remove-Item -LiteralPath $partial -Recurse -Force -ErrorAction Ignore
Copy-Item -LiteralPath $Module -Destination $partial -Recurse
if (Test-Path -LiteralPath $target) {
    Remove-Item -LiteralPath $target -Recurse -Force
}
Move-Item -LiteralPath $partial -Destination $target
"Installed MultiLane $version in $target"

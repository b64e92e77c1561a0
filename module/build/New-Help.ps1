<#
.SYNOPSIS
Builds Get-Help's files from the Markdown reference. The text comes from there; syntax and types come from the cmdlets.
#>
param([Parameter(Mandatory)] [string] $Module, [Parameter(Mandatory)] [string] $Source)

$ErrorActionPreference = 'Stop'
$common = [Management.Automation.PSCmdlet]::CommonParameters

# The reference names a kind of unit, which about_MultiLane explains once. Help is read a parameter at a time.
$units = @{
    length  = "the road's (km or mi), or text such as 300m"
    speed   = "the road's (km/h or mph), or text such as 55mph"
    density = "the road's (veh/km or veh/mi a lane, or a fraction of jam density)"
    flow    = 'veh/h, or density times speed on a normalised road'
    time    = "seconds (none on a normalised road), a TimeSpan, or text such as 90min or '01:30:00'"
}

function ConvertTo-Plain([string] $Markdown) {
    ($Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`' -replace '\\\|', '|').TrimEnd()
}

function ConvertTo-Paragraphs([string] $Markdown) {
    foreach ($paragraph in $Markdown.Trim() -split '\n\s*\n') {
        "<maml:para>$([Security.SecurityElement]::Escape((ConvertTo-Plain ($paragraph -replace '\n(?!- )', ' '))))</maml:para>"
    }
}

function Read-Parameters([string] $Markdown) {
    $parameters = @{}
    foreach ($row in [regex]::Matches($Markdown, '(?m)^\| (`-.*?) \| (.*?) ?\| (.*?) ?\| (.*) \|$')) {
        foreach ($name in [regex]::Matches($row.Groups[1].Value, '\w+').Value) {
            $parameters[$name] = @{ Unit = $row.Groups[2].Value; Default = $row.Groups[3].Value; Meaning = $row.Groups[4].Value }
        }
    }
    $parameters
}

function Write-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [hashtable] $Help) {
    $type = $Parameter.ParameterType
    $typeName = [Microsoft.PowerShell.ToStringCodeMethods]::Type($type) -replace '.*\.'
    $choices = ($type.GetElementType() ?? $type).IsEnum ? ($type.GetElementType() ?? $type).GetEnumNames() : $Parameter.Attributes.ValidValues
    $pipeline = $Parameter.ValueFromPipeline ? 'True (ByValue)' : $Parameter.ValueFromPipelineByPropertyName ? 'True (ByPropertyName)' : 'False'
    $wildcards = [bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcards] })
    "<command:parameter required='$($Parameter.IsMandatory)' globbing='$wildcards' pipelineInput='$pipeline' position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')' aliases='$($Parameter.Aliases -join ', ')'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>"
    if ($Help) {
        ConvertTo-Paragraphs ($Help.Meaning + ($Help.Unit ? " Unit: $($units[$Help.Unit] ?? $Help.Unit)." : '') + ($Help.Default ? " Default: $($Help.Default)." : ''))
    }
    '</maml:description>'
    if ($choices) {
        "<command:parameterValueGroup>$($choices.ForEach({ "<command:parameterValue required='false'>$_</command:parameterValue>" }))</command:parameterValueGroup>"
    }
    if ($type -ne [switch]) {
        "<command:parameterValue required='true'>$typeName</command:parameterValue>"
    }
    "<dev:type><maml:name>$typeName</maml:name></dev:type><dev:defaultValue>$([Security.SecurityElement]::Escape((ConvertTo-Plain ($Help.Default ? $Help.Default : 'None'))))</dev:defaultValue></command:parameter>"
}

function Write-Command([Management.Automation.CmdletInfo] $Command, [hashtable] $Shared) {
    $page = (Get-Content -Raw -LiteralPath (Join-Path $Source "$($Command.Name).md")) -replace '\r'
    $introduction, $table, $outputs, $examples = $page -split '(?m)^## .*$'
    $null, $synopsis, $description = $introduction -split '\n\s*\n', 3
    $own = Read-Parameters $table
    $describe = { Write-Parameter $_ ($own[$_.Name] ?? $Shared[$_.Name]) }

    "<command:command xmlns:maml='http://schemas.microsoft.com/maml/2004/10' xmlns:command='http://schemas.microsoft.com/maml/dev/command/2004/10' xmlns:dev='http://schemas.microsoft.com/maml/dev/2004/10'>"
    "<command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(ConvertTo-Paragraphs $synopsis)</maml:description></command:details>"
    "<maml:description>$(ConvertTo-Paragraphs $description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters | Where-Object Name -NotIn $common | Sort-Object -Stable { $_.Position -ge 0 ? $_.Position : 99 } | ForEach-Object $describe
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $Command.ParameterSets.Parameters | Where-Object Name -NotIn $common | Sort-Object Name -Unique | ForEach-Object $describe
    '</command:parameters><command:inputTypes>'
    $Command.ParameterSets.Parameters | Where-Object ValueFromPipeline | Sort-Object Name -Unique |
        ForEach-Object { "<command:inputType><dev:type><maml:name>$($_.ParameterType)</maml:name></dev:type><maml:description><maml:para>Piped to -$($_.Name).</maml:para></maml:description></command:inputType>" }
    "</command:inputTypes><command:returnValues><command:returnValue><dev:type><maml:name>$($Command.OutputType.Name -join ', ')</maml:name></dev:type>"
    "<maml:description>$(ConvertTo-Paragraphs $outputs)</maml:description></command:returnValue></command:returnValues><command:examples>"
    $number = 0
    foreach ($example in [regex]::Matches($examples, '(?s)(.*?)```powershell\n(.*?)\n```')) {
        "<command:example><maml:title>Example $((++$number)): $([Security.SecurityElement]::Escape((ConvertTo-Plain $example.Groups[1].Value).Trim().TrimEnd(':')))</maml:title>"
        "<dev:code>$([Security.SecurityElement]::Escape($example.Groups[2].Value))</dev:code><dev:remarks><maml:para/></dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_MultiLane</maml:linkText><maml:uri/></maml:navigationLink></command:relatedLinks></command:command>'
}

$folder = New-Item -ItemType Directory (Join-Path $Module 'en-US')
$shared = Read-Parameters ((Get-Content -Raw -LiteralPath (Join-Path $Source 'shared-parameters.md')) -replace '\r')
$commands = (Import-Module (Join-Path $Module 'MultiLane.psd1') -PassThru).ExportedCmdlets.Values
@(
    '<?xml version="1.0" encoding="utf-8"?><helpItems schema="maml" xmlns="http://msh">'
    $commands | ForEach-Object { Write-Command $_ $shared }
    '</helpItems>'
) | Set-Content -LiteralPath (Join-Path $folder 'MultiLane.PS.dll-Help.xml')

$about = switch -Regex (Get-Content -LiteralPath (Join-Path $Source 'about_MultiLane.md')) {
    '^# (.*)' { 'TOPIC'; "    $($Matches[1])" }
    '^## (.*)' { $Matches[1].ToUpperInvariant() }
    '^```' { }
    default { ('    ' + (ConvertTo-Plain $_)).TrimEnd() }
}
Set-Content -LiteralPath (Join-Path $folder 'about_MultiLane.help.txt') $about

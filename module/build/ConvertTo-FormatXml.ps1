<#
.SYNOPSIS
Expands the short description of the console views into PowerShell's format XML.
#>
[OutputType([string])]
param([Parameter(Mandatory)] [hashtable] $Views)

function Read-Column([string] $Text) {
    $parts = $Text -split ':'
    $names = $parts[0] -split '='
    $path = $names[-1]
    $format = $parts[1]
    @{
        Heading = [Security.SecurityElement]::Escape($names[0]).Replace('|', '&#10;')
        Path    = $path
        Width   = $parts[2]
        IsText  = $format -in '', 'list', 'parameters', 'time', 'moment'
        Script  = [Security.SecurityElement]::Escape("[MultiLane.PS.Display]::Format(`$_, `$_.$path, '$format')")
    }
}

function Write-Table([string] $Type, [hashtable[]] $Columns) {
    "<View><Name>$Type</Name><ViewSelectedBy><TypeName>MultiLane.$Type</TypeName></ViewSelectedBy>"
    if ($Type -notin 'DemandRow', 'WorkZone', 'Lane') {
        '<GroupBy><Label>Units</Label><ScriptBlock>[MultiLane.PS.Display]::Units($_.Units)</ScriptBlock></GroupBy>'
    }
    '<TableControl><TableHeaders>'
    foreach ($column in $Columns) {
        $width = $column.Width ? "<Width>$($column.Width)</Width>" : ''
        $alignment = "<Alignment>$($column.IsText ? 'Left' : 'Right')</Alignment>"
        "<TableColumnHeader><Label>$($column.Heading)</Label>$width$alignment</TableColumnHeader>"
    }
    '</TableHeaders><TableRowEntries><TableRowEntry><TableColumnItems>'
    foreach ($column in $Columns) {
        "<TableColumnItem><ScriptBlock>$($column.Script)</ScriptBlock></TableColumnItem>"
    }
    '</TableColumnItems></TableRowEntry></TableRowEntries></TableControl></View>'
}

function Write-List([string] $Type, [hashtable[]] $Columns) {
    "<View><Name>$Type</Name><ViewSelectedBy><TypeName>MultiLane.$Type</TypeName></ViewSelectedBy>"
    '<ListControl><ListEntries><ListEntry><ListItems>'
    foreach ($column in $Columns) {
        $hasValue = "<ItemSelectionCondition><ScriptBlock>$($column.Script)</ScriptBlock></ItemSelectionCondition>"
        "<ListItem><Label>$($column.Heading)</Label>$hasValue<ScriptBlock>$($column.Script)</ScriptBlock></ListItem>"
    }
    '</ListItems></ListEntry></ListEntries></ListControl></View>'
}

'<?xml version="1.0" encoding="utf-8"?>'
'<Configuration><ViewDefinitions>'
foreach ($type in $Views.Tables.Keys | Sort-Object) {
    Write-Table $type $Views.Tables[$type].ForEach({ Read-Column $_ })
}
foreach ($type in $Views.Lists.Keys | Sort-Object) {
    Write-List $type $Views.Lists[$type].ForEach({ Read-Column $_ })
}
'</ViewDefinitions></Configuration>'

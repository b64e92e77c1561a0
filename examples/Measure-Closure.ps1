#Requires -Modules MultiLane

<#
.SYNOPSIS
Closes one lane of three for an hour, prints the delay and the queue, and writes a report.
The road and its demand are made up.
#>
param([string] $ReportPath = 'closure-report.html')

$ErrorActionPreference = 'Stop'

$name = 'One lane of three closed for an hour'
$result = New-Road -Name $name -Units Metric -Length 20 -MaxSpeed 100, 100, 100 -JamDensity 133.33 |
    Set-RoadDemand -Flow 4800 |
    Add-LaneClosure -Lane 3 -From 16 -To 17 -StartTime 30min -EndTime 90min |
    Invoke-MacroSimulation -Duration 3h -Output Result

$result | Show-Road -Time 85min
$result.Summary | Out-String -Stream
$report = $result | Export-TrafficReport -Path $ReportPath -Force -PassThru
"The report is in $report"

<#
.SYNOPSIS
Runs a script block beside a one-node Slurm cluster on loopback, installing Debian's packages if needed. Needs root.
Everything of the cluster's lives in one temporary folder, and only the daemons started here are stopped.
#>
param([Parameter(Mandatory)] [scriptblock] $ScriptBlock)

$ErrorActionPreference = 'Stop'
$PSNativeCommandUseErrorActionPreference = $true
if (-not $IsLinux -or (id -u) -ne 0) {
    throw 'The Slurm tests start daemons, which needs Linux and root.'
}
if (@(Get-Command slurmctld, slurmd, munged -ErrorAction Ignore | Sort-Object Name -Unique).Count -lt 3) {
    apt-get update -qq
    env DEBIAN_FRONTEND=noninteractive apt-get install -qq --yes --no-install-recommends slurm-wlm munge | Out-Null
}

# With NoInAddrAny the daemons listen on the address of the host's name.
$node = [Net.Dns]::GetHostName().Split('.')[0]
$outward = [Net.Dns]::GetHostAddresses($node, 'InterNetwork').Where({ -not [Net.IPAddress]::IsLoopback($_) })
if ($outward -and (getent hosts $node) -notmatch '^(127\.|::1)') {
    throw "The host name '$node' does not resolve to loopback, so Slurm would listen on the network. " +
        'Map it to 127.0.0.1 in /etc/hosts.'
}

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([Net.IPAddress]::Loopback, 0)
    $listener.Start()
    $listener.LocalEndpoint.Port
    $listener.Stop()
}

function Start-Daemon([string] $Program, [string[]] $Arguments) {
    $logs = @{ RedirectStandardOutput = "$folder/$Program.out"; RedirectStandardError = "$folder/$Program.log" }
    Start-Process $Program $Arguments -PassThru @logs
}

function Wait-Until([string] $What, [scriptblock] $Condition) {
    $PSNativeCommandUseErrorActionPreference = $false
    foreach ($try in 1..120) {
        if (& $Condition) {
            return
        }
        Start-Sleep -Milliseconds 250
    }
    throw "Gave up waiting for $What.`n$(Get-Content "$folder/*.log" -Tail 10 | Out-String)"
}

$folder = [IO.Directory]::CreateTempSubdirectory('multilane-slurm-').FullName
$daemons = [Collections.Generic.List[Diagnostics.Process]]::new()
try {
    chmod 755 $folder
    $null = New-Item -ItemType Directory "$folder/state", "$folder/spool"
    [IO.File]::WriteAllBytes("$folder/munge.key", [Security.Cryptography.RandomNumberGenerator]::GetBytes(128))
    chmod 600 "$folder/munge.key"

    # The small array limit makes the tests exercise chunking.
    Set-Content "$folder/slurm.conf" @"
ClusterName=multilane
SlurmctldHost=$node(127.0.0.1)
SlurmctldPort=$(Get-FreePort)
SlurmdPort=$(Get-FreePort)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
MaxArraySize=4
KillWait=2
ReturnToService=2
NodeName=$node NodeAddr=127.0.0.1 CPUs=2
PartitionName=test Nodes=$node Default=YES State=UP
"@
    $env:SLURM_CONF = "$folder/slurm.conf"
    $mungeOptions = @(
        '--foreground'
        "--socket=$folder/munge.socket"
        "--key-file=$folder/munge.key"
        "--pid-file=$folder/munged.pid"
        "--seed-file=$folder/munged.seed"
    )
    $daemons.Add((Start-Daemon munged $mungeOptions))
    Wait-Until 'munged' { Test-Path "$folder/munge.socket" }
    $daemons.Add((Start-Daemon slurmctld '-D'))
    $daemons.Add((Start-Daemon slurmd '-D'))
    Wait-Until 'the node' { (sinfo --noheader --format=%t 2> $null) -eq 'idle' }
    & $ScriptBlock
}
finally {
    $PSNativeCommandUseErrorActionPreference = $false
    if ($daemons.Count -eq 3) {
        scancel --partition=test
    }
    $daemons.Reverse()
    foreach ($daemon in $daemons) {
        $daemon.Kill($true)
        $daemon.WaitForExit()
    }
    $env:SLURM_CONF = $null
    Remove-Item $folder -Recurse -Force
}

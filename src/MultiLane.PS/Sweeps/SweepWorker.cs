namespace MultiLane.PS;

/// <summary>The command line that runs one chunk of a sweep on a cluster's node.</summary>
internal static class SweepWorker
{
    /// <summary>
    /// The worker's program and arguments. The nodes start the PowerShell and the module that this session runs, unless
    /// told otherwise.
    /// </summary>
    public static string[] Command(string? powerShellPath)
    {
        string[] shell = powerShellPath is null ? ThisShell() : [powerShellPath];
        string script = Path.Combine(PrivateDependencies.ModuleFolder, "Invoke-SweepChunk.ps1");
        return [.. shell, "-NoProfile", "-NonInteractive", "-File", script];
    }

    private static string[] ThisShell()
    {
        string program = Environment.ProcessPath!;
        string home = Path.GetDirectoryName(typeof(PSObject).Assembly.Location)!;
        bool isDotnetTool = Path.GetFileNameWithoutExtension(program) == "dotnet";
        return isDotnetTool ? [program, Path.Combine(home, "pwsh.dll")] : [program];
    }
}

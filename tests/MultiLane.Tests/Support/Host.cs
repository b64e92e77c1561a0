using System.Management.Automation;
using System.Management.Automation.Runspaces;

namespace MultiLane.Tests;

/// <summary>PowerShell in this process, with the staged module.</summary>
internal static class Host
{
    public static string Repository { get; } = FindRepository(AppContext.BaseDirectory);

    public static PowerShell With(string script)
    {
        var state = InitialSessionState.CreateDefault2();
        state.ImportPSModule(Path.Combine(Repository, "out", "MultiLane", "MultiLane.psd1"));
        state.ThrowOnRunspaceOpenError = true;
        state.Variables.Add(new SessionStateVariableEntry("ErrorActionPreference", ActionPreference.Stop, ""));
        return PowerShell.Create(state).AddScript(script);
    }

    private static string FindRepository(string folder) =>
        File.Exists(Path.Combine(folder, "MultiLane.PS.sln")) ? folder : FindRepository(Path.GetDirectoryName(folder)!);
}

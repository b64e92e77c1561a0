namespace MultiLane.PS;

/// <summary>A command that writes one file, whole or not at all.</summary>
public abstract class ExportCmdlet : MultiLaneCmdlet
{
    private protected ExportCmdlet() { }

    /// <summary>The file to write, relative to the PowerShell location.</summary>
    [Parameter(Mandatory = true, Position = 0), Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>Replace a file that exists.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Gives the file that was written.</summary>
    [Parameter]
    public SwitchParameter PassThru { get; set; }

    /// <summary>
    /// Which of the command's formats the path asks for. Call it in Begin, to refuse others before any work.
    /// </summary>
    private protected OutputFormat ChooseFormat(params OutputFormat[] written) =>
        OutputFormat.Choose(nameof(Path), Path, Context.Warn, written);

    private protected void WriteFile(string action, Func<string> content) => WriteIfConfirmed(action, path =>
        {
            string text = content();
            ShowWarnings();
            AtomicFile.Write(path, Force, text);
        });

    /// <summary>
    /// Writes a binary file. Warnings come before the file takes its name, so that -WarningAction Stop leaves none.
    /// </summary>
    private protected void WriteFile(string action, Action<Stream> write) =>
        WriteIfConfirmed(action, path => AtomicFile.WriteBytes(path, Force, stream =>
            {
                write(stream);
                ShowWarnings();
            }));

    private void WriteIfConfirmed(string action, Action<string> writeTo)
    {
        ShowWarnings();
        string path = FullPath(Path);
        if (!ShouldProcess(path, action))
        {
            return;
        }

        AtomicFile.CheckTarget(path, Force);
        writeTo(path);
        if (PassThru)
        {
            // The provider's item has the PSPath by which Get-Content and Invoke-Item take it.
            WriteObject(InvokeProvider.Item.Get([path], force: true, literalPath: true)[0]);
        }
    }
}

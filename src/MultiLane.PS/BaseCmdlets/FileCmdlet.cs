namespace MultiLane.PS;

/// <summary>A command that reads files one by one.</summary>
public abstract class FileCmdlet : MultiLaneCmdlet
{
    private protected FileCmdlet() { }

    /// <summary>The files to read, relative to the PowerShell location.</summary>
    [
        Parameter(ParameterSetName = InputFiles.ByPath, Mandatory = true, Position = 0, ValueFromPipeline = true),
        SupportsWildcards,
        PathInput
    ]
    public string[]? Path { get; set; }

    /// <summary>The files to read, with no wildcards.</summary>
    [
        Parameter(
            ParameterSetName = InputFiles.ByLiteralPath,
            Mandatory = true,
            ValueFromPipelineByPropertyName = true
        ),
        Alias("PSPath", "LP")
    ]
    public string[]? LiteralPath { get; set; }

    private protected abstract void Read(string path);

    private protected override void Process() =>
        ForEachFile(Path, ParameterSetName == InputFiles.ByLiteralPath ? LiteralPath : null, Read);
}

namespace MultiLane.PS;

/// <summary>A command that reads tables, from files or from piped rows, and has the parameters that settle what is ambiguous in them.</summary>
public abstract class TableCmdlet : MultiLaneCmdlet
{
    private const string ByRows = "InputObject";

    private readonly List<PSObject> pipedRows = [];

    private protected TableCmdlet() { }

    [Parameter(ParameterSetName = InputFiles.ByPath, Mandatory = true, Position = 0), SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(ParameterSetName = InputFiles.ByLiteralPath, Mandatory = true), Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter(ParameterSetName = ByRows, Mandatory = true, ValueFromPipeline = true)]
    public PSObject[]? InputObject { get; set; }

    [Parameter]
    public string? TimeColumn { get; set; }

    [Parameter]
    public string? DateColumn { get; set; }

    [Parameter]
    public DateOrder DateOrder { get; set; }

    [Parameter, ArgumentCompleter(typeof(TimeZoneCompleter))]
    public string? TimeZone { get; set; }

    [Parameter]
    public char Delimiter { get; set; }

    [Parameter, ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    [Parameter]
    public string? Encoding { get; set; }

    [Parameter]
    public string? Worksheet { get; set; }

    [Parameter]
    public FlowUnit FlowUnit { get; set; }

    [Parameter]
    public object? Interval { get; set; }

    private protected TableOptions TableOptions =>
        new()
        {
            TimeColumn = TimeColumn,
            DateColumn = DateColumn,
            DateOrder = Given(nameof(DateOrder), DateOrder),
            TimeZone = RoadClock.FindZone(TimeZone),
            Delimiter =
                Has(nameof(Delimiter)) && Delimiter is '"' or '\r' or '\n'
                    ? throw Check.Refuse(
                        nameof(Delimiter),
                        "a quotation mark or a line end",
                        "the character between cells"
                    )
                    : Given(nameof(Delimiter), Delimiter),
            DecimalSeparator = DecimalSeparator?[0],
            Encoding = Encoding,
            Worksheet = Worksheet,
        };

    private protected abstract void AddFile(string path);

    private protected abstract void AddRows(IReadOnlyList<PSObject> rows);

    private protected abstract void Emit();

    private protected override void Process()
    {
        if (ParameterSetName != ByRows)
        {
            ForEachFile(Path, LiteralPath, AddFile);
        }

        foreach (var item in InputObject ?? [])
        {
            if (item.BaseObject is FileInfo or string)
            {
                ForEachFile(
                    item.BaseObject is string pattern ? [pattern] : null,
                    item.BaseObject is FileInfo file ? [file.FullName] : null,
                    AddFile
                );
            }
            else
            {
                pipedRows.Add(item);
            }
        }
    }

    private protected override void End()
    {
        if (pipedRows.Count > 0)
        {
            AddRows(pipedRows);
        }

        Emit();
    }
}

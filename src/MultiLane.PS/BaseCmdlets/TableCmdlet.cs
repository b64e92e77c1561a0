using System.Collections;

namespace MultiLane.PS;

/// <summary>
/// A command that reads tables, from files or from piped rows, and has the parameters that settle what is ambiguous in
/// them.
/// </summary>
public abstract class TableCmdlet : MultiLaneCmdlet
{
    private const string ByRows = "InputObject";

    private readonly List<PSObject> pipedRows = [];

    private protected TableCmdlet() { }

    /// <summary>The files to read, relative to the PowerShell location.</summary>
    [Parameter(ParameterSetName = InputFiles.ByPath, Mandatory = true, Position = 0), SupportsWildcards]
    public string[]? Path { get; set; }

    /// <summary>The files to read, with no wildcards.</summary>
    [Parameter(ParameterSetName = InputFiles.ByLiteralPath, Mandatory = true), Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    /// <summary>Rows in place of a file, such as those of Import-Csv; or files from Get-ChildItem.</summary>
    [Parameter(ParameterSetName = ByRows, Mandatory = true, ValueFromPipeline = true)]
    public PSObject[]? InputObject { get; set; }

    /// <summary>The column of times, or of dates with times.</summary>
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? TimeColumn { get; set; }

    /// <summary>The column of dates, if it is separate.</summary>
    [Parameter, ArgumentCompleter(typeof(ColumnCompleter))]
    public string? DateColumn { get; set; }

    /// <summary>Whether the day or the month comes first in a date such as 03/04/2018.</summary>
    [Parameter]
    public DateOrder DateOrder { get; set; }

    /// <summary>The zone of the clock, such as America/Chicago.</summary>
    [Parameter, ArgumentCompleter(typeof(TimeZoneCompleter)), ObjectAsName(typeof(TimeZoneInfo), "Id")]
    public string? TimeZone { get; set; }

    /// <summary>The character between cells.</summary>
    [Parameter]
    public char Delimiter { get; set; }

    /// <summary>A point or a comma.</summary>
    [Parameter, ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    /// <summary>The name or code page of a text file's encoding.</summary>
    [Parameter, ObjectAsName(typeof(System.Text.Encoding), "CodePage")]
    public string? Encoding { get; set; }

    /// <summary>The sheet of a workbook.</summary>
    [Parameter]
    public string? Worksheet { get; set; }

    /// <summary>Whether the numbers are counts for each interval, or vehicles an hour.</summary>
    [Parameter]
    public FlowUnit FlowUnit { get; set; }

    /// <summary>The time that one row covers; detector readings are joined into bins of this length.</summary>
    [Parameter]
    public object? Interval { get; set; }

    /// <summary>The rows to keep: for each column that is named, a value or several.</summary>
    [Parameter, ValidateNotNull]
    public IDictionary? Where { get; set; }

    /// <summary>Whether a row's time is the start or the end of its interval.</summary>
    [Parameter]
    public TimeMarks TimeMarks { get; set; }

    private protected TableOptions TableOptions =>
        new()
        {
            TimeColumn = TimeColumn,
            DateColumn = DateColumn,
            DateOrder = Given(nameof(DateOrder), DateOrder),
            TimeZone = RoadClock.FindZone(TimeZone),
            Delimiter = GivenDelimiter(),
            DecimalSeparator = DecimalSeparator?[0],
            Encoding = Encoding,
            Worksheet = Worksheet,
            TimeMarks = Given(nameof(TimeMarks), TimeMarks),
            Where = WantedValues(),
            WriteVerbose = WriteVerbose,
        };

    private protected abstract void AddFile(string path);

    private protected abstract void AddRows(IReadOnlyList<PSObject> rows);

    private protected abstract void Emit();

    private protected override void Process()
    {
        Warn(TypoCheck.OfInterval(Arguments.Unwrap(Interval)));
        if (ParameterSetName != ByRows)
        {
            ForEachFile(Path, LiteralPath, AddFile);
        }

        foreach (var item in InputObject ?? [])
        {
            switch (item.BaseObject)
            {
                case string pattern:
                    ForEachFile([pattern], literalPaths: null, AddFile);
                    break;
                case FileInfo file:
                    ForEachFile(patterns: null, [file.FullName], AddFile);
                    break;
                case var _ when HoldsNoCounts(item):
                    throw PipelineRows.Unexpected(
                        item,
                        "files, or rows with a time and a count, as Import-Csv gives them"
                    );
                default:
                    pipedRows.Add(item);
                    break;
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

    /// <summary>
    /// Whether an item cannot be a row of counts: formatted output, or this module's own without a time and a flow.
    /// </summary>
    private static bool HoldsNoCounts(PSObject item) =>
        (item.IsOurs() && !item.HasAll("Time", "Flow")) || item.IsFormatted();

    private Dictionary<string, string[]> WantedValues()
    {
        var wanted = new Dictionary<string, string[]>();
        foreach (object column in Where?.Keys ?? Array.Empty<object>())
        {
            var values = Arguments.Items(Where![column] ?? "").Select(Arguments.Unwrap);
            wanted[Table.Text(column)] = [.. values.Select(Table.Label)];
        }

        return wanted;
    }

    private char? GivenDelimiter()
    {
        char? delimiter = Given(nameof(Delimiter), Delimiter);
        if (delimiter is '"' or '\r' or '\n')
        {
            throw Check.Refuse(nameof(Delimiter), "a quotation mark or a line end", "the character between cells");
        }

        return delimiter;
    }
}

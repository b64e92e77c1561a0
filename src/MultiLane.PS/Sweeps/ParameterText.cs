using System.Globalization;

namespace MultiLane.PS;

/// <summary>
/// Reads the numbers and dates in a sweep's rows of text by the rules of the table reader. Text stays text, and is
/// rewritten only where PowerShell would take it for something else. So a script block that made the right road of it
/// still makes that road, and its folder resumes.
/// </summary>
internal sealed class ParameterText(List<Dictionary<string, object?>> rows, Action<Warning> warn)
{
    private static readonly CultureInfo PowerShellCulture = CultureInfo.InvariantCulture;

    private readonly PipedText piped = new(rows.ConvertAll(AsObject));

    /// <summary>Copies of the rows, for the script block.</summary>
    public static List<Dictionary<string, object?>> Read(
        List<Dictionary<string, object?>> rows,
        Action<Warning> warn
    ) => new ParameterText(rows, warn).Read();

    private static PSObject AsObject(Dictionary<string, object?> cells)
    {
        var row = new PSObject();
        foreach (var (name, value) in cells)
        {
            row.Properties.Add(new PSNoteProperty(name, value));
        }

        return row;
    }

    private static string? TextOf(Dictionary<string, object?> row, string column) =>
        Arguments.Unwrap(row.GetValueOrDefault(column)) as string;

    private List<Dictionary<string, object?>> Read()
    {
        var copies = rows.ConvertAll(row => new Dictionary<string, object?>(row, row.Comparer));
        var columns = rows.SelectMany(row => row.Keys).Distinct().Where(column => !PipedText.HoldsLabels(column));
        foreach (string column in columns)
        {
            var rewritten = Rewrite(column);
            foreach (var copy in copies)
            {
                if (TextOf(copy, column) is { } text && rewritten.TryGetValue(text, out string? plain))
                {
                    copy[column] = plain;
                }
            }
        }

        if (piped.DateWarning is { } doubt)
        {
            warn(doubt);
        }

        return copies;
    }

    /// <summary>What stands for each text of a column. Empty unless all of them are numbers or dates.</summary>
    private Dictionary<string, string> Rewrite(string column)
    {
        var texts = rows.Select(row => TextOf(row, column))
            .OfType<string>()
            .Where(text => !string.IsNullOrWhiteSpace(text) && !NumberText.IsMissing(text));
        var rewritten = new Dictionary<string, string>();
        try
        {
            foreach (string text in texts.Distinct())
            {
                if ((PlainNumber(column, text) ?? PlainDate(column, text)) is not { } plain)
                {
                    return [];
                }

                rewritten[text] = plain;
            }
        }
        catch (InputException ambiguous)
        {
            // Only the script block knows whether the column is meant as numbers or dates at all.
            warn(SweepWarnings.ColumnLeftAsText(column, ambiguous.Message));
            return [];
        }

        return rewritten;
    }

    private string? PlainNumber(string column, string text)
    {
        if (piped.Number(column, text) is not { } number)
        {
            return null;
        }

        // The table reader drops a per cent sign, which the script block may need.
        bool isPerCent = text.Contains('%', StringComparison.Ordinal);
        bool readsAlike = double.TryParse(text, PowerShellCulture, out double plain) && plain.Equals(number);
        return isPerCent || readsAlike ? text : number.ToString(PowerShellCulture);
    }

    private string? PlainDate(string column, string text)
    {
        if (piped.Clock(column, text) is not { } clock)
        {
            return null;
        }

        bool readsAlike =
            DateTime.TryParse(text, PowerShellCulture, DateTimeStyles.AdjustToUniversal, out var plain)
            && plain == clock;
        return readsAlike ? text : clock.ToString("yyyy-MM-dd HH:mm:ss.FFFK", PowerShellCulture);
    }
}

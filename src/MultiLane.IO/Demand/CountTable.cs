using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>
/// A number from a table, for one lane or all. Without a rate factor it is a count; without a value, a blank.
/// </summary>
internal sealed record CountReading(
    double Time,
    double Repeat,
    string Lane,
    double? Value,
    double? RateFactor,
    Table Table,
    TableRow Row
)
{
    public string Place => Table.Place(Row);
}

/// <summary>
/// Finds the traffic counts in a table: one column, one column a lane, one row a lane, or the hours across.
/// </summary>
internal sealed partial class CountTable
{
    private readonly Table table;
    private readonly DemandOptions options;

    public CountTable(Table table, DemandOptions options, RunContext context)
    {
        this.table = table;
        this.options = options;
        CheckRowWidths();
        var hours = options.FlowColumn is null ? HourColumns.Find(table.Header) : null;
        Timeline = new(table, context, datesOnly: hours is not null);
        int[] flows = hours is null ? FlowColumns() : [];
        int? laneColumn = table
            .Columns.Except(flows)
            .Cast<int?>()
            .FirstOrDefault(column => LaneColumn().IsMatch(table.Words[column!.Value]));
        bool unitIsSettled = options.FlowUnit is not null || table.Words.Contains("interval");
        HasBareFlow = !unitIsSettled && flows.Any(IsBareFlow);
        foreach (var (column, intoDay) in hours ?? [])
        {
            ReadColumn(column, intoDay, columnLane: "", laneColumn);
        }

        foreach (int column in flows)
        {
            string columnLane = flows.Length > 1 ? table.Words[column] : "";
            ReadColumn(column, intoDay: 0, columnLane, laneColumn);
        }
    }

    public Timeline Timeline { get; }
    public List<CountReading> Readings { get; } = [];

    /// <summary>A column called just "flow" was taken as a rate.</summary>
    public bool HasBareFlow { get; }

    private void CheckRowWidths()
    {
        var tooWide = table.Rows.Find(row => row.Cells.Skip(table.Header.Length).Any(cell => cell is not null));
        if (tooWide is not null)
        {
            throw InputException.Of(
                "MalformedRow",
                $"{table.Place(tooWide)}: {tooWide.Cells.Length} cells under a header of {table.Header.Length}. "
                    + $"Quote any cell that holds the delimiter, or give -Delimiter."
            );
        }
    }

    private bool IsBareFlow(int column) =>
        VolumeName.IsBareFlow(table.Words[column]) && VolumeName.RateFactor(table.Words[column]) is null;

    /// <summary>A reading's lane is named by its column, by a cell of its row, or by both.</summary>
    private void ReadColumn(int column, double intoDay, string columnLane, int? laneColumn)
    {
        var numbers = new NumberColumn(table, column, mayBeThousands: true);
        double? factor = RateFactor(table.Words[column]);
        for (int i = 0; i < table.Rows.Count; i++)
        {
            var row = table.Rows[i];
            string rowLane = laneColumn is { } lanes ? Table.Text(row[lanes]) : "";
            Add(Timeline.At(i, intoDay), columnLane + rowLane, numbers.Read(row), factor, row);
        }
    }

    private void Add(RowTime when, string lane, double? value, double? factor, TableRow row)
    {
        if (value < 0)
        {
            throw InputException.Of(
                "InvalidFlow",
                $"{table.Place(row)}: the count is {value}. Give 0 or more, or leave it blank if it is unknown."
            );
        }

        if (!when.IsSkipped)
        {
            Readings.Add(new(when.Time, when.Repeat, lane, value, factor, table, row));
        }
        else if (value > 0)
        {
            throw InputException.Of(
                "SkippedClockTime",
                $"{table.Place(row)}: {value} vehicles at a time that daylight saving skips in "
                    + $"{table.Options.TimeZone!.Id}. If the file keeps standard time all year, leave out -TimeZone."
            );
        }
    }

    private double? RateFactor(string words) =>
        options.FlowUnit switch
        {
            FlowUnit.Count => null,
            FlowUnit.Rate => 1,
            _ => VolumeName.RateFactor(words) ?? (VolumeName.IsBareFlow(words) ? 1 : null),
        };

    private int[] FlowColumns() =>
        options.FlowColumn is { } names ? [.. names.Select(name => table.Named("FlowColumn", name))] : FindFlows();

    /// <summary>One named column; else the lanes' columns, to be added up; else the only column of numbers.</summary>
    private int[] FindFlows()
    {
        int[] candidates =
        [
            .. table.Columns.Except(Timeline.Columns).Where(column => !VolumeName.IsOtherQuantity(table.Words[column])),
        ];
        int[] lanes = Array.FindAll(candidates, column => OneLane().IsMatch(table.Words[column]));
        int[] named = Narrow([.. candidates.Except(lanes).Where(column => VolumeName.IsVolume(table.Words[column]))]);
        if (named.Length > 1)
        {
            throw table.Ambiguous("the counts", "FlowColumn", named);
        }

        if (named.Length == 1)
        {
            return named;
        }

        if (lanes.Length > 0)
        {
            return lanes;
        }

        int[] numeric = Array.FindAll(candidates, IsNumeric);
        if (numeric.Length != 1)
        {
            throw table.NoColumn("counts", "FlowColumn");
        }

        return numeric;
    }

    /// <summary>
    /// Of several columns named as volumes, those of numbers; and of several of those, the only total.
    /// </summary>
    private int[] Narrow(int[] named)
    {
        if (named.Length <= 1)
        {
            return named;
        }

        int[] numeric = Array.FindAll(named, IsNumeric);
        int[] totals = Array.FindAll(numeric, column => table.Words[column].Split(' ').Contains("total"));
        return totals.Length == 1 ? totals : numeric;
    }

    private bool IsNumeric(int column) => table.Mostly(column, NumberText.LooksNumeric);

    [GeneratedRegex(@"\b(?:lane|ln|l|spur|fahrstreifen) \d+\b|^(?:volume|vol|count|flow)s? \d{1,2}$")]
    private static partial Regex OneLane();

    [GeneratedRegex(@"^(?:lane|spur|fahrstreifen)(?: (?:no|number|id))?$")]
    private static partial Regex LaneColumn();
}

using System.Text.RegularExpressions;

namespace MultiLane.IO;

/// <summary>A number from a table, for one lane or all. Without a rate factor it is a count; without a value, a blank.</summary>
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

/// <summary>Finds the traffic counts in a table: one column, one column a lane, one row a lane, or the hours across.</summary>
internal sealed partial class CountTable
{
    private readonly Table table;
    private readonly DemandOptions options;

    public CountTable(Table table, DemandOptions options, RunContext context)
    {
        (this.table, this.options) = (table, options);
        foreach (var row in table.Rows.Where(row => row.Cells.Skip(table.Header.Length).Any(cell => cell is not null)))
        {
            throw InputException.Of(
                "MalformedRow",
                $"{table.Place(row)}: {row.Cells.Length} cells under a header of {table.Header.Length}. Quote any cell that holds the delimiter, or give -Delimiter."
            );
        }

        var hours = options.FlowColumn is null ? HourColumns.Find(table.Header) : null;
        Timeline = new(table, context, datesOnly: hours is not null);
        int[] flows = hours is not null
            ? []
            : options.FlowColumn?.Select(name => table.Named("FlowColumn", name)).ToArray() ?? FindFlows();
        int[] laneColumn =
        [
            .. table
                .Columns.Where(column => LaneColumn().IsMatch(table.Words[column]) && !flows.Contains(column))
                .Take(1),
        ];
        HasBareFlow =
            options.FlowUnit is null
            && !table.Words.Contains("interval")
            && flows.Any(column =>
                VolumeName.IsBareFlow(table.Words[column]) && VolumeName.RateFactor(table.Words[column]) is null
            );
        foreach (var (column, intoDay) in hours ?? [.. flows.Select(column => (column, 0.0))])
        {
            var numbers = new NumberColumn(table, column, mayBeThousands: true);
            double? factor = RateFactor(table.Words[column]);
            for (int i = 0; i < table.Rows.Count; i++)
            {
                var row = table.Rows[i];
                string lane =
                    (flows.Length > 1 ? table.Words[column] : "")
                    + string.Concat(laneColumn.Select(index => Table.Text(row[index])));
                Add(Timeline.At(i, intoDay), lane, numbers.Read(row), factor, row);
            }
        }
    }

    public Timeline Timeline { get; }
    public List<CountReading> Readings { get; } = [];

    /// <summary>A column called just "flow" was taken as a rate.</summary>
    public bool HasBareFlow { get; }

    private void Add((double Time, double Repeat) when, string lane, double? value, double? factor, TableRow row)
    {
        if (value < 0)
        {
            throw InputException.Of(
                "InvalidFlow",
                $"{table.Place(row)}: the count is {value}. Give 0 or more, or leave it blank if it is unknown."
            );
        }

        if (!double.IsNaN(when.Time))
        {
            Readings.Add(new(when.Time, when.Repeat, lane, value, factor, table, row));
        }
        else if (value > 0)
        {
            throw InputException.Of(
                "SkippedClockTime",
                $"{table.Place(row)}: {value} vehicles at a time that daylight saving skips in {table.Options.TimeZone!.Id}. If the file keeps standard time all year, leave out -TimeZone."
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

    /// <summary>One named column; else the lanes' columns, to be added up; else the only column of numbers.</summary>
    private int[] FindFlows()
    {
        int[] others = [.. table.Columns.Except(Timeline.Columns)];
        int[] lanes = Array.FindAll(others, column =>
            OneLane().IsMatch(table.Words[column]) && !VolumeName.IsOtherQuantity(table.Words[column])
        );
        int[] named = [.. others.Except(lanes).Where(column => VolumeName.IsVolume(table.Words[column]))];
        named =
            named.Length > 1 ? Array.FindAll(named, column => table.Mostly(column, NumberText.LooksNumeric)) : named;
        named =
            named.Length > 1
            && Array.FindAll(named, column => table.Words[column].Split(' ').Contains("total")) is [var total]
                ? [total]
                : named;
        int[] numeric = Array.FindAll(others, column =>
            table.Mostly(column, NumberText.LooksNumeric) && !VolumeName.IsOtherQuantity(table.Words[column])
        );
        return named.Length == 1 ? named
            : named.Length > 1 ? throw table.Ambiguous("the counts", "FlowColumn", named)
            : lanes.Length > 0 ? lanes
            : numeric.Length == 1 ? numeric
            : throw table.NoColumn("counts", "FlowColumn");
    }

    [GeneratedRegex(@"\b(?:lane|ln|l|spur|fahrstreifen) \d+\b|^(?:volume|vol|count|flow)s? \d{1,2}$")]
    private static partial Regex OneLane();

    [GeneratedRegex(@"^(?:lane|spur|fahrstreifen)(?: (?:no|number|id))?$")]
    private static partial Regex LaneColumn();
}

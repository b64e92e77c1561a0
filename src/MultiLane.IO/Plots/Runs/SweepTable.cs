using System.Globalization;

namespace MultiLane.IO;

/// <summary>One value of a row: its text, and its number if it is one.</summary>
internal readonly record struct SweepCell(string Text, double? Number);

/// <summary>The columns that a user chose for a sweep's plot; null takes the usual one.</summary>
internal sealed record SweepColumns(string? X, string? Y, string? Value);

/// <summary>The cases at one point of a plot, which differ only in their seeds.</summary>
internal sealed record SweepPoint(double Mean, double Least, double Most, int Count, bool IsTooLow);

/// <summary>A sweep's rows, or any flat rows, by column.</summary>
internal sealed class SweepTable(IReadOnlyList<string> names, int rowCount, Func<string, SweepCell[]> read)
{
    private const string DensityPrefix = "MeanDensity";

    private readonly Dictionary<string, SweepCell[]> columns = [];

    public IEnumerable<int> Rows => Enumerable.Range(0, rowCount);

    /// <summary>The columns that tell a sweep's cases apart, seeds aside; none for other rows.</summary>
    public List<string> Varied
    {
        get
        {
            if (!IsSweep(names))
            {
                return [];
            }

            var parameters = names.Skip(1).TakeWhile(name => name != Own("Name"));
            List<string> varied = [.. parameters.Append(Own("Model")).Where(Varies)];
            bool hasParameters = parameters.Any();
            string road = Varies(Own("Name")) ? Own("Name") : names[0];
            return hasParameters ? varied : [road, .. varied];
        }
    }

    /// <summary>The column to plot by default: delay on a real road, else the last lane's density at the end.</summary>
    public string? UsualValue
    {
        get
        {
            if (!IsSweep(names))
            {
                return null;
            }

            string? density = names.LastOrDefault(name => name.StartsWith(DensityPrefix, StringComparison.Ordinal));
            return Units.IsReal || density is null ? Own("DelayHours") : density;
        }
    }

    public int WarnedCount => names.Contains(Own("Warning")) ? this[Own("Warning")].Count(cell => cell.Text != "") : 0;

    private UnitSystem Units
    {
        get
        {
            string[] all = names.Contains(Own("Units"))
                ? [.. this[Own("Units")].Select(cell => cell.Text).Distinct()]
                : [];
            if (all.Length > 1)
            {
                throw PlotInput.Lacks(PlotKind.Sweep, $"rows of one system of units, not {string.Join(" and ", all)}");
            }

            return all is [var only] && Enum.TryParse(only, out UnitSystem units) ? units : UnitSystem.Normalized;
        }
    }

    public SweepCell[] this[string column] =>
        columns.TryGetValue(column, out var cells) ? cells : columns[column] = read(column);

    public static bool IsSweep(IReadOnlyList<string> names) =>
        names is ["Case" or "RunCase", ..]
        && names.Contains("Name")
        && names.Contains("Model")
        && names.Contains("Seed");

    /// <summary>The column's name as the rows spell it.</summary>
    public string Find(string parameter, string? column) =>
        names.FirstOrDefault(name => name.Equals(column, StringComparison.OrdinalIgnoreCase))
        ?? throw Check.Refuse(
            parameter,
            column is null ? "missing" : $"'{column}'",
            $"a column of the rows: {string.Join(", ", names)}"
        );

    public bool IsNumeric(string column) => Array.TrueForAll(this[column], cell => cell.Number is not null);

    /// <summary>A column's distinct values: numbers rising, and anything else as it first comes.</summary>
    public List<SweepCell> Levels(string column) =>
        IsNumeric(column) ? [.. this[column].Distinct().OrderBy(cell => cell.Number)] : [.. this[column].Distinct()];

    /// <summary>The mean and range of a column over some rows; null if none of them has a value.</summary>
    public SweepPoint? Point(IEnumerable<int> rows, string value)
    {
        var known = rows.Where(row => this[value][row].Number is not null).ToList();
        double[] numbers = [.. known.Select(row => this[value][row].Number!.Value)];
        return known.Count == 0
            ? null
            : new(
                numbers.Average(),
                numbers.Min(),
                numbers.Max(),
                numbers.Length,
                known.Exists(row => IsTooLow(row, value))
            );
    }

    public string Label(string column)
    {
        var units = Units;
        string lane = column.StartsWith(DensityPrefix, StringComparison.Ordinal) ? column[DensityPrefix.Length..] : "";
        if (int.TryParse(lane, CultureInfo.InvariantCulture, out _))
        {
            return Chart.Label($"Density of lane {lane} at the end", units.DensityUnit);
        }

        return column switch
        {
            "DelayHours" => Chart.Label("Delay", units.IsReal ? "vehicle-hours" : ""),
            "MaxDelayMinutes" => Chart.Label("Worst delay", units.IsReal ? "min" : ""),
            "MaxQueueLength" => Chart.Label("Longest queue", units.LengthUnit),
            _ => Chart.Plain(column),
        };
    }

    /// <summary>
    /// Whether a value is only a lower bound: a delay or queue of a run that ends too soon, or a queue that outgrew the
    /// road.
    /// </summary>
    private bool IsTooLow(int row, string value)
    {
        bool isLength = value.EndsWith("QueueLength", StringComparison.Ordinal);
        bool isOfQueue = isLength || value.Contains("Delay", StringComparison.Ordinal);
        bool isUnfinished =
            Units.IsReal && (Is("QueueCleared", bool.FalseString) || Is("WorkOutlastsRun", bool.TrueString));
        return (isOfQueue && isUnfinished) || (isLength && Is("QueueReachedEntry", bool.TrueString));

        bool Is(string flag, string state) => names.Contains(flag) && this[flag][row].Text == state;
    }

    private bool Varies(string column) => this[column].Distinct().Skip(1).Any();

    /// <summary>The name of a run's own column, which has the prefix Run if a parameter has taken its name.</summary>
    private string Own(string column) => names.Contains($"Run{column}") ? $"Run{column}" : column;
}

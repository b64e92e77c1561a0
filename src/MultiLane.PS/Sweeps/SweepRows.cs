using System.Reflection;

namespace MultiLane.PS;

/// <summary>Makes the flat rows of a sweep, all with the same columns.</summary>
internal sealed class SweepRows(IReadOnlyList<SweepCase> cases)
{
    private static readonly PropertyInfo[] Totals = typeof(SummaryRow).GetProperties();

    private readonly int laneCount = cases.Max(one => one.Road?.LaneCount) ?? 0;
    private readonly string? view = ViewOf([.. cases.Select(one => one.Road).OfType<Road>()]);
    private readonly string[] names =
    [
        .. cases
            .SelectMany(one => one.Parameters)
            .Select(parameter => parameter.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    public PSObject Of(SweepCase one, CaseResult result)
    {
        var row = new PSObject();
        row.TypeNames.Insert(0, "MultiLane.SweepRow");
        if (view is not null)
        {
            row.TypeNames.Insert(0, view);
        }

        Add("Case", one.Number);
        foreach (string name in names)
        {
            row.Properties.Add(new PSNoteProperty(name, ValueOf(one, name)));
        }

        Add("Name", one.Road!.Name);
        Add("Model", one.Options.Model);
        Add("Seed", one.Options.Seed);
        foreach (var total in Totals)
        {
            Add(total.Name, ValueOf(result.Summary!, total));
        }

        for (int lane = 0; lane < laneCount; lane++)
        {
            Add($"MeanDensity{lane + 1}", lane < result.MeanDensity!.Length ? result.MeanDensity[lane] : null);
        }

        Add("Warning", result.Warnings is { Length: > 0 } ? string.Join(" ", result.Warnings) : null);
        return row;

        // A parameter keeps its name, and the run's own column steps aside.
        void Add(string name, object? value)
        {
            bool isTaken = names.Contains(name, StringComparer.OrdinalIgnoreCase);
            row.Properties.Add(new PSNoteProperty(isTaken ? $"Run{name}" : name, value));
        }
    }

    /// <summary>
    /// The further type name that picks a view with the lanes' densities, or with the ramps' queues; null for neither.
    /// </summary>
    private static string? ViewOf(List<Road> roads)
    {
        if (roads.TrueForAll(road => road.IsRing || !road.Units.IsReal))
        {
            return "MultiLane.DensitySweepRow";
        }

        return roads.Exists(road => road.OnRamps.Count > 0) ? "MultiLane.RampSweepRow" : null;
    }

    /// <summary>
    /// One of a summary's totals. A result of version 1, known by its lack of a total queue, does not say if work
    /// outlasts it.
    /// </summary>
    private static object? ValueOf(SummaryRow summary, PropertyInfo total)
    {
        bool isUnknown = total.Name == nameof(SummaryRow.WorkOutlastsRun) && summary.MaxTotalQueueLength is null;
        return isUnknown ? null : total.GetValue(summary);
    }

    private static object? ValueOf(SweepCase one, string name) =>
        Array
            .Find(one.Parameters, parameter => parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?.ToValue();
}

namespace MultiLane.PS;

/// <summary>Makes the flat rows of a sweep, all with the same columns.</summary>
internal sealed class SweepRows(IReadOnlyList<SweepCase> cases)
{
    private static readonly System.Reflection.PropertyInfo[] Totals = typeof(SummaryRow).GetProperties();

    private readonly int laneCount = cases.Max(one => one.Road?.LaneCount) ?? 0;
    private readonly string[] names =
    [
        .. cases
            .SelectMany(one => one.Parameters)
            .Select(parameter => parameter.Name)
            .Distinct(StringComparer.OrdinalIgnoreCase),
    ];

    /// <summary>A row's parameters as one text: they are the properties between the case's number and the road's name.</summary>
    public static string Describe(PSObject row) =>
        string.Join(
            ", ",
            row.Properties.Skip(1)
                .TakeWhile(property => property.Name != (row.Properties["RunName"] is null ? "Name" : "RunName"))
                .Select(property => $"{property.Name} = {property.Value}")
                .DefaultIfEmpty($"{row.Properties["Name"]?.Value}")
        );

    public PSObject Of(SweepCase one, CaseResult result)
    {
        var row = new PSObject();
        row.TypeNames.Insert(0, "MultiLane.SweepRow");
        Add("Case", one.Number);
        foreach (string name in names)
        {
            row.Properties.Add(
                new PSNoteProperty(
                    name,
                    Array
                        .Find(one.Parameters, parameter =>
                            parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                        )
                        ?.ToValue()
                )
            );
        }

        Add("Name", one.Road!.Name);
        Add("Model", one.Options.Model);
        Add("Seed", one.Options.Seed);
        Array.ForEach(Totals, total => Add(total.Name, total.GetValue(result.Summary)));
        for (int lane = 0; lane < laneCount; lane++)
        {
            Add($"MeanDensity{lane + 1}", lane < result.MeanDensity!.Length ? result.MeanDensity[lane] : null);
        }

        Add("Warning", result.Warnings is { Length: > 0 } ? string.Join(" ", result.Warnings) : null);
        return row;

        // A parameter keeps its name, and the run's own column steps aside.
        void Add(string name, object? value) =>
            row.Properties.Add(
                new PSNoteProperty(names.Contains(name, StringComparer.OrdinalIgnoreCase) ? $"Run{name}" : name, value)
            );
    }
}

namespace MultiLane.IO;

/// <summary>One run's lanes along the road. It has a name where it is drawn beside another.</summary>
internal sealed record ProfileSeries(string? Name, SpaceTimeField Field)
{
    private const string Densities = "densities";
    private const string Vehicles = "vehicles";

    public static List<ProfileSeries> In(PlotInput input, PlotQuantity quantity)
    {
        if (input.All<ComparisonRow>() is [_, ..] rows)
        {
            return OfComparison(rows, quantity);
        }

        if (input.All<SimulationResult>() is not [var first, var second])
        {
            return [new(null, input.Field(PlotKind.Profile))];
        }

        if (Extent(first.Road) != Extent(second.Road))
        {
            throw PlotInput.Lacks(PlotKind.Profile, "one Result, or two of roads with the same ends, lanes and units");
        }

        bool isByModel = first.Settings.Model != second.Settings.Model;
        bool isByName =
            first.Road.Name is not null && second.Road.Name is not null && first.Road.Name != second.Road.Name;
        return
        [
            new(NameOf(first, "first run"), input.FieldOf(first)),
            new(NameOf(second, "second run"), input.FieldOf(second)),
        ];

        string NameOf(SimulationResult result, string place)
        {
            if (isByModel)
            {
                return result.Settings.Model == SimulationModel.Macro ? Densities : Vehicles;
            }

            return isByName ? result.Road.Name! : place;
        }

        static (double, double, int, UnitSystem) Extent(Road road) =>
            (road.Start, road.End, road.LaneCount, road.Units);
    }

    private static List<ProfileSeries> OfComparison(List<ComparisonRow> rows, PlotQuantity quantity)
    {
        int[] lanes = [.. rows.Select(row => row.Lane).Distinct().Order()];
        var times = rows.GroupBy(row => row.Time).OrderBy(time => time.Key).ToList();
        bool isOneRun = times.TrueForAll(time => time.Select(row => row.Lane).Order().SequenceEqual(lanes));
        if (!isOneRun || rows.Exists(row => row.Profiles is null))
        {
            throw PlotInput.Lacks(PlotKind.Profile, "the rows of one Compare-Simulation, made in this session");
        }

        if (quantity != PlotQuantity.Density)
        {
            throw Check.Refuse(
                "Quantity",
                quantity,
                "Density, which is what Compare-Simulation keeps, or pipe in two Results"
            );
        }

        string vehicles = rows[0].Runs > 1 ? $"{Vehicles} (mean of {rows[0].Runs} runs)" : Vehicles;
        return [new(Densities, FieldOf(both => both.Macro)), new(vehicles, FieldOf(both => both.Micro))];

        SpaceTimeField FieldOf(Func<ComparedProfiles, double[]> model)
        {
            var field = new SpaceTimeField(rows[0].Road) { LaneNumbers = lanes };
            foreach (var time in times)
            {
                var profiles = time.OrderBy(row => row.Lane).Select(row => model(row.Profiles!));
                float[][] density = [.. profiles.Select(cells => Array.ConvertAll(cells, cell => (float)cell))];
                field.Frames.Add(new(time.Key, density, Speed: []));
            }

            return field;
        }
    }
}

namespace MultiLane;

/// <summary>
/// Flows of all lanes together, in the road's units. The discharge is what passes once a queue stands.
/// </summary>
internal readonly record struct LoadStep(double Start, double End, double Demand, double Capacity, double Discharge)
{
    public bool HasWork { get; init; }
}

/// <summary>
/// Demand and capacity over time, at the position in a stretch where demand comes nearest to capacity.
/// </summary>
internal sealed record ZoneLoad(double Position, IReadOnlyList<LoadStep> Steps)
{
    private const int FewestSteps = 720;
    private const int MostSteps = 20_000;

    /// <summary>Of a long corridor's many places, so many are followed closely after a coarse look at all.</summary>
    private const int MostPlaces = 4;

    /// <summary>For an open road with a demand.</summary>
    public static ZoneLoad Of(Road road, Extent zone)
    {
        var model = new RoadModel(road);

        double from = road.Along(zone.From);
        double to = road.Along(zone.To);
        var coarse = Layouts(model, zone, FewestSteps);
        var fine = Layouts(model, zone, MostSteps);

        // Just past each cut, so that all the ramps and changes of that position count.
        double inset = Math.Min(8 * road.Sliver, (to - from) / 2);
        var cuts = coarse.Select(step => step.Layout).Distinct().SelectMany(layout => layout.Select(part => part.From));
        var places = cuts.Where(cut => cut > from && cut + inset < to).Append(from).Distinct().Order();
        var tight = places.OrderByDescending(place => LoadAt(place, coarse).Excess).Take(MostPlaces);
        return tight.Order().Select(place => LoadAt(place, fine)).MaxBy(load => load.Excess)!;

        ZoneLoad LoadAt(double place, List<Step> steps) =>
            new(road.PositionAt(place), steps.ConvertAll(step => StepAt(place + inset, step)));

        LoadStep StepAt(double place, Step step)
        {
            var segment = Array.FindLast(step.Layout, segment => segment.From <= place)!;
            double unit = model.VehicleRate(1);
            double arriving = model.Demand.Passing(place).At((step.Start + step.End) / 2);
            return new(step.Start, step.End, arriving, segment.Capacity / unit, segment.Discharge / unit)
            {
                HasWork = segment.HasWork,
            };
        }
    }

    /// <summary>The most by which demand passes capacity; during work, if there is any.</summary>
    public double Excess
    {
        get
        {
            var steps = Steps.Any(step => step.HasWork) ? Steps.Where(step => step.HasWork) : Steps;
            return steps.Max(step => step.Demand - step.Capacity);
        }
    }

    /// <summary>A step about every minute, and whenever the road changes.</summary>
    private static List<Step> Layouts(RoadModel model, Extent zone, int mostSteps)
    {
        double span = zone.Last - zone.First;
        int count = (int)Math.Clamp(span / model.Road.Units.Minute, FewestSteps, mostSteps);
        var even = Enumerable.Range(0, count).Select(i => zone.First + i * span / count);
        var changes = model.LayoutChanges.Where(time => time > zone.First && time < zone.Last);
        double[] times = [.. even.Concat(changes).Append(zone.Last).Distinct().Order()];
        var steps = new List<Step>();
        foreach (var (start, end) in times.Zip(times.Skip(1)))
        {
            bool isNew = steps.Count == 0 || Array.BinarySearch(model.LayoutChanges, start) >= 0;
            steps.Add(new(start, end, isNew ? Segments.At(model, start) : steps[^1].Layout));
        }

        return steps;
    }

    private sealed record Step(double Start, double End, Segment[] Layout);
}

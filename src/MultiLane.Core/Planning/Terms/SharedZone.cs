namespace MultiLane;

/// <summary>What some work leaves open together with the closures that the road has already.</summary>
internal sealed class SharedZone
{
    /// <summary>Times that differ by less than this share of an hour are the same.</summary>
    private const double Rounding = 1e-9;

    private readonly Road road;
    private readonly Work work;
    private readonly PlanningTerms terms;
    private readonly Dictionary<string, Work> formulas = [];
    private readonly List<(double Start, double End)> shut = [];
    private readonly List<(double Start, double End, Work Narrower)> overrated = [];

    public SharedZone(Site site, Work work)
    {
        road = site.Road;
        terms = site.Terms;
        this.work = work;
        bool isAskedToShut = IsEveryLane(work.Lane.Union(road.AbsentLanes(work.From, work.To)));
        if (isAskedToShut)
        {
            return;
        }

        foreach (var (start, end, others) in Periods())
        {
            // Traffic cannot change lanes in no distance, so closures that only touch shut the road too.
            if (Edges(others).Any(place => IsEveryLane(LanesOf(At(place, others)))))
            {
                shut.Add((start, end));
            }
            else if (Narrowest(others) is { } narrower)
            {
                overrated.Add((start, end, narrower));
            }
        }
    }

    public bool EverShutsRoad => shut.Count > 0;

    /// <summary>Whether no lane is left at some moment of a span, although the work alone would leave one.</summary>
    public bool ShutsRoad(double start, double end) =>
        shut.Exists(period => Overlaps(period.Start, period.End, start, end));

    /// <summary>Null unless the formula counted on a lane that other work takes during one of the spans.</summary>
    public string? CapacityWarning(IReadOnlyList<(double Start, double End)> spans)
    {
        var met = overrated.FindAll(period =>
            spans.Any(span => Overlaps(period.Start, period.End, span.Start, span.End))
        );
        if (met.Count == 0)
        {
            return null;
        }

        double least = met.Min(period => Queued(period.Narrower));
        double first = Math.Max(met[0].Start, spans.Min(span => span.Start));
        return Invariant.Text(
            $"Other work narrows the same stretch, first at {road.When(first)}, but the zone's capacity "
                + $"allows only for closing lane {string.Join(",", work.Lane)}. For the lanes really left open the "
                + $"formula gives {least:F0} veh/h a lane behind a queue, not {Queued(work):F0}, so queues at such "
                + $"times are too short. Plan those times with a lower -Capacity."
        );
    }

    private static double Queued(Work zone) => zone.QueueDischarge ?? zone.Capacity ?? double.PositiveInfinity;

    private bool Overlaps(double start, double end, double otherStart, double otherEnd) =>
        Math.Min(end, otherEnd) - Math.Max(start, otherStart) > Rounding * road.Units.Hour;

    private bool IsEveryLane(IEnumerable<int> lanes) => lanes.Count() == road.LaneCount;

    private IEnumerable<int> LanesOf(List<LaneClosure> others) =>
        work.Lane.Union(others.SelectMany(other => other.Lane));

    private bool Reaches(LaneClosure closure, double first, double last) =>
        road.Along(closure.From) <= last + road.Sliver && road.Along(closure.To) >= first - road.Sliver;

    private List<LaneClosure> At(double place, List<LaneClosure> others) =>
        others.FindAll(other => Reaches(other, place, place));

    /// <summary>The distances from the road's start, along the work, at which the open lanes change.</summary>
    private List<double> Edges(List<LaneClosure> others) =>
        [
            .. others
                .SelectMany(other => new[] { other.From, other.To })
                .Select(position => Math.Clamp(road.Along(position), road.Along(work.From), road.Along(work.To)))
                .Distinct()
                .Order(),
        ];

    /// <summary>The times in which the same closures overlap or touch the work's stretch, in order.</summary>
    private IEnumerable<(double Start, double End, List<LaneClosure> Others)> Periods()
    {
        var starting = road
            .Closures.Where(closure => Reaches(closure, road.Along(work.From), road.Along(work.To)))
            .ToLookup(closure => closure.StartTime ?? double.NegativeInfinity);
        var ends = starting.SelectMany(same => same).Select(closure => closure.EndTime ?? double.PositiveInfinity);
        var times = starting.Select(same => same.Key).Union(ends).Order().ToList();
        List<LaneClosure> active = [];
        foreach (var (start, end) in times.Zip(times.Skip(1)))
        {
            active = [.. active.Concat(starting[start]).Where(closure => closure.IsActiveAt(start))];
            yield return (start, end, active);
        }
    }

    /// <summary>The formula's zone for the lanes really shut, where that passes less than is applied there.</summary>
    private Work? Narrowest(List<LaneClosure> others)
    {
        if (terms.Capacity is not null)
        {
            return null;
        }

        var edges = Edges(others);
        var pieces = edges.Zip(edges.Skip(1), (first, last) => At((first + last) / 2, others));
        return pieces.Select(NarrowerBeside).OfType<Work>().MinBy(Queued);
    }

    private Work? NarrowerBeside(List<LaneClosure> others)
    {
        int[] lanes = [.. LanesOf(others).Order()];
        string key = string.Join(",", lanes);
        if (!formulas.TryGetValue(key, out var zone))
        {
            zone = Work.On(road, lanes, work.From, work.To, terms);
            formulas[key] = zone;
        }

        double theirs = others.Min(other => other.QueueDischarge ?? other.Capacity) ?? double.PositiveInfinity;
        return Queued(zone) < Math.Min(Queued(work), theirs) ? zone : null;
    }
}

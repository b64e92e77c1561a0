namespace MultiLane;

/// <summary>Cuts the road into sections and junctions, as its closures and speed limits stand at one time.</summary>
internal sealed class LayoutBuilder(
    RoadModel model,
    SimulationSettings settings,
    LaneCells[] cells,
    Ledger ledger,
    RoadEnds ends
)
{
    private readonly Road road = model.Road;
    private readonly Grid grid = settings.Grid;
    private readonly Dictionary<(int Lane, double Speed, double Capacity), SectionLane> openLanes = [];
    private readonly Dictionary<(SectionLane Slow, SectionLane Fast), ExchangeKernel> exchanges = [];

    private int MergeCells => (int)Math.Min(Math.Ceiling(road.MergeLength / grid.CellLength - 1e-6), grid.CellCount);

    public Layout Build(double time)
    {
        List<Placed> features = [.. road.Stretches.Where(feature => feature.IsActiveAt(time)).Select(Place)];
        int[] faces = Cuts(features);
        Section[] sections = [.. faces.Zip(faces.Skip(1), (first, end) => SectionOf(first, end, features))];
        Junction[] junctions = [.. faces.Select((face, index) => JunctionAt(face, index, sections))];
        return new(sections, junctions, road.IsRing, grid.CellLength);
    }

    /// <summary>Neighbouring open lanes merge in turn where one of them is about to close.</summary>
    private static Range[] MergeGroups(SectionLane[] lanes, HashSet<int> closingAhead)
    {
        var groups = new List<Range>();
        int first = 0;
        while (first < lanes.Length)
        {
            int count = lanes.Skip(first).TakeWhile(lane => lane.IsOpen).Count();
            bool oneCloses = closingAhead.Overlaps(Enumerable.Range(first + 1, count));
            if (count > 1 && oneCloses)
            {
                groups.Add(first..(first + count));
            }

            first += count + 1;
        }

        return [.. groups];
    }

    private Placed Place(RoadStretch feature)
    {
        var (first, end) = grid.Cells(feature.From, feature.To);
        return new(feature, first, end);
    }

    /// <summary>The faces at which anything changes or is measured, rising.</summary>
    private int[] Cuts(List<Placed> features)
    {
        var cuts = new SortedSet<int> { 0, grid.CellCount };
        foreach (var placed in features)
        {
            cuts.Add(placed.First);
            cuts.Add(placed.End);
            if (placed.Feature is LaneClosure)
            {
                cuts.Add(Upstream(placed.First, MergeCells));
            }
        }

        cuts.UnionWith(road.OnRamps.Select(ramp => RampFace(ramp.Position)));
        cuts.UnionWith(road.OffRamps.Select(ramp => RampFace(ramp.Position)));
        cuts.UnionWith(road.Detectors.Select(detector => Face(detector.Position)));
        return [.. cuts];
    }

    private Section SectionOf(int first, int end, List<Placed> features)
    {
        var here = features.Where(placed => placed.Covers(first)).Select(placed => placed.Feature).ToList();
        SectionLane[] lanes = [.. Enumerable.Range(0, road.LaneCount).Select(lane => LaneOf(lane, here))];
        var closuresAhead = features.Where(placed => placed.Feature is LaneClosure && IsInMergeZone(first, placed));
        var merges = MergeGroups(lanes, [.. closuresAhead.SelectMany(closure => closure.Feature.Lane)]);
        ExchangeKernel?[] pairs =
        [
            .. Enumerable.Range(0, lanes.Length - 1).Select(pair => ExchangeOf(lanes, pair, merges)),
        ];
        return new(first, end, lanes, pairs, merges, road.LaneChangeRate);
    }

    private bool IsInMergeZone(int cell, Placed closure)
    {
        bool isNextLap = road.IsRing && closure.First <= cell;
        int ahead = closure.First - cell + (isNextLap ? grid.CellCount : 0);
        return ahead > 0 && ahead <= MergeCells;
    }

    private int Upstream(int face, int distance) =>
        road.IsRing ? (face - distance + grid.CellCount) % grid.CellCount : Math.Max(face - distance, 0);

    private int Face(double position) =>
        road.IsRing ? grid.NearestFace(position) % grid.CellCount : grid.NearestFace(position);

    private int RampFace(double position) =>
        road.IsRing ? Face(position) : Math.Clamp(Face(position), 1, grid.CellCount - 1);

    private SectionLane LaneOf(int lane, List<RoadStretch> features)
    {
        var rules = LaneRules.Under(features, model, lane);
        var key = (lane, rules.Speed, rules.Capacity);
        if (!openLanes.TryGetValue(key, out var open))
        {
            open = CreateOpenLane(lane, rules);
            openLanes.Add(key, open);
        }

        return open with
        {
            ClosedSince = rules.ClosedSince,
        };
    }

    private SectionLane CreateOpenLane(int lane, LaneRules rules)
    {
        var own = model.Laws[lane];
        double jam = model.Jam[lane];
        bool isLimited = rules.Speed < own.FreeSpeed || rules.Capacity != LaneRules.Uncapped;
        var law = isLimited ? own.Limited(rules.Speed, rules.Capacity / jam) : own;
        var kernel = LaneKernel.Create(settings.Pack, law, isLimited ? FluxScheme.Godunov : settings.Flux!.Value);
        var measure = MeasureKernel.Create(settings.Pack, law, own, jam, settings.QueueSpeedFraction);
        return new(cells[lane], kernel, measure, jam, LaneRules.NeverClosed);
    }

    /// <summary>Null where the two lanes exchange nobody, or merge in turn.</summary>
    private ExchangeKernel? ExchangeOf(SectionLane[] lanes, int pair, Range[] merges)
    {
        var slow = lanes[pair];
        var fast = lanes[pair + 1];
        bool bothClosed = !slow.IsOpen && !fast.IsOpen;
        bool merging = merges.Any(group => group.Start.Value <= pair && pair + 1 < group.End.Value);
        if (road.LaneChangeRate == 0 || bothClosed || merging)
        {
            return null;
        }

        if (!exchanges.TryGetValue((slow, fast), out var kernel))
        {
            kernel = ExchangeKernel.Create(settings.Pack, Side(slow), Side(fast), model.Rule, settings.Order!.Value);
            exchanges.Add((slow, fast), kernel);
        }

        return kernel;

        ExchangeSide Side(SectionLane lane) =>
            new(lane.Kernel.Law, model.IncentiveScale(lane.Kernel.Law.FreeSpeed), lane.Jam, lane.IsOpen);
    }

    /// <summary>The junction just upstream of the section with the index, or past the last one.</summary>
    private Junction JunctionAt(int face, int index, Section[] sections)
    {
        face = road.IsRing ? face % grid.CellCount : face;
        var before = sections.ElementAtOrDefault(index - 1);
        var after = sections.ElementAtOrDefault(index);
        Gauge[] gauges = [.. ledger.Gauges.Where((_, i) => Face(road.Detectors[i].Position) == face)];
        if (before is null && !road.IsRing)
        {
            return new EntryJunction(after!, ledger.Entry, model.LaneShare, ends.EntryDensity) { Gauges = gauges };
        }

        if (after is null && !road.IsRing)
        {
            return new ExitJunction(before!, ledger.Exit, ends.ExitDensity) { Gauges = gauges };
        }

        return new InnerJunction(before ?? sections[^1], after ?? sections[0])
        {
            Gauges = gauges,
            OnRamps = [.. ledger.OnRamps.Where((_, i) => RampFace(road.OnRamps[i].Position) == face)],
            OffRamps = [.. ledger.OffRamps.Where((_, i) => RampFace(road.OffRamps[i].Position) == face)],
        };
    }

    /// <summary>A feature on cells [First, End).</summary>
    private sealed record Placed(RoadStretch Feature, int First, int End)
    {
        public bool Covers(int cell) => First <= cell && cell < End;
    }
}

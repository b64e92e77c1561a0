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

    public Layout Build(double time)
    {
        int count = grid.CellCount;
        var features = road
            .Stretches.Where(feature => feature.IsActiveAt(time))
            .Select(feature => new Placed(feature, grid))
            .ToList();
        var closures = features.FindAll(placed => placed.Feature is LaneClosure);
        int mergeCells = (int)Math.Min(Math.Ceiling(road.MergeLength / grid.CellLength - 1e-6), count);
        var cuts = new SortedSet<int> { 0, count };
        cuts.UnionWith(features.SelectMany(placed => new[] { placed.First, placed.End }));
        cuts.UnionWith(closures.Select(closure => Upstream(closure.First, mergeCells)));
        cuts.UnionWith(
            road.OnRamps.Select(ramp => RampFace(ramp.Position))
                .Concat(road.OffRamps.Select(ramp => RampFace(ramp.Position)))
        );
        cuts.UnionWith(road.Detectors.Select(detector => Face(detector.Position)));

        int[] faces = [.. cuts];
        var sections = new Section[faces.Length - 1];
        for (int i = 0; i < sections.Length; i++)
        {
            int first = faces[i];
            var here = features
                .Where(placed => placed.First <= first && first < placed.End)
                .Select(placed => placed.Feature)
                .ToList();
            SectionLane[] lanes =
            [
                .. Enumerable.Range(0, road.LaneCount).Select(lane => LaneOf(lane, LaneRules.Under(here, model, lane))),
            ];
            var merges = MergeGroups(
                lanes,
                [
                    .. closures
                        .Where(closure =>
                            CellsAhead(first, closure.First) is var ahead && ahead > 0 && ahead <= mergeCells
                        )
                        .SelectMany(closure => closure.Feature.Lane),
                ]
            );
            sections[i] = new(
                first,
                faces[i + 1],
                lanes,
                [.. Enumerable.Range(0, lanes.Length - 1).Select(pair => ExchangeOf(lanes, pair, merges))],
                merges,
                road.LaneChangeRate
            );
        }

        Junction[] junctions =
        [
            .. faces.Select(
                (face, i) =>
                    JunctionAt(face, sections.ElementAtOrDefault(i - 1), sections.ElementAtOrDefault(i), sections)
            ),
        ];
        return new(sections, junctions, road.IsRing, grid.CellLength);
    }

    /// <summary>Neighbouring open lanes merge in turn where one of them is about to close.</summary>
    private static Range[] MergeGroups(SectionLane[] lanes, HashSet<int> closingAhead)
    {
        var groups = new List<Range>();
        for (int first = 0, end; first < lanes.Length; first = end + 1)
        {
            end = first + lanes.Skip(first).TakeWhile(lane => lane.IsOpen).Count();
            if (end - first > 1 && closingAhead.Overlaps(Enumerable.Range(first + 1, end - first)))
            {
                groups.Add(first..end);
            }
        }

        return [.. groups];
    }

    private int Upstream(int face, int distance) =>
        road.IsRing ? (face - distance + grid.CellCount) % grid.CellCount : Math.Max(face - distance, 0);

    private int CellsAhead(int cell, int face) =>
        face > cell || !road.IsRing ? face - cell : face - cell + grid.CellCount;

    private int Face(double position) =>
        road.IsRing ? grid.NearestFace(position) % grid.CellCount : grid.NearestFace(position);

    private int RampFace(double position) =>
        road.IsRing ? Face(position) : Math.Clamp(Face(position), 1, grid.CellCount - 1);

    private SectionLane LaneOf(int lane, LaneRules rules)
    {
        var (closedSince, speed, capacity) = rules;
        if (!openLanes.TryGetValue((lane, speed, capacity), out var open))
        {
            var own = model.Laws[lane];
            var law =
                speed < own.FreeSpeed || double.IsFinite(capacity)
                    ? own.Limited(speed, capacity / model.Jam[lane])
                    : own;
            var kernel = LaneKernel.Create(settings.Pack, law, law == own ? settings.Flux!.Value : FluxScheme.Godunov);
            var measure = MeasureKernel.Create(settings.Pack, law, own, model.Jam[lane], settings.QueueSpeedFraction);
            openLanes[(lane, speed, capacity)] = open = new(
                cells[lane],
                kernel,
                measure,
                model.Jam[lane],
                double.PositiveInfinity
            );
        }

        return open with
        {
            ClosedSince = closedSince,
        };
    }

    private ExchangeKernel? ExchangeOf(SectionLane[] lanes, int pair, Range[] merges)
    {
        var (slow, fast) = (lanes[pair], lanes[pair + 1]);
        if (
            road.LaneChangeRate == 0
            || !(slow.IsOpen || fast.IsOpen)
            || merges.Any(group => group.Start.Value <= pair && pair + 1 < group.End.Value)
        )
        {
            return null;
        }

        return exchanges.TryGetValue((slow, fast), out var known)
            ? known
            : exchanges[(slow, fast)] = ExchangeKernel.Create(
                settings.Pack,
                Side(slow),
                Side(fast),
                model.Rule,
                settings.Order!.Value
            );

        ExchangeSide Side(SectionLane lane) =>
            new(lane.Kernel.Law, model.IncentiveScale(lane.Kernel.Law.FreeSpeed), lane.Jam, lane.IsOpen);
    }

    private Junction JunctionAt(int face, Section? before, Section? after, Section[] sections)
    {
        face = road.IsRing ? face % grid.CellCount : face;
        Gauge[] gauges = [.. ledger.Gauges.Where((_, i) => Face(road.Detectors[i].Position) == face)];
        return before is null && !road.IsRing
                ? new EntryJunction(after!, ledger.Entry, model.LaneShare, ends.EntryDensity) { Gauges = gauges }
            : after is null && !road.IsRing
                ? new ExitJunction(before!, ledger.Exit, ends.ExitDensity) { Gauges = gauges }
            : new InnerJunction(before ?? sections[^1], after ?? sections[0])
            {
                Gauges = gauges,
                OnRamps = [.. ledger.OnRamps.Where((_, i) => RampFace(road.OnRamps[i].Position) == face)],
                OffRamps = [.. ledger.OffRamps.Where((_, i) => RampFace(road.OffRamps[i].Position) == face)],
            };
    }

    private sealed class Placed
    {
        public Placed(RoadStretch feature, Grid grid) =>
            (Feature, (First, End)) = (feature, grid.Cells(feature.From, feature.To));

        public RoadStretch Feature { get; }
        public int First { get; }
        public int End { get; }
    }
}

namespace MultiLane;

/// <summary>Classifies the state of a road, one row for each pair of neighbouring lanes.</summary>
internal static class EquilibriumAnalysis
{
    /// <summary>As fractions of jam density: typed numbers are exact, and a simulation only comes close.</summary>
    private const double ExactTolerance = 1e-6;
    private const double SimulatedTolerance = 1e-3;

    public static List<EquilibriumRow> Of(Road road, double? tolerance, double? perturbation) =>
        Of(road, [.. road.Lanes.Select(lane => AtStart(road, lane))], null, tolerance ?? ExactTolerance, perturbation);

    /// <summary>Takes the rows of all lanes at one time, in order.</summary>
    public static List<EquilibriumRow> Of(
        Road road,
        IReadOnlyList<LaneRow> lanes,
        double? tolerance,
        double? perturbation
    )
    {
        var numbers = lanes.Select(row => row.Lane);
        if (!numbers.SequenceEqual(Enumerable.Range(1, road.LaneCount)))
        {
            throw InputException.Of(
                "MissingLane",
                $"The rows at time {lanes[0].Time} are for lanes {string.Join(",", numbers)}. "
                    + $"Pipe in all {road.LaneCount} lanes, in order."
            );
        }

        return Of(road, lanes, lanes[0].Time, tolerance ?? SimulatedTolerance, perturbation);
    }

    private static List<EquilibriumRow> Of(
        Road road,
        IReadOnlyList<LaneRow> lanes,
        double? time,
        double tolerance,
        double? perturbation
    )
    {
        Check.Between("Tolerance", tolerance, 0, 0.1);
        if (road.LaneCount < 2)
        {
            throw InputException.Of(
                "InvalidLaneCount",
                $"The road has 1 lane, and equilibrium classes describe pairs of lanes. Give two or more."
            );
        }

        var model = new RoadModel(road);
        var rows = Enumerable
            .Range(0, road.LaneCount - 1)
            .Select(slow => OfPair(model, lanes[slow], lanes[slow + 1], time, tolerance, perturbation))
            .ToList();
        bool atRest = rows.All(row => row.IsEquilibrium);
        return rows.ConvertAll(row => row with { IsGlobalEquilibrium = atRest });
    }

    private static EquilibriumRow OfPair(
        RoadModel model,
        LaneRow first,
        LaneRow second,
        double? time,
        double tolerance,
        double? perturbation
    )
    {
        var road = model.Road;
        var pair = new LanePair(model, first.Lane - 1);
        var slow = model.Laws[first.Lane - 1];
        var fast = model.Laws[first.Lane];
        var slowJam = road.Lanes[first.Lane - 1].JamDensity;
        var fastJam = road.Lanes[first.Lane].JamDensity;
        var state = new PairState(Fraction(first, slowJam), Fraction(second, fastJam));
        bool uniform = IsUniform(first, slowJam, tolerance) && IsUniform(second, fastJam, tolerance);
        bool plain = !road.HasRamps && !road.Stretches.Any(feature => feature.IsActiveAt(time ?? 0));
        bool? wouldChange = first.WouldChangeLane | second.WouldChangeLane;
        var steady = uniform && plain && wouldChange != true ? pair.Settled(state, tolerance) : null;
        var limit = pair.Limit(state);
        PairState? perturbed = perturbation is { } epsilon ? pair.Limit(Perturb(pair, state, epsilon, slowJam)) : null;
        string?[] notes =
        [
            pair.WhyNoClass is { } reason
                ? $"The paper's classes do not apply: {reason}. Rest, limit and stability still hold."
                : null,
            uniform ? null : "The density is not uniform in space; the limit is that of the mean densities.",
            plain
                ? null
                : "Closures, speed limits or ramps disturb the road; the limit is that of the road without them.",
            uniform && wouldChange == true
                ? "Vehicles are evenly spaced, but some meet the criteria for a lane change."
                : null,
            road.LaneCount > 2 ? "Limit and stability are those of this pair by itself." : null,
        ];
        return new()
        {
            Class = steady is { } found ? pair.Classify(found) : EquilibriumClass.None,
            IsEquilibrium = wouldChange is null ? steady is not null : uniform && plain && !wouldChange.Value,
            Density1 = first.MeanDensity,
            Density2 = second.MeanDensity,
            Speed1 = slow.Speed(state.Slow) * road.Units.Hour,
            Speed2 = fast.Speed(state.Fast) * road.Units.Hour,
            LimitDensity1 = limit.Slow * slowJam,
            LimitDensity2 = limit.Fast * fastJam,
            LimitClass = pair.Classify(steady ?? limit),
            StabilityPositive = steady is null ? null : pair.StabilityOf(steady.Value, Into.Slow),
            StabilityNegative = steady is null ? null : pair.StabilityOf(steady.Value, Into.Fast),
            Lane1 = first.Lane,
            Lane2 = second.Lane,
            Time = time,
            IsLocalEquilibrium = uniform,
            SpeedMu1 = slow.Speed(PaperRule.Mu) * road.Units.Hour,
            SpeedMu2 = fast.Speed(PaperRule.Mu) * road.Units.Hour,
            DensityMu1 = DensityAsFastAs(slow, fast) * slowJam,
            DensityMu2 = DensityAsFastAs(fast, slow) * fastJam,
            Perturbation = perturbation,
            PerturbedLimitDensity1 = perturbed?.Slow * slowJam,
            PerturbedLimitDensity2 = perturbed?.Fast * fastJam,
            PerturbedLimitClass = perturbed is { } end ? pair.Classify(end) : null,
            Note = notes.Any(note => note is not null) ? string.Join(" ", notes.OfType<string>()) : null,
            Units = road.Units,
            Road = road,
        };
    }

    private static bool IsUniform(LaneRow row, double jam, double tolerance) =>
        row.MaxDensity - row.MinDensity <= (tolerance + 1e-12) * jam;

    private static double Fraction(LaneRow row, double jam) =>
        Math.Clamp(Check.Between("Density", row.MeanDensity, -1e-9 * jam, (1 + 1e-9) * jam) / jam, 0, 1);

    private static double? DensityAsFastAs(LaneLaw lane, LaneLaw other) =>
        other.Speed(PaperRule.Mu) is var speed && speed <= lane.FreeSpeed ? lane.DensityAtSpeed(speed) : null;

    private static PairState Perturb(LanePair pair, PairState state, double epsilon, double jam)
    {
        double low = -pair.Admissible(state, Into.Fast);
        double high = pair.Admissible(state, Into.Slow);
        Check.Between("Perturbation", epsilon, (low - 1e-12) * jam, (high + 1e-12) * jam);
        return pair.Perturbed(state, Math.Clamp(epsilon / jam, low, high));
    }

    private static LaneRow AtStart(Road road, Lane lane)
    {
        var pieces = road.InitialDensity(lane).Pieces().ToList();
        var values = pieces.Select(piece => piece.At((piece.From + piece.To) / 2)).ToList();
        if (pieces.Sum(piece => piece.To - piece.From) < road.Length * (1 - 1e-9))
        {
            values.Add(0);
        }

        return new()
        {
            Lane = lane.Number,
            MeanDensity = values.Count == 1 ? values[0] : road.Density[lane.Number - 1],
            MinDensity = values.Min(),
            MaxDensity = values.Max(),
        };
    }
}

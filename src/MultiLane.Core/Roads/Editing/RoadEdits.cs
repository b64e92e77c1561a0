namespace MultiLane;

/// <summary>Checked edits of a road's densities, demand and features, each giving a new road.</summary>
internal static class RoadEdits
{
    private const double Rounding = 1e-9;
    private const double RealDetectorInterval = 300;
    private const double NormalizedDetectorInterval = 0.1;

    public static Road WithDensity(this Road road, IReadOnlyList<int>? lanes, DensityPatch patch)
    {
        var chosen = road.CheckLanes(lanes);
        var (from, to) = road.CheckStretch(patch.From, patch.To);
        if (patch.Values.Count == 0)
        {
            throw Check.Refuse("Density", "empty", "a number, samples, or a script block");
        }

        return road with
        {
            Lanes = [.. road.Lanes.Select(lane => chosen.Contains(lane.Number) ? Filled(lane) : lane)],
        };

        Lane Filled(Lane lane)
        {
            // A jam of cars is a jam with the demand's heavy vehicles too.
            double most = lane.JamDensity / road.CountedHeavyFactor;
            for (int i = 0; i < patch.Values.Count; i++)
            {
                if (!(patch.Values[i] >= 0 && patch.Values[i] <= most))
                {
                    string where =
                        patch.Values.Count == 1
                            ? ""
                            : Invariant.Text($" at position {from + (i + 0.5) * (to - from) / patch.Values.Count:G6}");
                    throw InputException.Of(
                        "InvalidDensity",
                        $"-Density is {patch.Values[i]} in lane {lane.Number}{where}. "
                            + $"Give a value from 0 to the jam density, {lane.JamDensity:G6}."
                    );
                }
            }

            double[] values = [.. patch.Values.Select(density => Math.Min(density, lane.JamDensity))];
            return lane with
            {
                Density = lane.Density.With(new(road.Forward(from), road.Forward(to), values, patch.Smooth)),
            };
        }
    }

    public static Road WithUniformDensity(this Road road, IReadOnlyList<double> density)
    {
        double[] densities = Check.PerLane("Density", density, road.LaneCount);
        for (int lane = 0; lane < densities.Length; lane++)
        {
            road = road.WithDensity([lane + 1], new(road.Start, road.End, [densities[lane]], Smooth: false));
        }

        return road;
    }

    /// <summary>
    /// Makes the road start in steady flow, which replaces any density given so far and follows later edits.
    /// </summary>
    public static Road WithSteadyStart(this Road road)
    {
        if (road.Demand is null)
        {
            throw InputException.Of(
                "DemandNeeded",
                $"-Steady fills the road with the flow of its demand, but it has none. "
                    + $"First give it some with Set-RoadDemand."
            );
        }

        return road with
        {
            StartsSteady = true,
            Lanes = [.. road.Lanes.Select(lane => lane with { Density = DensityProfile.Empty })],
        };
    }

    /// <summary>The road as the planners run it: in steady flow, unless the user gave a density.</summary>
    public static Road AsPlanned(this Road road) =>
        road.StartsEmpty && road.Demand is not null ? road.WithSteadyStart() : road;

    public static Road WithDemand(this Road road, DemandProfile demand, IReadOnlyList<double>? laneShare)
    {
        if (road.IsRing)
        {
            throw InputException.Of(
                "DemandOnRing",
                $"The road is a ring, which has no entry for demand. Make it with -Boundary Open."
            );
        }

        road.CheckDatable(demand);
        double[] shares = laneShare is null
            ? [.. road.LaneShare]
            :
            [
                .. Check
                    .PerLane("LaneShare", laneShare, road.LaneCount)
                    .Select(share => Check.NotNegative("LaneShare", share)),
            ];
        if (shares.Length > 0 && shares.Sum() == 0)
        {
            throw Check.Refuse("LaneShare", "0 in every lane", "at least one lane a share above 0");
        }

        road = road with { Demand = demand, LaneShare = [.. shares] };
        return road with
        {
            Closures = [.. road.Closures.Select(road.Timed)],
            SpeedLimits = [.. road.SpeedLimits.Select(road.Timed)],
            OnRamps = [.. road.OnRamps.Select(road.CheckRamp)],
            OffRamps = [.. road.OffRamps.Select(road.CheckRamp)],
        };
    }

    public static Road WithClosure(
        this Road road,
        StretchOptions stretch,
        double? capacity = null,
        bool isAbsent = false,
        double? queueDischarge = null
    )
    {
        var closure = road.Placed(
            new LaneClosure
            {
                Capacity = capacity,
                QueueDischarge = queueDischarge,
                IsAbsent = isAbsent,
            },
            stretch
        );
        if (capacity is { } limit)
        {
            Check.Positive("Capacity", limit);
            var open = road.Lanes.Where(lane => !closure.Lane.Contains(lane.Number));
            if (
                open.MaxBy(lane => lane.Capacity) is { } best
                && limit > best.Capacity / road.CountedHeavyFactor * (1 + Rounding)
            )
            {
                throw InputException.Of(
                    "UnreachableCapacity",
                    $"-Capacity is {limit}, but no open lane carries more than {best.Capacity:G6}. "
                        + $"Give the capacity of each lane left open, at most its own."
                );
            }
        }

        road.CheckDischarge(closure);
        return road with { Closures = [.. road.Closures, closure] };
    }

    /// <summary>
    /// Removes lanes from a stretch for all time: the stretch after a lane drop, or before a lane gain.
    /// </summary>
    public static Road WithoutLanes(this Road road, IReadOnlyList<int> lanes, double from, double to)
    {
        var narrowed = road.WithClosure(new(lanes, from, to), isAbsent: true);
        var gaps = narrowed.Closures.Where(closure => closure.IsAbsent).ToList();
        foreach (double position in gaps.Select(gap => gap.From))
        {
            var gapsHere = gaps.Where(gap => !road.IsBefore(position, gap.From) && road.IsBefore(position, gap.To));
            int absentLanes = gapsHere.SelectMany(gap => gap.Lane).Distinct().Count();
            if (absentLanes == road.LaneCount)
            {
                throw InputException.Of(
                    "NoLaneLeft",
                    $"-Lane {string.Join(",", lanes)} leaves no lane at position {position}. "
                        + $"Keep one, or use Add-LaneClosure to shut the road."
                );
            }
        }

        return narrowed;
    }

    public static Road WithSpeedLimit(this Road road, StretchOptions stretch, double speed) =>
        road with
        {
            SpeedLimits =
            [
                .. road.SpeedLimits,
                road.Placed(new SpeedLimit { Speed = Check.Positive("Speed", speed) }, stretch),
            ],
        };

    public static Road WithOnRamp(this Road road, double position, DemandProfile demand, double? meteringRate)
    {
        var ramp = new OnRamp(
            road.CheckPosition("Position", position),
            demand,
            meteringRate is { } rate ? Check.NotNegative("MeteringRate", rate) : null
        );
        return road with { OnRamps = [.. road.OnRamps, road.CheckRamp(ramp)] };
    }

    public static Road WithOffRamp(this Road road, double position, double share) =>
        road with
        {
            OffRamps =
            [
                .. road.OffRamps,
                new(road.CheckPosition("Position", position), Check.Between("Share", share, 0, 1)),
            ],
        };

    public static Road WithOffRamp(this Road road, double position, DemandProfile demand)
    {
        if (road.IsRing)
        {
            throw InputException.Of(
                "DemandOnRing",
                $"The road is a ring, so no demand says what part of its traffic the exit's flow is. Give -Share."
            );
        }

        var ramp = new OffRamp(road.CheckPosition("Position", position), demand);
        return road with { OffRamps = [.. road.OffRamps, road.CheckRamp(ramp)] };
    }

    public static Road WithDetour(this Road road, Detour detour)
    {
        if (road.IsRing)
        {
            throw InputException.Of(
                "DetourOnRing",
                $"The road is a ring, which has no end for a detour to lead past. Make it with -Boundary Open."
            );
        }

        Check.NotNegative("ExtraTime", detour.ExtraTime);
        Check.Between("MaxShare", detour.MaxShare, 0, 1);
        Check.NotNegative("Capacity", detour.Capacity ?? 0);
        Check.NotNegative("ExtraLength", detour.ExtraLength);
        var placed = detour with { Position = road.CheckPosition("Position", detour.Position), Units = road.Units };
        return road with { Detours = [.. road.Detours, placed] };
    }

    public static Road WithDetector(this Road road, double position, double? interval, string? name)
    {
        name ??= road.FreeDetectorName();
        if (road.Detectors.Any(old => old.Name == name))
        {
            throw InputException.Of(
                "DuplicateDetector",
                $"-Name is '{name}', which another detector of the road has. Give each its own name."
            );
        }

        double usualInterval = road.Units.IsReal ? RealDetectorInterval : NormalizedDetectorInterval;
        var detector = new Detector(
            name,
            road.CheckPosition("Position", position),
            Check.Positive("Interval", interval ?? usualInterval)
        );
        return road with { Detectors = [.. road.Detectors, detector] };
    }

    private static string FreeDetectorName(this Road road)
    {
        int number = road.Detectors.Count + 1;
        while (road.Detectors.Any(detector => detector.Name == $"D{number}"))
        {
            number++;
        }

        return $"D{number}";
    }

    private static T Placed<T>(this Road road, T feature, StretchOptions stretch)
        where T : RoadStretch
    {
        var (from, to) = road.CheckStretch(stretch.From, stretch.To);
        return road.Timed(
            feature with
            {
                Lane = road.CheckLanes(stretch.Lane),
                From = from,
                To = to,
                GivenStart = stretch.StartTime,
                GivenEnd = stretch.EndTime,
            }
        );
    }

    private static T Timed<T>(this Road road, T feature)
        where T : RoadStretch
    {
        double? start = Elapsed(feature.GivenStart, "StartTime");
        double? end = Elapsed(feature.GivenEnd, "EndTime");
        var timed = feature with
        {
            StartTime = start,
            EndTime = end,
            StartClock = start is null ? null : road.Clock?.ToClock(start.Value),
            EndClock = end is null ? null : road.Clock?.ToClock(end.Value),
        };
        if (end <= start)
        {
            throw InputException.Of(
                "EndBeforeStart",
                $"-EndTime is {timed.EndText}, which is not after -StartTime {timed.StartText}. Give a later end."
            );
        }

        return timed;

        double? Elapsed(Moment? moment, string parameter) =>
            moment is { Clock: null }
                ? Check.NotNegative(parameter, moment.Value.Elapsed)
                : moment?.On(road.Clock, parameter);
    }

    private static void CheckDischarge(this Road road, LaneClosure closure)
    {
        if (closure.QueueDischarge is not { } discharge)
        {
            return;
        }

        var open = road.Lanes.Where(lane => !closure.Lane.Contains(lane.Number));
        double? capacity = closure.Capacity ?? open.Max(lane => (double?)lane.Capacity) / road.CountedHeavyFactor;
        if (Check.Positive("QueueDischarge", discharge) > capacity * (1 + Rounding))
        {
            throw Check.Refuse(
                "QueueDischarge",
                discharge,
                Invariant.Text(
                    $"the flow of each lane left open once a queue stands, at most its capacity of {capacity:G6}"
                )
            );
        }
    }

    private static OnRamp CheckRamp(this Road road, OnRamp ramp)
    {
        road.CheckRampDemand(ramp.Demand);
        return ramp;
    }

    private static OffRamp CheckRamp(this Road road, OffRamp ramp)
    {
        if (ramp.Demand is not null)
        {
            road.CheckRampDemand(ramp.Demand);
        }

        return ramp;
    }

    private static void CheckRampDemand(this Road road, DemandProfile demand)
    {
        road.CheckDatable(demand);
        _ = road.OffsetOf(demand);
    }

    private static void CheckDatable(this Road road, DemandProfile demand)
    {
        if (demand.Clock is not null && !road.Units.IsReal)
        {
            throw InputException.Of(
                "UnitOnNormalizedRoad",
                $"-Demand has dates, but a normalised road has no clock. Make the road with -Units Metric or US."
            );
        }
    }
}

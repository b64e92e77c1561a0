namespace MultiLane;

/// <summary>The ways in which a run's figures can mislead.</summary>
internal static class RunWarnings
{
    /// <summary>Drivers' limit is about 20 minutes in QUEWZ, and agencies allow 12 to 30.</summary>
    private const double BearableMinutes = 30;

    public static string? OfLongDelay(Road road, double minutes)
    {
        if (!road.Units.IsReal || minutes <= BearableMinutes)
        {
            return null;
        }

        string delay = Invariant.Text($"A trip is delayed by {minutes:F0} minutes");
        if (road.Detours.Count == 0)
        {
            return $"{delay}. Real drivers would leave the road before that, so the queue and the delay are too high. "
                + "Give them a way out with Add-Detour.";
        }

        bool isPastEveryDetour = road.Detours.All(detour => minutes > 1.5 * detour.ExtraTime / road.Units.Minute);
        return isPastEveryDetour
            ? $"{delay}, far more than a detour costs. The detours are at their -MaxShare or -Capacity, or the delay "
                + "lies before them or on a ramp; drivers judge only the delay ahead."
            : null;
    }

    /// <summary>One for each detour that a queue grew past unused, since the summary last forgot its worst.</summary>
    public static IEnumerable<Warning> OfUnusedDetours(SummaryObserver summary) =>
        summary
            .UnusedDetours.Where(unused => unused.Overrun > 0)
            .Select(unused =>
                DetourWarnings.DetourTooFarDownstream(unused.Detour.Position, unused.Overrun, unused.Detour.Units)
            );

    /// <summary>Densities spread over the lanes wherever the road changes, and vehicles only by choice.</summary>
    private static bool ShunsLanesBelowCapacity(RoadModel model) =>
        model.Road is { PoolsLanes: true, Closures.Count: > 0, SafeDensity: < PaperRule.Mu }
        && model.Laws.Any(law => law.CriticalDensity > model.Road.SafeDensity);

    public static IEnumerable<string> For(Solver solver, SummaryObserver summary)
    {
        var road = solver.Model.Road;
        if (summary.EntryReachedAt is { } reached)
        {
            yield return $"The queue reached the entry at {road.When(reached)}. "
                + $"Vehicles waiting there count toward delay, but the queue is longer than reported. "
                + $"Lengthen the road upstream.";
        }

        foreach (string warning in RoadWarnings.For(road, solver.Time).Concat(EarlyClosures(solver)))
        {
            yield return warning;
        }

        if (FilledHours.Warning(road, FeltSpans(solver, summary)) is { } filled)
        {
            yield return filled;
        }

        if (OfLongDelay(road, summary.WorstTrips.WorstDelay / road.Units.Minute) is { } tooLong)
        {
            yield return tooLong;
        }

        foreach (var warning in OfUnusedDetours(summary))
        {
            yield return warning.Text;
        }

        if (solver is MicroSolver && ShunsLanesBelowCapacity(solver.Model))
        {
            yield return "-SafeDensity is below the density at capacity, so single vehicles do not fill a lane that "
                + "opens, and queues last too long. Use the densities, or raise it.";
        }

        for (int exit = 0; exit < road.OffRamps.Count; exit++)
        {
            if (solver.Model.ExitShares.FirstShortfall(exit, solver.Time) is { } time)
            {
                yield return Invariant.Text(
                    $"At {road.When(time)} the flow of the exit at "
                        + $"{road.OffRamps[exit].Position:G6} is more than the demand that reaches it. "
                        + $"All who come leave; check the counts."
                );
            }
        }

        if (road.Closures.Any(closure => IsBriefStop(road, closure)) && summary.Diverted.Vehicles > 0)
        {
            yield return "The whole road is shut for less time than a detour costs, but drivers do not know when it "
                + "opens, and leave. If they would wait, take the detour out.";
        }

        if (summary.HasQueue(solver))
        {
            yield return "The queue outlasts the run, so the delay is not complete. "
                + "Run for longer, with demand to match.";
        }

        foreach (
            var closure in road.Closures.Where(closure => closure.StartTime >= solver.Time || closure.EndTime <= 0)
        )
        {
            yield return $"The closure of {closure} lies outside the run and has no effect. "
                + "Check its times, and -Duration.";
        }
    }

    /// <summary>
    /// The work and the run's longest queue. No queue outlasts either by more than the longest time that one stands.
    /// </summary>
    private static IEnumerable<FeltSpan> FeltSpans(Solver solver, SummaryObserver summary)
    {
        var road = solver.Model.Road;
        double standing = summary.ToRow(solver).MaxQueueDuration ?? 0;
        foreach (var closure in road.Closures.Where(closure => !closure.IsAbsent))
        {
            double start = closure.StartTime ?? 0;
            double end = closure.EndTime ?? solver.Time;
            if (start < solver.Time && end > 0)
            {
                yield return new(start, Math.Min(end + standing, solver.Time), road.Along(closure.To));
            }
        }

        if (summary.Queues.LongestAt is { Time: var peak })
        {
            yield return new(Math.Max(peak - standing, 0), Math.Min(peak + standing, solver.Time), Reach: 0);
        }
    }

    private static bool IsBriefStop(Road road, LaneClosure closure) =>
        closure.Lane.Count == road.LaneCount
        && road.Detours.Any(detour => closure.EndTime - closure.StartTime < detour.ExtraTime);

    /// <summary>Work that begins on a road that is still empty meets less traffic than it would.</summary>
    private static IEnumerable<string> EarlyClosures(Solver solver)
    {
        var model = solver.Model;
        var road = model.Road;
        var entries = road
            .OnRamps.Where((_, ramp) => model.RampRate(ramp, 0) > 0)
            .Select(ramp => road.Along(ramp.Position));
        double? firstEntry = model.EntryRate(0) > 0 ? 0 : entries.Min(place => (double?)place);
        if (!road.StartsEmpty || road.Demand is null || firstEntry is null)
        {
            yield break;
        }

        foreach (var closure in road.Closures.Where(closure => !closure.IsAbsent))
        {
            double arrival = (road.Along(closure.From) - firstEntry.Value) / model.MaxFreeSpeed;
            bool isOver = closure.EndTime <= 0;
            if (Math.Max(closure.StartTime ?? 0, 0) < arrival && !isOver)
            {
                yield return $"The closure of {closure} begins before traffic has reached it: the road starts empty, "
                    + $"and the first vehicles get there at {road.When(arrival)}. "
                    + "So its delay is too low. Start in steady flow, with Set-RoadDensity -Steady.";
            }
        }
    }
}

namespace MultiLane;

/// <summary>The ways in which a run's figures can mislead.</summary>
internal static class RunWarnings
{
    public static IEnumerable<string> For(Solver solver, SummaryObserver summary)
    {
        var road = solver.Model.Road;
        if (summary.EntryReachedAt is { } reached)
        {
            yield return $"The queue reached the entry at {TimeText.Moment(road, reached)}. "
                + $"Vehicles waiting there count toward delay, but the queue is longer than reported. "
                + $"Lengthen the road upstream.";
        }

        if (summary.HasQueue)
        {
            yield return "The queue outlasts the run, so the delay is not complete. "
                + "Run for longer, with demand to match.";
        }

        double demandEnd = road.OnRamps.Select(ramp => ramp.Demand.EndTime + RoadModel.Offset(road, ramp.Demand))
            .Append(road.Demand?.EndTime)
            .Min()
            ?? double.PositiveInfinity;
        if (demandEnd < solver.Time * (1 - 1e-9))
        {
            yield return $"The run outlasts the demand, which ends at {TimeText.Moment(road, demandEnd)}. "
                + $"The last row holds for one interval; after that the demand is zero.";
        }

        foreach (
            var closure in road.Closures.Where(closure => closure.StartTime >= solver.Time || closure.EndTime <= 0)
        )
        {
            yield return $"The closure of {closure} lies outside the run and has no effect. "
                + "Check its times, and -Duration.";
        }
    }
}

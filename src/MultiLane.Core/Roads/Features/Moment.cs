namespace MultiLane;

/// <summary>A time as the user gave it: since the start of the run, or on the clock.</summary>
internal readonly record struct Moment(double Elapsed, DateTime? Clock)
{
    public double On(RoadClock? clock, string parameter)
    {
        if (Clock is not { } date)
        {
            return Elapsed;
        }

        if (clock is null)
        {
            throw InputException.Of(
                "RoadNotDated",
                $"-{parameter} is {this}, but the road has no dates. "
                    + $"First give it dated demand with Set-RoadDemand, or give a time since the start, "
                    + $"such as '90min'."
            );
        }

        return clock.ToElapsed(date, parameter);
    }

    public override string ToString() =>
        Clock is { } date ? Invariant.Text($"{date:yyyy-MM-dd HH:mm:ss}") : Invariant.Text($"{Elapsed}");
}

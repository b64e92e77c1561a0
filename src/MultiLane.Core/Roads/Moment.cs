namespace MultiLane;

/// <summary>A time as the user gave it: since the start of the run, or on the clock.</summary>
internal readonly record struct Moment(double Elapsed, DateTime? Clock)
{
    public double On(RoadClock? clock, string parameter) =>
        Clock is not { } date
            ? Elapsed
            : clock?.ToElapsed(date, parameter)
                ?? throw InputException.Of(
                    "RoadNotDated",
                    $"-{parameter} is {this}, but the road has no dates. First give it dated demand with Set-RoadDemand, or give a time since the start, such as '90min'."
                );

    public override string ToString() =>
        FormattableString.Invariant(
            Clock is { } date ? (FormattableString)$"{date:yyyy-MM-dd HH:mm:ss}" : $"{Elapsed}"
        );
}

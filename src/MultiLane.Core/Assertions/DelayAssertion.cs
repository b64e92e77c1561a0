namespace MultiLane;

/// <summary>The worst trip's delay and the total delay stay within their limits.</summary>
internal sealed class DelayAssertion
{
    private readonly double mostMinutes;
    private readonly double mostHours;

    public DelayAssertion(double? maxDelayMinutes, double? maxDelayHours)
    {
        if (maxDelayMinutes is null && maxDelayHours is null)
        {
            throw InputException.Of(
                "LimitNeeded",
                $"There is no limit to check. Give -MaxDelayMinutes for the worst trip, "
                    + $"or -MaxDelayHours for the total."
            );
        }

        mostMinutes = maxDelayMinutes ?? double.MaxValue;
        mostHours = maxDelayHours ?? double.MaxValue;
    }

    public IEnumerable<string> Failures(Outcome outcome)
    {
        var totals = outcome.Totals;
        string departure = totals.MaxDelayTime is { } time ? $" that departs at {outcome.When(time)}" : "";

        // A figure that is not a number is not within any limit.
        bool tripIsWithin = totals.MaxDelayMinutes <= mostMinutes;
        if (!tripIsWithin)
        {
            string unit = outcome.Units.IsReal ? "min" : "";
            string limit = Outcome.Amount(mostMinutes, unit);
            string actual = Outcome.Amount(totals.MaxDelayMinutes, unit);
            yield return $"Expected no trip to lose more than {limit}{outcome.Subject}, "
                + $"but one{departure} loses {actual}.";
        }

        bool totalIsWithin = totals.DelayHours <= mostHours;
        if (!totalIsWithin)
        {
            string unit = outcome.Units.IsReal ? "veh-h" : "";
            string limit = Outcome.Amount(mostHours, unit);
            string actual = Outcome.Amount(totals.DelayHours, unit);
            string worst = departure.Length > 0 ? $", and worst for the trip{departure}" : "";
            yield return $"Expected a total delay of at most {limit}{outcome.Subject}, but it is {actual}{worst}.";
        }

        if (outcome.OutlastsData)
        {
            yield return $"The delay{outcome.Subject} is unknown: its queue outlasts the data.";
        }
    }
}

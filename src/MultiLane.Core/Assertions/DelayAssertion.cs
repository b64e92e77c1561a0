namespace MultiLane;

/// <summary>Checks that the worst trip's delay and the total delay are known, and stay within their limits.</summary>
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

        mostMinutes = Limit("MaxDelayMinutes", maxDelayMinutes);
        mostHours = Limit("MaxDelayHours", maxDelayHours);
    }

    public IEnumerable<string> Failures(Outcome outcome)
    {
        var totals = outcome.Totals;
        string departure = totals.MaxDelayTime is { } time ? $" that departs at {outcome.When(time)}" : "";

        // A figure that is not a number is not within any limit.
        double rampWait = totals.MaxRampWaitMinutes ?? 0;
        double worstTrip = Math.Max(totals.MaxDelayMinutes, rampWait);
        bool tripIsWithin = worstTrip <= mostMinutes;
        if (!tripIsWithin)
        {
            string unit = outcome.Units.IsReal ? "min" : "";
            string limit = Outcome.Amount(mostMinutes, unit);
            string actual = Outcome.Amount(worstTrip, unit);
            string ramp = outcome.WorstRamp(row => row.MaxWaitMinutes);
            string wait =
                rampWait > mostMinutes ? $" The wait on {ramp} reaches {Outcome.Amount(rampWait, unit)}." : "";
            yield return $"Expected no trip to lose more than {limit}{outcome.Subject}, "
                + $"but one{departure} loses {actual}.{wait}";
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

        // Those who wait before the entry count toward delay, so a queue that outgrows the road hides none of it.
        if (tripIsWithin && totalIsWithin && outcome.Unfinished is { } reason)
        {
            yield return $"The delay{outcome.Subject} is unknown: {reason}";
        }
    }

    private static double Limit(string parameter, double? limit) =>
        limit switch
        {
            null => double.MaxValue,
            >= 0 => limit.Value,
            _ => throw Check.Refuse(parameter, limit, "a number of 0 or more"),
        };
}

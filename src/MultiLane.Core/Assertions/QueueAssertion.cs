namespace MultiLane;

/// <summary>The longest queue is known, and stays within a limit.</summary>
internal static class QueueAssertion
{
    /// <summary>A queue of exactly the limit passes, whatever the rounding in its sum of cells.</summary>
    private const double RoundingAllowance = 1e-9;

    public static IEnumerable<string> Failures(Outcome outcome, double maxQueueLength)
    {
        double limit = Check.NotNegative("MaxQueueLength", maxQueueLength);
        var totals = outcome.Totals;
        string unit = outcome.Units.LengthUnit;
        string expected = $"Expected a queue of at most {Outcome.Amount(limit, unit)}{outcome.Subject}, but";
        string place = totals is { MaxQueueTime: { } time, MaxQueuePosition: { } tail }
            ? $" at {outcome.When(time)}, with its tail at position {Outcome.Amount(tail, unit)}"
            : "";
        bool isWithin = totals.MaxQueueLength <= limit * (1 + RoundingAllowance);
        if (!isWithin)
        {
            yield return $"{expected} it was {Outcome.Amount(totals.MaxQueueLength, unit)} long{place}.";
        }
        else if (totals.QueueReachedEntry)
        {
            yield return $"{expected} its length is unknown: it reached the road's entry{place}.";
        }
        else if (outcome.OutlastsData)
        {
            yield return $"{expected} its length is unknown: it outlasts the data{place}.";
        }
    }
}

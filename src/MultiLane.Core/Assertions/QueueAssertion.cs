namespace MultiLane;

/// <summary>Checks that the longest queue, on the road or on a ramp, is known and stays within a limit.</summary>
internal static class QueueAssertion
{
    /// <summary>
    /// The relative tolerance by which a queue of exactly the limit passes, whatever the rounding in its sum of cells.
    /// </summary>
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
        double rampQueue = totals.MaxRampQueueLength ?? 0;
        if (!IsWithin(totals.MaxQueueLength))
        {
            yield return $"{expected} it was {Outcome.Amount(totals.MaxQueueLength, unit)} long{place}.";
        }
        else if (!IsWithin(rampQueue))
        {
            string ramp = outcome.WorstRamp(row => row.MaxQueueLength);
            yield return $"{expected} it was {Outcome.Amount(rampQueue, unit)} long on {ramp}.";
        }
        else if (totals.QueueReachedEntry)
        {
            yield return $"{expected} its length is unknown: it reached the road's entry{place}. "
                + "Lengthen the road upstream.";
        }
        else if (outcome.Unfinished is { } reason)
        {
            yield return $"{expected} its length is unknown: {reason}";
        }

        bool IsWithin(double length) => length <= limit * (1 + RoundingAllowance);
    }
}

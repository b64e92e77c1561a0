namespace MultiLane;

/// <summary>What is done to detector rows of any origin before they are used.</summary>
internal static class Readings
{
    /// <summary>Rows of separate imports count their Time from different starts, so for dated rows the clock decides.</summary>
    public static List<DetectorRow> OnOneClock(IReadOnlyList<DetectorRow> rows)
    {
        if (rows.Count == 0)
        {
            throw InputException.Of(
                "NoData",
                $"There are no detector rows. Give those of Import-DetectorData or of -Output Detector."
            );
        }

        if (rows.Any(row => row.Units != rows[0].Units))
        {
            throw InputException.Of(
                "MixedUnits",
                $"The detector rows are in several unit systems. Import them all with the same -Units."
            );
        }

        foreach (var row in rows.Where(row => !(row.Interval > 0) || row.Lane is < 1 or > Limits.Lanes))
        {
            throw InputException.Of(
                "InvalidReading",
                $"A row of detector {row.Detector} has the Interval {row.Interval} and the Lane {row.Lane}. Read tables through Import-DetectorData."
            );
        }

        var first = rows.All(row => row.Clock is not null) ? rows.Min(row => row.Clock)!.Value.Date : (DateTime?)null;
        return
        [
            .. first is null
                ? rows
                : rows.Select(row => row with { Time = (row.Clock!.Value - first.Value).TotalSeconds }),
        ];
    }

    /// <summary>
    /// Joins rows into bins that start at multiples of the interval. Flow is the mean over what was measured, so a gap is
    /// not a zero; speed is weighted by density, which keeps flow equal to speed times density.
    /// </summary>
    public static List<DetectorRow> Aggregate(IEnumerable<DetectorRow> rows, double interval, double offset = 0) =>
        [
            .. rows.GroupBy(row => (row.Detector, row.Lane, Bin: Math.Floor((row.Time + offset) / interval + 1e-9)))
                .Select(bin => Join(bin, bin.Key.Bin * interval - offset, interval)),
        ];

    public static void CheckInterval(double interval, double own)
    {
        if (
            Check.Positive("Interval", interval) < own * (1 - 1e-9)
            || Math.Abs(Math.IEEERemainder(interval, own)) > 1e-6 * own
        )
        {
            throw Check.Refuse(
                "Interval",
                interval,
                FormattableString.Invariant($"a multiple of the data's own interval, {own}")
            );
        }
    }

    public static double Percentile(IEnumerable<double> values, double fraction) =>
        MathNet.Numerics.Statistics.Statistics.Quantile(values, fraction);

    private static DetectorRow Join(IEnumerable<DetectorRow> rows, double start, double interval)
    {
        double? count = null;
        double flow = 0,
            flowTime = 0,
            timedFlow = 0,
            density = 0,
            densityTime = 0;
        foreach (var row in rows)
        {
            count = row.Count is null ? count : (count ?? 0) + row.Count;
            if (row.Flow is { } rate)
            {
                (flow, flowTime) = (flow + rate * row.Interval, flowTime + row.Interval);
                if (row.Density is { } present)
                {
                    (timedFlow, density, densityTime) = (
                        timedFlow + rate * row.Interval,
                        density + present * row.Interval,
                        densityTime + row.Interval
                    );
                }
            }
        }

        var first = rows.First();
        double? meanFlow = flowTime > 0 ? flow / flowTime : null,
            speed = density > 0 ? timedFlow / density
            : flowTime > 0 ? null
            : rows.Average(row => row.Speed);
        return first with
        {
            Time = start,
            Clock = first.Clock?.AddSeconds(start - first.Time),
            Interval = interval,
            Count = count,
            Flow = meanFlow,
            Speed = speed,
            Density =
                speed > 0 ? meanFlow / speed
                : densityTime > 0 && flow == 0 ? density / densityTime
                : null,
        };
    }
}

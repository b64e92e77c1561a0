namespace MultiLane;

/// <summary>Checks that vehicles are conserved: |actual − expected| ≤ tolerance · max(|expected|, 1).</summary>
internal sealed class ConservationAssertion(double tolerance)
{
    public const double DefaultTolerance = 1e-9;

    private readonly double tolerance = Check.Between("Tolerance", tolerance, 0, 1);

    /// <summary>
    /// The failures of a run's totals. The vehicles at the start and those that entered must have left, or be on the
    /// road.
    /// </summary>
    public IEnumerable<string> Failures(Outcome outcome)
    {
        if (outcome.IsWindow)
        {
            throw InputException.Of(
                "UnexpectedInput",
                $"A closure window has no counts of vehicles. Give a Summary, a Result, or Lane rows."
            );
        }

        var totals = outcome.Totals;
        double came = totals.VehiclesAtStart + totals.VehiclesEntered;
        double found = totals.VehiclesExited + totals.VehiclesOnRoad;
        if (!Agree(came, found))
        {
            yield return Invariant.Text(
                $"Expected vehicles to be conserved{outcome.Subject}, "
                    + $"but at {outcome.When(totals.Duration)} {totals.VehiclesOnRoad:G12} are on the road and "
                    + $"{totals.VehiclesExited:G12} have left, of {came:G12}: a difference of {found - came:G4}."
            );
        }
    }

    /// <summary>
    /// The failures of Lane rows. They show no entries and exits, so their total must be constant, as on a ring.
    /// </summary>
    public IEnumerable<string> Failures(List<LaneRow> lanes)
    {
        foreach (var run in LaneRow.SplitRuns(lanes))
        {
            var totals = run.GroupBy(row => row.Time)
                .Select(rows => (Time: rows.Key, Vehicles: rows.Sum(row => row.Vehicles)))
                .ToList();
            if (totals.Count < 2)
            {
                yield return "Expected Lane rows of at least two times to compare. "
                    + "Run with -SampleInterval, or check -Output Summary.";
            }

            int firstChange = totals.FindIndex(total => !Agree(totals[0].Vehicles, total.Vehicles));
            if (firstChange >= 0)
            {
                var (time, vehicles) = totals[firstChange];
                yield return Invariant.Text(
                    $"Expected {totals[0].Vehicles:G12} vehicles on the road throughout, "
                        + $"but at {TimeText.Elapsed(run[0].Units, time)} there are {vehicles:G12}. "
                        + $"On an open road, check -Output Summary."
                );
            }
        }
    }

    private bool Agree(double expected, double actual) =>
        Math.Abs(actual - expected) <= tolerance * Math.Max(Math.Abs(expected), 1);
}

namespace MultiLane.PS;

[Cmdlet(VerbsLifecycle.Assert, "VehicleConservation"), OutputType(typeof(PSObject))]
public sealed class AssertVehicleConservationCommand : AssertionCmdlet
{
    [Parameter]
    public double Tolerance { get; set; } = 1e-9;

    private protected override IEnumerable<string> Failures(IReadOnlyList<PSObject> items)
    {
        Check.Between(nameof(Tolerance), Tolerance, 0, 1);
        var lanes = items.Select(item => item.AsLaneRow()).OfType<LaneRow>().ToList();
        return lanes.Count == items.Count ? OverTime(lanes) : items.Select(Outcome.Of).SelectMany(Balance);
    }

    private bool Differ(double expected, double actual) =>
        !(Math.Abs(actual - expected) <= Tolerance * Math.Max(Math.Abs(expected), 1));

    private IEnumerable<string> Balance(Outcome outcome)
    {
        var totals = outcome.IsWindow
            ? throw InputException.Of(
                "UnexpectedInput",
                $"A closure window has no counts of vehicles. Give a Summary, a Result, or Lane rows."
            )
            : outcome.Totals;
        double came = totals.VehiclesAtStart + totals.VehiclesEntered,
            found = totals.VehiclesExited + totals.VehiclesOnRoad;
        if (Differ(came, found))
        {
            yield return FormattableString.Invariant(
                $"Expected vehicles to be conserved{outcome.Subject}, but at {outcome.When(totals.Duration)} {totals.VehiclesOnRoad:G12} are on the road and {totals.VehiclesExited:G12} have left, of {came:G12}: a difference of {found - came:G4}."
            );
        }
    }

    /// <summary>Lane rows show no entries and exits, so their total must hold still, as on a ring.</summary>
    private IEnumerable<string> OverTime(List<LaneRow> lanes)
    {
        foreach (var run in LaneRow.SplitRuns(lanes))
        {
            var totals = run.GroupBy(row => row.Time)
                .Select(rows => (Time: rows.Key, Vehicles: rows.Sum(row => row.Vehicles)))
                .ToList();
            if (totals.Count < 2)
            {
                yield return "Expected Lane rows of at least two times to compare. Run with -SampleInterval, or check -Output Summary.";
            }

            foreach (var (time, vehicles) in totals.Where(total => Differ(totals[0].Vehicles, total.Vehicles)).Take(1))
            {
                yield return FormattableString.Invariant(
                    $"Expected {totals[0].Vehicles:G12} vehicles on the road throughout, but at {TimeText.Elapsed(run[0].Units, time)} there are {vehicles:G12}. On an open road, check -Output Summary."
                );
            }
        }
    }
}

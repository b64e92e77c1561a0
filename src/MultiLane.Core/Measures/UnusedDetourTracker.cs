namespace MultiLane;

/// <summary>
/// Finds how far queues grow past one detour while nobody takes it. Each spell of queueing is judged by itself, so a
/// detour that is taken on one day may still be passed on another.
/// </summary>
internal sealed class UnusedDetourTracker(Solver observed, int index)
{
    /// <summary>Fewer vehicles than this in a spell are nobody.</summary>
    private const double FewestTaking = 1;

    private readonly int face = observed.Grid.FeatureFace(
        observed.Model.Road.PlaceOf(observed.Model.Road.Detours[index])
    );
    private double overrunBefore;
    private double overrunInSpell;
    private double leftBeforeSpell;
    private double left;

    public Detour Detour { get; } = observed.Model.Road.Detours[index];

    /// <summary>The farthest upstream of the detour that such a queue has reached; 0 if none has.</summary>
    public double Overrun => Math.Max(overrunBefore, IsUnused ? overrunInSpell : 0);

    private bool IsUnused => Detour.IsUsable && left - leftBeforeSpell < FewestTaking;

    public UnusedDetourTracker Copy() => (UnusedDetourTracker)MemberwiseClone();

    public void ResetWorst()
    {
        overrunBefore = 0;
        overrunInSpell = 0;
    }

    public void Observe(Solver solver, QueueTracker queues)
    {
        left = solver.Ledger.Detours[index].Left.Value;
        if (queues.Exists)
        {
            overrunInSpell = Math.Max(overrunInSpell, queues.ReachPast(face));
            return;
        }

        overrunBefore = Overrun;
        overrunInSpell = 0;
        leftBeforeSpell = left;
    }
}

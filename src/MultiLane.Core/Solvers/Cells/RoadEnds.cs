namespace MultiLane;

/// <summary>
/// The boundary densities just beyond an open road, by lane, as fractions of jam density. Without an entry density the
/// road is fed by demand; without an exit density it goes on as it ends. A caller may change the values between steps.
/// </summary>
internal sealed record RoadEnds(double[]? EntryDensity, double[]? ExitDensity);

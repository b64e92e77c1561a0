namespace MultiLane;

/// <summary>Warnings about where a detour lies and how it is used.</summary>
internal static class DetourWarnings
{
    /// <summary>
    /// Warns of an unused detour that the queue has grown past. The overrun is how far upstream of the detour the queue
    /// reaches.
    /// </summary>
    public static Warning DetourTooFarDownstream(double position, double overrun, UnitSystem units) =>
        Warning.Of(
            $"A queue grows {Figure.Length(overrun, units) with { Format = "0.##" }} past the detour at "
                + $"{Figure.Position(position, units)}, yet nobody takes it: drivers judge only the delay ahead, "
                + $"so the detour is too far downstream.",
            "Put one upstream of the queue with Add-Detour."
        );
}

namespace MultiLane;

public sealed record SpeedLimit : RoadStretch
{
    internal SpeedLimit() { }

    public double Speed { get; internal init; }

    public override string ToString() => FormattableString.Invariant($"{Speed:G4} in {Describe()}");
}

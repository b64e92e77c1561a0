namespace MultiLane;

/// <summary>
/// Holds all lanes before an exit to the flow at which the exit is full, as a token bucket does. Vehicles keep their
/// order, so those who stay on the road wait with those who leave.
/// </summary>
internal sealed class ExitGate(Sink exit, double place, VehicleLane[] lanes)
{
    /// <summary>The vehicles that may pass now, in any lane.</summary>
    private double permits = CapacityGate.Bunch * lanes.Length;

    public bool IsOpen => permits >= 1;

    public void Refill(double step)
    {
        double rate = exit.Share > 0 ? exit.Limit / exit.Share : double.PositiveInfinity;
        permits = Math.Min(permits, CapacityGate.Bunch * lanes.Length) + rate * step;
    }

    public void CountPassed(int vehicles) => permits -= vehicles;

    public void HoldBack()
    {
        if (IsOpen)
        {
            return;
        }

        foreach (var lane in lanes)
        {
            lane.HoldBefore(place);
        }
    }
}

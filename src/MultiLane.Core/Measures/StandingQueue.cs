namespace MultiLane;

/// <summary>
/// One queue at one time, between two distances from the road's start, and the vehicles that it holds back. Those who
/// wait to get on have a source (0 for the entry, then each on-ramp), and the length of one standing lane.
/// </summary>
internal readonly record struct StandingQueue(int Source, float Tail, float Head, double Length, double Vehicles)
{
    public const int OnRoad = -1;
    public const int AtEntry = 0;

    public bool IsOnRamp => Source > AtEntry;

    public bool Overlaps(StandingQueue other) => Source == other.Source && Tail <= other.Head && other.Tail <= Head;
}

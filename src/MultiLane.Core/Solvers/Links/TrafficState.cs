namespace MultiLane;

/// <summary>A piece of a link with one density and flow, all open lanes together, in the solvers' units.</summary>
internal struct TrafficState
{
    public double Density;
    public double Flow;

    /// <summary>How far it counts as queued, from 0 to 1.</summary>
    public double QueueWeight;

    /// <summary>The front at its downstream end: its distance from the link's start, and its speed.</summary>
    public double End;
    public double FrontSpeed;
}

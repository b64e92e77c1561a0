namespace MultiLane;

/// <summary>
/// One lane of one detector, over the interval that starts at <see cref="Time"/>. What was not measured is null.
/// </summary>
public sealed record DetectorRow : TimedRow
{
    /// <summary>Since the start of the run or of the data.</summary>
    public double Time { get; init; }

    /// <summary>The name of the detector or station.</summary>
    public string Detector { get; init; } = "";

    /// <summary>Along the road, in its length unit.</summary>
    public double? Position { get; init; }

    /// <summary>Counted from 1, the slow lane; 0 for all lanes together.</summary>
    public int Lane { get; init; }

    /// <summary>The vehicles that passed.</summary>
    public double? Count { get; init; }

    /// <summary>In vehicles an hour.</summary>
    public double? Flow { get; init; }

    /// <summary>In km/h or mph, as the road's units have it.</summary>
    public double? Speed { get; init; }

    /// <summary>In vehicles on a length unit of the lane; on a normalised road, a fraction of jam density.</summary>
    public double? Density { get; init; }

    /// <summary>The length of the row's interval, in the unit of its time.</summary>
    public double Interval { get; init; }
}

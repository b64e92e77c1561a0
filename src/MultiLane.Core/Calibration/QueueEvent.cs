namespace MultiLane;

/// <summary>A queue that detectors measured behind one bottleneck, its head.</summary>
public sealed record QueueEvent : Row
{
    /// <summary>When the head formed: a date and time if the rows are dated, else their time.</summary>
    public object StartTime { get; init; } = 0.0;

    /// <summary>When the head gave way.</summary>
    public object EndTime { get; init; } = 0.0;

    /// <summary>
    /// The position of the foremost sensor in the queue. The bottleneck lies between it and the next.
    /// </summary>
    public double HeadPosition { get; init; }

    /// <summary>The longest queue: the middle of the range that the sensors allow.</summary>
    public double MaxQueueLength { get; init; }

    /// <summary>The flow past the head while it stood, all lanes together; null if no sensor counted it.</summary>
    public double? Discharge { get; init; }

    /// <summary>
    /// The vehicle-hours lost in the queue, as far as the sensors reach; null without counts, or with one sensor.
    /// </summary>
    public double? DelayHours { get; init; }

    /// <summary>The discharge of each open lane, as a closure takes it; null unless their number was given.</summary>
    public double? DischargePerLane { get; init; }

    /// <summary>The distance from the first to the last sensor of the longest queue.</summary>
    public double QueueLengthAtLeast { get; init; }

    /// <summary>
    /// The distance between the free sensors on each side of the longest queue; null if it ran past the last sensor
    /// upstream.
    /// </summary>
    public double? QueueLengthAtMost { get; init; }

    /// <summary>
    /// Whether the queue reached the last sensor upstream, so that its length and delay may be greater.
    /// </summary>
    public bool TailBeyondSensors { get; init; }

    /// <summary>Whether no sensor saw free traffic ahead, so that the bottleneck may lie further on.</summary>
    public bool HeadBeyondSensors { get; init; }

    /// <summary>When the last of the queue was gone.</summary>
    public object ClearTime { get; init; } = 0.0;

    /// <summary>The sensor at <see cref="HeadPosition"/>.</summary>
    public string HeadDetector { get; init; } = "";

    /// <summary>The sensor whose counts gave the discharge.</summary>
    public string? DischargeDetector { get; init; }

    /// <summary>The sensors that were not used, or only for their speeds, each with the reason; null if none.</summary>
    public string? SensorsLeftOut { get; init; }

    /// <summary>The speed below which traffic counted as queued.</summary>
    public double QueueSpeed { get; init; }

    /// <summary>Whether positions rise or fall in the direction of travel.</summary>
    public PositionDirection Direction { get; init; }
}

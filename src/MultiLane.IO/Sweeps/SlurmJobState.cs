namespace MultiLane.IO;

/// <summary>What squeue says of a job.</summary>
internal enum SlurmJobState
{
    /// <summary>Some task waits or runs.</summary>
    Queued,
    Ended,

    /// <summary>The controller did not answer.</summary>
    Unknown,
}

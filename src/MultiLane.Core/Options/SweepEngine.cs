namespace MultiLane;

/// <summary>Where a sweep's cases run.</summary>
public enum SweepEngine
{
    /// <summary>All cores of this machine.</summary>
    Local,

    /// <summary>A Slurm job array, over a folder that the nodes share.</summary>
    Slurm,
}

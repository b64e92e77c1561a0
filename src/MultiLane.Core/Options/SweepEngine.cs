namespace MultiLane;

public enum SweepEngine
{
    /// <summary>All cores of this machine.</summary>
    Local,

    /// <summary>A Slurm job array, over a folder that the nodes share.</summary>
    Slurm,
}

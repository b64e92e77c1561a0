namespace MultiLane;

/// <summary>A lane's densities in equal cells, from the road's start. The micro ones are means over all runs.</summary>
internal sealed record ComparedProfiles(double[] Macro, double[] Micro);

/// <summary>One lane at one time in both models. The micro figures are over all runs.</summary>
public sealed record ComparisonRow : TimedRow
{
    /// <summary>The time since the start of the run: in seconds, or in a normalised road's unit of time.</summary>
    public double Time { get; init; }

    /// <summary>The lane's number, counted from 1, the slow lane.</summary>
    public int Lane { get; init; }

    /// <summary>The lane's mean density in the macroscopic model.</summary>
    public double MacroDensity { get; init; }

    /// <summary>The lane's mean density in the microscopic model.</summary>
    public double MicroDensity { get; init; }

    /// <summary>The sample deviation, from run to run, of the lane's mean density.</summary>
    public double MicroStdDev { get; init; }

    /// <summary>The mean over the road of |macro density − mean micro density|.</summary>
    public double L1Distance { get; init; }

    /// <summary>The number of microscopic runs.</summary>
    public int Runs { get; init; }

    /// <summary>Both models' density profiles; null in a row that has been through a file or a job.</summary>
    internal ComparedProfiles? Profiles { get; init; }
}

namespace MultiLane;

/// <summary>A flat row of output.</summary>
public abstract record Row
{
    private protected Row() { }

    /// <summary>The units of the row's figures.</summary>
    public UnitSystem Units { get; init; }

    /// <summary>Where the row comes from, until it is written to a file or sent to another process.</summary>
    internal Road? Road { get; init; }
}

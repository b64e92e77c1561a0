namespace MultiLane.PS;

/// <summary>A command that runs a road, with the settings that both models share.</summary>
public abstract class RunCmdlet : MultiLaneCmdlet
{
    private protected RunCmdlet() { }

    /// <summary>How long to simulate.</summary>
    [Parameter]
    public object? Duration
    {
        get => RunArguments.Duration;
        set => RunArguments.Duration = value;
    }

    /// <summary>The cells of each lane.</summary>
    [Parameter]
    public int CellCount
    {
        get => RunArguments.CellCount ?? default;
        set => RunArguments.CellCount = value;
    }

    /// <summary>The length of a cell, in place of their count.</summary>
    [Parameter]
    public object? CellLength
    {
        get => RunArguments.CellLength;
        set => RunArguments.CellLength = value;
    }

    private protected RunArguments RunArguments { get; } = new();
}

namespace MultiLane.PS;

/// <summary>Adds detectors across all lanes, for -Output Detector.</summary>
[Cmdlet(VerbsCommon.Add, "Detector"), OutputType(typeof(Road))]
public sealed class AddDetectorCommand : RoadCmdlet
{
    /// <summary>Where; several positions add several detectors.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public object[] Position { get; set; } = [];

    /// <summary>The time that one reading covers.</summary>
    [Parameter]
    public object? Interval { get; set; }

    /// <summary>One name for each position.</summary>
    [Parameter]
    public string[]? Name { get; set; }

    private protected override void Process()
    {
        if (Name is not null && Name.Length != Position.Length)
        {
            throw Check.Refuse(
                nameof(Name),
                $"'{string.Join(",", Name)}'",
                $"one name for each of the {Position.Length} positions"
            );
        }

        var road = Road;
        for (int i = 0; i < Position.Length; i++)
        {
            double position = Units.Length(nameof(Position), Position[i])!.Value;
            road = road.WithDetector(position, Units.Duration(nameof(Interval), Interval), Name?[i]);
        }

        WriteObject(road);
    }
}

namespace MultiLane.PS;

[Cmdlet(VerbsCommon.Add, "Detector"), OutputType(typeof(Road))]
public sealed class AddDetectorCommand : RoadCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public object[] Position { get; set; } = [];

    [Parameter]
    public object? Interval { get; set; }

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

        WriteObject(
            Enumerable
                .Range(0, Position.Length)
                .Aggregate(Road, (road, i) =>
                    road.WithDetector(
                        Units.Length(nameof(Position), Position[i])!.Value,
                        Units.Duration(nameof(Interval), Interval),
                        Name?[i]
                    )
                )
        );
    }
}

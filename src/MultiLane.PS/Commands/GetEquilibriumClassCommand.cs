namespace MultiLane.PS;

/// <summary>Classifies the state of neighbouring lanes, and says where it ends and how stable it is.</summary>
[
    Cmdlet(VerbsCommon.Get, "EquilibriumClass", DefaultParameterSetName = nameof(InputObject)),
    OutputType(typeof(EquilibriumRow))
]
public sealed class GetEquilibriumClassCommand : MultiLaneCmdlet
{
    private static readonly double[] PaperSpeeds = [0.7, 1];

    /// <summary>A uniform state, one density a lane.</summary>
    [Parameter(ParameterSetName = nameof(Density), Mandatory = true, Position = 0)]
    public double[]? Density { get; set; }

    /// <summary>A road, a Result, or Lane rows of either model.</summary>
    [Parameter(ParameterSetName = nameof(InputObject), ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    /// <summary>
    /// The free speeds of normalised linear lanes, for -Density or for rows that have lost their road.
    /// </summary>
    [Parameter(Position = 1)]
    public double[]? MaxSpeed { get; set; }

    /// <summary>The road whose laws apply, in place of -MaxSpeed.</summary>
    [Parameter]
    public Road? Road { get; set; }

    /// <summary>How far a state may be from uniform, and from a steady one.</summary>
    [Parameter]
    public double Tolerance { get; set; }

    /// <summary>An ε to move from the second lane to the first, to see where that state ends.</summary>
    [Parameter]
    public double Perturbation { get; set; }

    private Road? Described => Road ?? (MaxSpeed is null ? null : RoadFactory.Create(new() { MaxSpeed = MaxSpeed }));

    private EquilibriumInput States =>
        field ??= new(
            Described,
            Given(nameof(Tolerance), Tolerance),
            Given(nameof(Perturbation), Perturbation),
            WriteObject
        );

    private protected override void Process()
    {
        if (InputObject is not null)
        {
            States.Add(InputObject);
        }
        else if (Density is not null)
        {
            var road = Described ?? RoadFactory.Create(new() { MaxSpeed = PaperSpeeds });
            States.Add(road.WithUniformDensity(Density));
        }
        else if (!MyInvocation.ExpectingInput)
        {
            if (Road is null)
            {
                throw InputException.Of(
                    "NoData",
                    $"There is no state to classify. Give -Density, or pipe in a road or Lane rows."
                );
            }

            States.Add(Road);
        }
    }

    private protected override void End() => States.Finish();
}

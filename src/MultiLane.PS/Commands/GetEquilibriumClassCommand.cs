namespace MultiLane.PS;

[
    Cmdlet(VerbsCommon.Get, "EquilibriumClass", DefaultParameterSetName = nameof(InputObject)),
    OutputType(typeof(EquilibriumRow))
]
public sealed class GetEquilibriumClassCommand : MultiLaneCmdlet
{
    private static readonly double[] PaperSpeeds = [0.7, 1];

    [Parameter(ParameterSetName = nameof(Density), Mandatory = true, Position = 0)]
    public double[]? Density { get; set; }

    [Parameter(ParameterSetName = nameof(InputObject), ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter(Position = 1)]
    public double[]? MaxSpeed { get; set; }

    [Parameter]
    public Road? Road { get; set; }

    [Parameter]
    public double Tolerance { get; set; }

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
            States.Add((Described ?? RoadFactory.Create(new() { MaxSpeed = PaperSpeeds })).WithUniformDensity(Density));
        }
        else if (!MyInvocation.ExpectingInput)
        {
            States.Add(
                Road
                    ?? throw InputException.Of(
                        "NoData",
                        $"There is no state to classify. Give -Density, or pipe in a road or Lane rows."
                    )
            );
        }
    }

    private protected override void End() => States.Finish();
}

namespace MultiLane.PS;

/// <summary>Makes a road: its lanes, their speed laws, and the rules for changing lanes.</summary>
[Cmdlet(VerbsCommon.New, "Road", DefaultParameterSetName = Typed), OutputType(typeof(Road))]
public sealed class NewRoadCommand : RoadSettingsCmdlet
{
    private const string Typed = "Lanes";
    private const string Fitted = "Fit";

    private readonly List<SpeedLawFit> fits = [];

    /// <summary>The free speed of each lane, from lane 1 up.</summary>
    [Parameter(ParameterSetName = Typed, Mandatory = true, Position = 0)]
    public object[] MaxSpeed { get; set; } = [];

    /// <summary>Rows of Measure-SpeedLaw, one a lane, in place of -MaxSpeed.</summary>
    [Parameter(ParameterSetName = Fitted, Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] Fit { get; set; } = [];

    /// <summary>One law, or one a lane.</summary>
    [Parameter(ParameterSetName = Typed)]
    public SpeedLaw[]? SpeedLaw { get; set; }

    /// <summary>The highest flow of a Triangular or Smulders lane: one value, or one a lane.</summary>
    [Parameter(ParameterSetName = Typed)]
    public double[]? Capacity { get; set; }

    /// <summary>The density of standing traffic: one value, or one a lane.</summary>
    [Parameter(ParameterSetName = Typed)]
    public double[]? JamDensity { get; set; }

    /// <summary>The shape of a Custom law: pairs of density and speed, or a script block; or one a lane.</summary>
    [Parameter(ParameterSetName = Typed)]
    public object? SpeedCurve { get; set; }

    /// <summary>The paper's constant λ, from 0 to 1.</summary>
    [Parameter]
    public double Lambda { get; set; }

    private protected override void Process()
    {
        if (ParameterSetName == Fitted)
        {
            fits.AddRange(
                Fit.Select(row => row.AsSpeedLawFit() ?? throw PipelineRows.Unexpected(row, "rows of Measure-SpeedLaw"))
            );
            return;
        }

        var options = WithArguments(new() { MaxSpeed = [], Units = Units });
        var road = Create(WithLanes(options, new(MaxSpeed, SpeedLaw, Capacity, JamDensity, SpeedCurve)));
        Warn(TypoCheck.OfNewRoad(road, Capacity));
        WriteObject(road);
    }

    private protected override void End()
    {
        if (fits.Count > 0)
        {
            WriteObject(Create(WithArguments(SpeedLawFit.ToOptions(fits, Given(nameof(Units), Units)))));
        }
    }

    private Road Create(RoadOptions options) =>
        RoadFactory.Create(options with { Lambda = Given(nameof(Lambda), Lambda) });
}

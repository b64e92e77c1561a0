namespace MultiLane.PS;

/// <summary>Changes the settings of a road, and keeps its traffic and its features.</summary>
[Cmdlet(VerbsCommon.Set, "Road"), OutputType(typeof(Road))]
public sealed class SetRoadCommand : RoadSettingsCmdlet
{
    /// <summary>The road, usually from the pipeline.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true), RoadInput]
    public Road Road { get; set; } = null!;

    /// <summary>The free speed of each lane, from lane 1 up.</summary>
    [Parameter]
    public object[]? MaxSpeed { get; set; }

    /// <summary>One law, or one a lane.</summary>
    [Parameter]
    public SpeedLaw[]? SpeedLaw { get; set; }

    /// <summary>The highest flow of a Triangular or Smulders lane: one value, or one a lane.</summary>
    [Parameter]
    public double[]? Capacity { get; set; }

    /// <summary>The density of standing traffic: one value, or one a lane.</summary>
    [Parameter]
    public double[]? JamDensity { get; set; }

    /// <summary>The shape of a Custom law: pairs of density and speed, or a script block; or one a lane.</summary>
    [Parameter]
    public object? SpeedCurve { get; set; }

    /// <summary>The paper's constant λ, from 0 to 1; null for λ = 1 − ρ.</summary>
    [Parameter]
    public double? Lambda { get; set; }

    private protected override void Process()
    {
        var road = Road.Revised(Given(nameof(Units), Units) ?? Road.Units, Change);
        Warn(TypoCheck.OfNewRoad(road, Capacity).Except(TypoCheck.OfNewRoad(Road, null)));
        WriteObject(road);
    }

    private RoadOptions Change(RoadOptions kept)
    {
        var options = WithLanes(WithArguments(kept), new(MaxSpeed, SpeedLaw, Capacity, JamDensity, SpeedCurve));
        return Has(nameof(Lambda)) ? options with { Lambda = Lambda } : options;
    }
}

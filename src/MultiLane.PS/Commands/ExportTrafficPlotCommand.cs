namespace MultiLane.PS;

/// <summary>Draws results or rows as an SVG picture.</summary>
[Cmdlet(VerbsData.Export, "TrafficPlot", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportTrafficPlotCommand : DrawingCmdlet
{
    private static readonly string[] SweepParameters = [nameof(X), nameof(Y), nameof(Value)];
    private static readonly string[] OtherParameters =
    [
        nameof(Quantity),
        nameof(Time),
        nameof(StartTime),
        nameof(EndTime),
        nameof(From),
        nameof(To),
        nameof(MaxQueueLength),
    ];

    /// <summary>The kind of plot.</summary>
    [Parameter(Position = 1)]
    public PlotKind Kind { get; set; }

    /// <summary>What SpaceTime, Profile, LaneMean and Comparison show.</summary>
    [Parameter]
    public PlotQuantity Quantity { get; set; }

    /// <summary>The times of a Profile; the nearest kept ones are drawn.</summary>
    [Parameter]
    public object[]? Time { get; set; }

    /// <summary>The picture's width in pixels.</summary>
    [Parameter]
    public int Width { get; set; }

    /// <summary>The picture's height in pixels.</summary>
    [Parameter]
    public int Height { get; set; }

    /// <summary>The first time that the plot shows.</summary>
    [Parameter]
    public object? StartTime { get; set; }

    /// <summary>The last time that it shows.</summary>
    [Parameter]
    public object? EndTime { get; set; }

    /// <summary>The upstream end of the stretch that it shows.</summary>
    [Parameter]
    public object? From { get; set; }

    /// <summary>The downstream end of that stretch.</summary>
    [Parameter]
    public object? To { get; set; }

    /// <summary>The limit that a QueueLength plot shows.</summary>
    [Parameter]
    public object? MaxQueueLength { get; set; }

    /// <summary>The column along a Sweep's horizontal axis.</summary>
    [Parameter]
    public string? X { get; set; }

    /// <summary>A second column, which makes a Sweep a map.</summary>
    [Parameter]
    public string? Y { get; set; }

    /// <summary>The column that a Sweep shows.</summary>
    [Parameter]
    public string? Value { get; set; }

    private protected override string Wanted =>
        "a Result (-Output Result) made in this session, a road, a planner's or a sweep's rows, "
        + "or rows of cells, lanes, vehicles, trips, detectors or demand";

    private protected override bool Accepts(object item, IReadOnlyList<object> all) =>
        item is not (SummaryRow or QueueEvent);

    private protected override void Begin()
    {
        // These four have always been refused under this id.
        if (System.IO.Path.GetExtension(Path).ToUpperInvariant() is ".PNG" or ".JPG" or ".JPEG" or ".PDF")
        {
            throw Check.Refuse(nameof(Path), $"'{Path}'", "a name that ends in .svg, which is what a plot is");
        }

        ChooseFormat(OutputFormat.Svg);
    }

    private protected override void End()
    {
        bool namesColumns = Array.Exists(SweepParameters, Has);
        bool isSweep = Has(nameof(Kind)) ? Kind == PlotKind.Sweep : namesColumns || Items.All(SweepInput.IsSweepRow);
        if (isSweep && Items.Count > 0)
        {
            RefuseAny(OtherParameters, "does not apply to a Sweep plot; choose rows with Where-Object");
            var text = new PipedText(Items);
            var chart = SweepPlot.Draw(SweepInput.Read(Items, text), new(X, Y, Value));
            Warn(text.DateWarning);
            WriteFile("Export plot", () => chart.ToSvg(Options(times: null)));
        }
        else
        {
            RefuseAny(Has(nameof(Kind)) && !isSweep ? SweepParameters : [], "names a column of a Sweep plot");
            base.End();
        }
    }

    private protected override void Draw()
    {
        Warn((Time ?? []).Select(time => TypoCheck.OfTime(Input.Road, Arguments.Unwrap(time))));
        Moment[]? times =
            Time?.Any(time => time is not null) == true
                ? [.. Time.Select(time => Input.Units.Moment(nameof(Time), time)).OfType<Moment>()]
                : null;

        PlotKind? impliedKind = times is null ? null : PlotKind.Profile;
        var kind = Given(nameof(Kind), Kind) ?? impliedKind;
        var units = Input.Units;
        var range = new PlotRange(
            units.Moment(nameof(StartTime), StartTime),
            units.Moment(nameof(EndTime), EndTime),
            units.Length(nameof(From), From),
            units.Length(nameof(To), To)
        );
        Input.Given = new() { MaxQueueLength = units.Length(nameof(MaxQueueLength), MaxQueueLength) };
        Input.Given.Validate();
        WriteFile("Export plot", () => Plot.ToSvg(Input, kind, Options(times), range));
    }

    private PlotOptions Options(Moment[]? times) =>
        new(
            Title,
            Given(nameof(Quantity), Quantity),
            times,
            Given(nameof(Width), Width),
            Given(nameof(Height), Height)
        );

    private void RefuseAny(string[] parameters, string reason)
    {
        if (Array.Find(parameters, Has) is { } given)
        {
            throw InputException.Of("ParameterDoesNotApply", $"-{given} {reason}. Leave it out.");
        }
    }
}

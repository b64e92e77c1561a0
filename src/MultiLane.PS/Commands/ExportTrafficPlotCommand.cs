namespace MultiLane.PS;

[Cmdlet(VerbsData.Export, "TrafficPlot", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportTrafficPlotCommand : DrawingCmdlet
{
    [Parameter(Position = 1)]
    public PlotKind Kind { get; set; }

    [Parameter]
    public PlotQuantity Quantity { get; set; }

    [Parameter]
    public object[]? Time { get; set; }

    [Parameter]
    public int Width { get; set; }

    [Parameter]
    public int Height { get; set; }

    private protected override void Draw()
    {
        if (System.IO.Path.GetExtension(Path).ToUpperInvariant() is ".PNG" or ".JPG" or ".JPEG" or ".PDF")
        {
            throw Check.Refuse(nameof(Path), $"'{Path}'", "a name that ends in .svg, which is what a plot is");
        }

        Moment[]? times = Time is { Length: > 0 }
            ? [.. Time.Select(time => Input.Units.Moment(nameof(Time), time)).OfType<Moment>()]
            : null;
        var options = new PlotOptions(
            Title,
            Given(nameof(Quantity), Quantity),
            times,
            Given(nameof(Width), Width),
            Given(nameof(Height), Height)
        );
        WriteFile("Export plot", () =>
            Plot.ToSvg(Input, Given(nameof(Kind), Kind) ?? (times is null ? null : PlotKind.Profile), options)
        );
    }
}

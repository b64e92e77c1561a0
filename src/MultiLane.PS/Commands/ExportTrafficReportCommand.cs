namespace MultiLane.PS;

/// <summary>Writes one self-contained HTML page that works offline and prints well.</summary>
[Cmdlet(VerbsData.Export, "TrafficReport", SupportsShouldProcess = true), OutputType(typeof(FileInfo))]
public sealed class ExportTrafficReportCommand : DrawingCmdlet
{
    private protected override void Draw() => WriteFile("Export report", () => Report.ToHtml(Input, Title));
}

using System.Net;
using System.Text;

namespace MultiLane.IO;

/// <summary>
/// A self-contained HTML page. Every text passes through <see cref="Escaped"/>, so a name stays a name.
/// </summary>
internal sealed class Page(string title)
{
    private const string SecurityPolicy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
    private const string PlayButton = """<button id="play" type="button">Play</button>""";
    private const string TimeSlider = """<input id="time" type="range" min="0" step="1" aria-label="Time">""";

    private readonly StringBuilder body = new();
    private int figures;
    private bool hasReplay;

    public void Heading(string text) => body.Append("<h2>").Append(Escaped(text)).Append("</h2>\n");

    public void Lead(string text) => Paragraph(text, "lead");

    public void Paragraph(string text, string style = "note") =>
        body.Append("<p class=\"").Append(style).Append("\">").Append(Escaped(text)).Append("</p>\n");

    public void Headlines(params (string Value, string Meaning)[] items) =>
        body.Append("<div class=\"headlines\">")
            .AppendJoin(
                "",
                items.Select(item => $"<div><strong>{Escaped(item.Value)}</strong>{Escaped(item.Meaning)}</div>")
            )
            .Append("</div>\n");

    public void Warnings(IEnumerable<string> warnings) =>
        body.AppendJoin(
            "",
            warnings.Select(warning => $"<p class=\"warning\"><strong>Warning.</strong> {Escaped(warning)}</p>\n")
        );

    public void Table(string[] header, IEnumerable<string[]> rows) =>
        Table(header, rows.Select(row => (row, Remark: "")));

    /// <summary>A remark that is not empty stands under its row, across all columns.</summary>
    public void Table(string[] header, IEnumerable<(string[] Cells, string Remark)> rows) =>
        body.Append("<table><thead>")
            .Append(Row("th", header))
            .Append("</thead><tbody>")
            .AppendJoin("\n", rows.Select(row => Row("td", row.Cells) + Remark(row.Remark, header.Length)))
            .Append("</tbody></table>\n");

    public void Facts(IEnumerable<(string Name, string Value)> facts) =>
        body.Append("<dl>")
            .AppendJoin("\n", facts.Select(fact => $"<dt>{Escaped(fact.Name)}</dt><dd>{Escaped(fact.Value)}</dd>"))
            .Append("</dl>\n");

    /// <summary>Each plot numbers its clip paths from 1, and ids are shared by the whole page.</summary>
    public void Figure(PlotInput input, PlotKind kind, PlotQuantity? quantity = null)
    {
        figures++;
        string svg = Plot.ToSvg(input, kind, new(Quantity: quantity))
            .Replace("id=\"clipPath", $"id=\"figure{figures}clipPath", StringComparison.Ordinal)
            .Replace("\"url(#clipPath", $"\"url(#figure{figures}clipPath", StringComparison.Ordinal);
        body.Append("<figure>").Append(svg).Append("</figure>\n");
    }

    /// <summary>
    /// The JSON must come from System.Text.Json's default encoder, which escapes what could end a script element.
    /// </summary>
    public void Replay(string json)
    {
        hasReplay = true;
        string opening = $"""
            <div id="replay">
            <canvas id="lanes" role="img" aria-label="The lanes, coloured by speed"></canvas>
            <div class="controls">{PlayButton}{TimeSlider}<output id="clock"></output></div>
            </div>
            <script id="replay-data" type="application/json">
            """;
        body.Append(opening).Append(json).Append("</script>\n");
    }

    public override string ToString() =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{SecurityPolicy}">
            <link rel="icon" href="data:,">
            <title>{Escaped(title)}</title>
            <style>{Resource("report.css")}</style>
            </head>
            <body>
            <h1>{Escaped(title)}</h1>
            {body}
            <footer>Simulated with MultiLane {typeof(Page).Assembly.GetName().Version!.ToString(3)}.</footer>
            {(hasReplay ? $"<script>{Resource("replay.js")}</script>" : "")}
            </body>
            </html>

            """;

    private static string Escaped(string text) => WebUtility.HtmlEncode(text);

    private static string Row(string cell, string[] texts) =>
        $"<tr>{string.Concat(texts.Select(text => $"<{cell}>{Escaped(text)}</{cell}>"))}</tr>";

    private static string Remark(string text, int columns) =>
        text.Length == 0 ? "" : $"<tr class=\"remark\"><td colspan=\"{columns}\">{Escaped(text)}</td></tr>";

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}

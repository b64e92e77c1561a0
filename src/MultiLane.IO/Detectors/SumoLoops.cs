using System.Globalization;
using System.Xml;

namespace MultiLane.IO;

/// <summary>Reads SUMO's induction loops: their output, or their definitions. A loop "name_2" is lane 2, from 0 at the right, of station "name".</summary>
internal static class SumoLoops
{
    public static DetectorFile Read(string text, string path, RunContext context)
    {
        var file = new DetectorFile(path)
        {
            HasSpeeds = true,
            SpeedMetres = 3600,
            PositionMetres = 1,
        };
        var edges = new HashSet<string>();
        using var xml = XmlReader.Create(
            new StringReader(text),
            new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null }
        );
        try
        {
            while (xml.Read())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                if (xml is { NodeType: XmlNodeType.Element, Name: "interval" })
                {
                    AddInterval(xml, file);
                }
                else if (
                    xml is { NodeType: XmlNodeType.Element, Name: "inductionLoop" or "e1Detector" }
                    && Number(xml, "pos") is { } position
                )
                {
                    file.Positions.TryAdd(Split(xml.GetAttribute("id")).Name, position);
                    edges.Add(position >= 0 ? Split(xml.GetAttribute("lane")).Name : $"from the end {edges.Count}");
                }
            }
        }
        catch (XmlException broken)
        {
            throw InputException.Of(
                "InvalidXml",
                $"{path}, line {broken.LineNumber}: this is not whole XML. {broken.Message} Let SUMO finish, or mend the file."
            );
        }

        if (file.Readings.Count + file.Positions.Count == 0)
        {
            throw InputException.Of(
                "WrongFormat",
                $"{path} is XML, but has neither the output nor the definitions of SUMO's induction loops."
            );
        }

        if (edges.Count > 1)
        {
            file.Positions.Clear();
            context.Warn(
                $"{path}: the loops lie on {edges.Count} edges, and SUMO counts a position from the start of its edge, so they give no positions along the road. Give a table of Station and Position as -StationPath."
            );
        }

        return file;
    }

    private static void AddInterval(XmlReader xml, DetectorFile file)
    {
        int line = ((IXmlLineInfo)xml).LineNumber;
        var (name, index) = Split(xml.GetAttribute("id"));
        if (
            name.Length == 0
            || index >= Limits.Lanes
            || Number(xml, "begin") is not { } begin
            || Number(xml, "end") - begin is not (> 0 and var interval)
            || Number(xml, "nVehContrib") is not (>= 0 and var count)
        )
        {
            file.Defects.Add(Defects.Malformed, line);
            return;
        }

        // SUMO writes a speed of -1 where nobody passed.
        double? speed = Number(xml, "speed");
        if (count > 0 && !(speed >= 0))
        {
            file.Defects.Add(speed is null ? Defects.Blank : Defects.Negative, line);
        }

        file.Readings.Add(
            new(name, index + 1, begin, 0, interval, count, speed >= 0 ? speed : null, Number(xml, "occupancy") / 100)
        );
    }

    private static (string Name, int Index) Split(string? id) =>
        id?.LastIndexOf('_') is > 0 and var mark
        && int.TryParse(id.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            ? (id[..mark], index)
            : (id ?? "", 0);

    private static double? Number(XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute) is { } text ? NumberText.Parse(text, '.') ?? Quantity.ClockSeconds(text) : null;
}

using System.Globalization;
using System.Xml;

namespace MultiLane.IO;

/// <summary>
/// Reads SUMO's induction loops: their output, or their definitions. A loop "name_2" is lane 2, from 0 at the right, of
/// station "name".
/// </summary>
internal static class SumoLoops
{
    public static DetectorFile Read(string text, string path, RunContext context)
    {
        var file = new DetectorFile(path)
        {
            HasSpeeds = true,
            SpeedMetres = Seconds.PerHour,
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
                else if (xml is { NodeType: XmlNodeType.Element, Name: "inductionLoop" or "e1Detector" })
                {
                    AddLoop(xml, file, edges);
                }
            }
        }
        catch (XmlException broken)
        {
            throw InputException.Of(
                "InvalidXml",
                $"{path}, line {broken.LineNumber}: this is not whole XML. "
                    + $"{broken.Message} Let SUMO finish, or mend the file."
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
                $"{path}: the loops lie on {edges.Count} edges, "
                    + $"and SUMO counts a position from the start of its edge, "
                    + $"so they give no positions along the road. "
                    + $"Give a table of Station and Position as -StationPath."
            );
        }

        return file;
    }

    private static void AddLoop(XmlReader xml, DetectorFile file, HashSet<string> edges)
    {
        if (Number(xml, "pos") is not { } position)
        {
            return;
        }

        file.Positions.TryAdd(Split(xml.GetAttribute("id")).Name, position);

        // A negative position counts from the edge's end, so it compares with no other.
        edges.Add(position >= 0 ? Split(xml.GetAttribute("lane")).Name : $"from the end {edges.Count}");
    }

    private static void AddInterval(XmlReader xml, DetectorFile file)
    {
        int line = ((IXmlLineInfo)xml).LineNumber;
        var (name, index) = Split(xml.GetAttribute("id"));
        double? begin = Number(xml, "begin");
        double? interval = Number(xml, "end") - begin;
        double? count = Number(xml, "nVehContrib");
        bool isLoop = name.Length > 0 && index < Limits.Lanes;
        bool isCounted = interval > 0 && count >= 0;
        if (!isLoop || !isCounted)
        {
            file.Defects.Add(Defects.Malformed, line);
            return;
        }

        // SUMO writes a speed of -1 where nobody passed.
        double? writtenSpeed = Number(xml, "speed");
        double? speed = writtenSpeed >= 0 ? writtenSpeed : null;
        if (count > 0 && speed is null)
        {
            file.Defects.Add(writtenSpeed is null ? Defects.Blank : Defects.Negative, line);
        }

        double? occupancy = Number(xml, "occupancy") / 100;
        file.Readings.Add(new(name, index + 1, begin!.Value, Repeat: 0, interval, count, speed, occupancy));
    }

    private static (string Name, int Index) Split(string? id)
    {
        id ??= "";
        int mark = id.LastIndexOf('_');
        if (
            mark > 0
            && int.TryParse(id.AsSpan(mark + 1), NumberStyles.None, CultureInfo.InvariantCulture, out int index)
        )
        {
            return (id[..mark], index);
        }

        return (id, 0);
    }

    private static double? Number(XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute) is { } text ? NumberText.Parse(text, '.') ?? Quantity.ClockSeconds(text) : null;
}

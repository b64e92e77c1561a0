using System.Xml;

namespace MultiLane.IO;

/// <summary>
/// The lane and position of a SUMO induction loop. A negative position counts back from the lane's end.
/// </summary>
internal sealed record SumoLoop(string Id, string LaneId, double Position);

/// <summary>
/// Reads SUMO's induction loops: their output, or their definitions. Each reading has its loop's id as its station,
/// until <see cref="SumoStations"/> has seen all the files.
/// </summary>
internal static class SumoLoops
{
    private const int DeepestElement = 100;

    /// <summary>The occupancy from which a loop that counts nobody is under standing traffic.</summary>
    private const double StandingOccupancy = 0.5;

    public static DetectorFile Read(string text, string path, RunContext context)
    {
        var file = new DetectorFile(path)
        {
            HasSpeeds = true,
            SpeedMetres = Seconds.PerHour,
            PositionMetres = 1,
            SumoDefinitions = [],
        };
        try
        {
            ReadElements(text, file, context.Cancellation);
        }
        catch (XmlException broken)
        {
            throw InputException.Of(
                "InvalidXml",
                $"{path}, line {broken.LineNumber}: this is not whole XML. "
                    + $"{broken.Message} Let SUMO finish, or mend the file."
            );
        }

        return file.Readings.Count + file.SumoDefinitions.Count > 0 ? file : throw NotLoops(path);
    }

    private static void ReadElements(string text, DetectorFile file, CancellationToken cancellation)
    {
        using var xml = XmlReader.Create(
            new StringReader(text),
            new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null }
        );
        while (xml.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (xml.Depth > DeepestElement)
            {
                throw NotLoops(file.Source);
            }

            if (xml is { NodeType: XmlNodeType.Element, Name: "interval" })
            {
                AddInterval(xml, file);
            }
            else if (xml is { NodeType: XmlNodeType.Element, Name: "inductionLoop" or "e1Detector" })
            {
                AddLoop(xml, file);
            }
        }
    }

    private static InputException NotLoops(string path) =>
        InputException.Of(
            "WrongFormat",
            $"{path} is XML, but has neither the output nor the definitions of SUMO's induction loops."
        );

    private static void AddLoop(XmlReader xml, DetectorFile file)
    {
        if (Number(xml, "pos") is { } position && xml.GetAttribute("id") is { } id)
        {
            file.SumoDefinitions!.Add(new(id, xml.GetAttribute("lane") ?? "", position));
        }
    }

    private static void AddInterval(XmlReader xml, DetectorFile file)
    {
        int line = ((IXmlLineInfo)xml).LineNumber;
        string id = xml.GetAttribute("id") ?? "";
        double? begin = Time(xml, "begin");
        double? interval = Time(xml, "end") - begin;
        double? count = Number(xml, "nVehContrib");
        bool isCounted = interval > 0 && count >= 0;
        if (id.Length == 0 || !isCounted)
        {
            file.Defects.Add(Defect.MalformedLine, line);
            return;
        }

        // Flow over speed is the density only for the harmonic mean. SUMO writes -1 where nobody passed.
        double? harmonic = Number(xml, "harmonicMeanSpeed");
        double? writtenSpeed = harmonic > 0 ? harmonic : Number(xml, "speed");
        double? speed = writtenSpeed >= 0 ? writtenSpeed : null;
        if (count > 0 && speed is null)
        {
            file.Defects.Add(writtenSpeed is null ? Defect.BlankValue : Defect.NegativeValue, line);
        }

        double? occupancy = Number(xml, "occupancy") / 100;
        var reading = new RawReading(id, Lane: 1, begin!.Value, Repeat: 0, interval, count, speed, occupancy);
        file.Readings.Add(reading with { IsStanding = count == 0 && occupancy >= StandingOccupancy });
    }

    /// <summary>
    /// A time attribute in seconds. With --human-readable-time it is written 07:30:00, and 1:07:30:00 after the first
    /// day.
    /// </summary>
    private static double? Time(XmlReader xml, string attribute)
    {
        if (xml.GetAttribute(attribute) is not { } text)
        {
            return null;
        }

        return text.Split(':', 5) is [var days, _, _, _]
            ? NumberText.Parse(days, '.') * Seconds.PerDay + Quantity.ClockSeconds(text[(days.Length + 1)..])
            : NumberText.Parse(text, '.') ?? Quantity.ClockSeconds(text);
    }

    private static double? Number(XmlReader xml, string attribute) =>
        xml.GetAttribute(attribute) is { } text ? NumberText.Parse(text, '.') : null;
}

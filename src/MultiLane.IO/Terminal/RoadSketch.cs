using System.Text;

namespace MultiLane.IO;

/// <summary>A road at one time as lines of text, the fast lane on top. The symbols carry everything; colour only repeats them.</summary>
internal sealed class RoadSketch(Road road, SpaceTimeFrame frame, int width, bool inColour)
{
    private const string Shades = " .:-=+*#%@",
        Reset = "\e[0m";
    private const int Margin = 9;

    private readonly int columns = Check.Between("Width", width, 40, 10_000) - Margin - 1;

    public static SpaceTimeFrame AtStart(Road road) =>
        SpaceTimeRecorder.Capture(
            new MacroSolver(
                new RoadModel(road),
                new(road, new() { Duration = 1e-9, CellCount = 400 }),
                CancellationToken.None
            )
        );

    public IEnumerable<string> Lines()
    {
        yield return $"{Printable(road.ToString())} at {TimeText.Moment(road, frame.Time)}; traffic moves to the right";
        foreach (var lane in road.Lanes.Reverse())
        {
            yield return $"Lane {lane.Number, 2} |{Lane(lane)}|";
        }

        (double Position, char Mark)[] marks =
        [
            .. road.Detectors.Select(detector => (detector.Position, 'D')),
            .. road.OnRamps.Select(ramp => (ramp.Position, '^')),
            .. road.OffRamps.Select(ramp => (ramp.Position, 'v')),
        ];
        if (marks.Length > 0)
        {
            yield return Labels(
                marks.OrderBy(mark => mark.Position).Select(mark => (mark.Position, $"{mark.Mark}")),
                gap: 0
            );
        }

        yield return road.Units.LengthUnit.PadRight(Margin - 3)
            + Labels(
                Ticks
                    .Between(road.Start, road.End, Ticks.Step(road.Length, columns / 8))
                    .Select(tick => (tick, Figures.Short(tick))),
                gap: 1
            )[(Margin - 3)..];
        yield return $"Density: empty '{Shades}' jam"
            + (road.Closures.Count > 0 ? "   X closed   x closed at another time" : "");
        foreach (var (name, value) in RoadText.Features(road))
        {
            yield return $"{name}{name switch { "On-ramp" => " (^)", "Off-ramp" => " (v)", "Detector" => " (D)", _ => "" }}: {Printable(value)}";
        }
    }

    /// <summary>A name must not send its own commands to the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private int Column(double position) =>
        Math.Clamp((int)((position - road.Start) / road.Length * columns), 0, columns - 1);

    private string Lane(Lane lane)
    {
        float[] density = frame.Density[lane.Number - 1];
        var line = new StringBuilder();
        string style = "";
        for (int column = 0; column < columns; column++)
        {
            int first = column * density.Length / columns;
            double share =
                density[first..Math.Max((column + 1) * density.Length / columns, first + 1)].Average()
                / lane.JamDensity;
            var closures = road
                .Closures.Where(closure =>
                    closure.Lane.Contains(lane.Number)
                    && Column(closure.From) <= column
                    && column <= Column(closure.To - 1e-9 * road.Length)
                )
                .ToList();
            char symbol =
                closures.Exists(closure => closure.IsActiveAt(frame.Time)) ? 'X'
                : closures.Count > 0 ? 'x'
                : Shades[Math.Clamp((int)Math.Ceiling(share * (Shades.Length - 1) - 1e-3), 0, Shades.Length - 1)];
            var colour = symbol == 'X' ? Colours.Vermilion : Colours.Scale[Colours.Level(1 - share)];
            string wanted = inColour
                ? $"\e[{(symbol == 'X' || share > 0.5 ? 97 : 30)};48;2;{colour.R};{colour.G};{colour.B}m"
                : "";
            line.Append(wanted == style ? "" : style = wanted).Append(symbol);
        }

        return line + (inColour ? Reset : "");
    }

    /// <summary>Each text centred under its position, unless it would run into the one before.</summary>
    private string Labels(IEnumerable<(double Position, string Text)> labels, int gap)
    {
        var line = new StringBuilder(new string(' ', Margin - 3));
        foreach (var (position, text) in labels)
        {
            int start = Math.Min(Margin + Column(position) - text.Length / 2, Margin + columns + 1 - text.Length);
            line.Append(start >= line.Length + gap ? text.PadLeft(start + text.Length - line.Length) : "");
        }

        return line.ToString();
    }
}

using System.Text.Json;

namespace MultiLane.IO;

/// <summary>
/// What the page's replay draws: a byte of colour for each frame, lane and stretch, within a fixed budget.
/// </summary>
internal static class ReplayData
{
    private const int MostBytes = 1_000_000;
    private const int MostTicks = 10;

    public static string ToJson(SimulationResult result)
    {
        var road = result.Road;
        var field = result.Field;
        int kept = field.Frames[0].Speed[0].Length;
        int stretches = Math.Min(kept, MostBytes / field.Frames.Count / road.LaneCount);
        double topSpeed = road.MaxSpeed.Max();
        double step = Ticks.Step(road.Length, MostTicks);
        var laneSpeeds = field.Frames.SelectMany(frame => frame.Speed);
        byte[] levels = [.. laneSpeeds.SelectMany(speeds => Levels(speeds, stretches, topSpeed))];
        return JsonSerializer.Serialize(
            new
            {
                lanes = road.LaneCount,
                stretches,
                start = road.Start,
                end = road.End,
                opening = field.Frames.IndexOf(field.Nearest(result.Summary.MaxQueueTime ?? 0)),
                times = field.Frames.Select(frame => frame.Time),
                labels = field.Frames.Select(frame => TimeText.Moment(road, frame.Time)),
                colours = Colours.Scale.Select(colour => $"#{colour.R:X2}{colour.G:X2}{colour.B:X2}"),
                ticks = Ticks
                    .Between(road.Start, road.End, step)
                    .Select(position => new { position, label = Figures.Short(position) }),
                positionLabel = $"{Chart.Label("Position", road.Units.LengthUnit)}; traffic moves to the right",
                speedLabel = Chart.Label(PlotQuantity.Speed, road.Units),
                topSpeed = Figures.Short(topSpeed),
                closures = road.Closures.Select(closure => new
                {
                    lanes = closure.Lane,
                    from = closure.From,
                    to = closure.To,
                    start = closure.StartTime ?? 0,
                    end = closure.EndTime ?? double.MaxValue,
                }),
                levels = Convert.ToBase64String(levels),
            }
        );
    }

    /// <summary>Each stretch takes the colour of the speed at its middle.</summary>
    private static IEnumerable<byte> Levels(float[] speeds, int stretches, double topSpeed) =>
        Enumerable
            .Range(0, stretches)
            .Select(i => Colours.Level(speeds[(int)((i + 0.5) * speeds.Length / stretches)] / topSpeed));
}

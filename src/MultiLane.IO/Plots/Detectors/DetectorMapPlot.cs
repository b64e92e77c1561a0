using OxyPlot;
using OxyPlot.Annotations;

namespace MultiLane.IO;

/// <summary>
/// Plots detector readings as a space-time map, all lanes together. Each source has a panel, and all have the same axes
/// and colour scale.
/// </summary>
internal static class DetectorMapPlot
{
    private const int Columns = 720;
    private const int Rows = 240;
    private const int PanelHeight = 220;
    private const int MostPanels = 6;
    private const int NamesShown = 6;

    /// <summary>The least range of the colour scale, which needs one even on an empty road.</summary>
    private const double LeastScale = 1e-9;

    /// <summary>The colour of a missing reading: a grey that the colour scale does not hold.</summary>
    private static readonly OxyColor Missing = OxyColor.Parse("#B9C0C7");

    public static Chart Draw(PlotInput input, PlotOptions options)
    {
        var rows = input.All<DetectorRow>();
        SensorGrid.Validate(rows);
        var sources = DetectorSource.Split(rows);
        if (sources.Count > MostPanels)
        {
            throw PlotInput.Lacks(PlotKind.SpaceTime, $"the detector rows of at most {MostPanels} runs or data sets");
        }

        // Runs come last, and know their direction.
        bool falls = QueueFinder.DirectionOf(sources[^1].Rows) == PositionDirection.Decreasing;
        var grids = sources.ConvertAll(source => new SensorGrid(source.Rows, interval: null));
        var dated = grids.FindAll(grid => grid.Midnight is not null);
        var midnight = dated.Min(grid => grid.Midnight);
        var quantity = options.Quantity ?? PlotQuantity.Speed;
        var maps = grids.ConvertAll(grid => new Map(grid, Shift(grid, dated), falls, quantity));
        var frame = new Frame(
            maps.Min(map => map.First),
            maps.Max(map => map.Last),
            maps.Min(map => map.Edges[0]),
            maps.Max(map => map.Edges[^1]),
            Math.Max(maps.Max(map => map.Peak), LeastScale)
        );

        var units = rows[0].Units;
        var chart = new Chart($"{quantity} at the detectors", Chart.HeightFor(maps.Count, PanelHeight));
        var clock = midnight is { } start ? new RoadClock(start, null) : null;
        var time = new TimeAxis(chart, units, clock, frame.First, frame.Last);
        var along = falls ? new PositionAxis(-frame.Bottom, -frame.Top) : new(frame.Bottom, frame.Top);
        chart.ColourScale(quantity, units, frame.Highest);
        chart.Model.Subtitle = Subtitle(grids, mixesClocks: dated.Count > 0 && dated.Count < grids.Count);
        OxyColor[] palette = [.. Colours.Palette(quantity).Colors, Missing];
        for (int i = 0; i < maps.Count; i++)
        {
            string panel = along.AddPanel(chart, i, maps.Count, Chart.Label(sources[i].Name, units.LengthUnit));
            var marks = maps[i].Places.Select(place => new DataPoint(time.X(frame.First), place));
            chart.Dots(panel, null, Colours.Blue, marks, size: 4, MarkerType.Diamond);
            chart.Model.Annotations.Add(
                new ImageAnnotation
                {
                    YAxisKey = panel,
                    ImageSource = new OxyImage(IndexedPng.Encode(maps[i].Pixels(frame), palette)),
                    X = new(time.X(frame.First), PlotLengthUnit.Data),
                    Y = new(frame.Top, PlotLengthUnit.Data),
                    Width = new(frame.Last - frame.First, PlotLengthUnit.Data),
                    Height = new(frame.Top - frame.Bottom, PlotLengthUnit.Data),
                    HorizontalAlignment = HorizontalAlignment.Left,
                    VerticalAlignment = VerticalAlignment.Top,
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
        }

        return chart;
    }

    /// <summary>
    /// The offset from a grid's own times to the chart's, in seconds. Rows without dates start with the first that have
    /// them.
    /// </summary>
    private static double Shift(SensorGrid grid, List<SensorGrid> dated)
    {
        if (grid.Midnight is { } own)
        {
            return (own - dated.Min(other => other.Midnight)!.Value).TotalSeconds;
        }

        return dated.Select(other => other.Times[0] + Shift(other, dated)).DefaultIfEmpty().Min();
    }

    private static string Subtitle(List<SensorGrid> grids, bool mixesClocks)
    {
        var unplaced = grids.SelectMany(grid => grid.Unplaced).Distinct().ToList();
        string names = string.Join(", ", unplaced.Take(NamesShown)) + (unplaced.Count > NamesShown ? ", ..." : "");
        return Chart.Plain(
            "Traffic moves up; blue marks are sensors; grey is no reading"
                + (unplaced.Count > 0 ? $". No position: {names}" : "")
                + (mixesClocks ? ". Undated rows start with the dated" : "")
        );
    }

    /// <summary>What all panels span: time, distance in the direction of travel, and the quantity.</summary>
    private sealed record Frame(double First, double Last, double Bottom, double Top, double Highest);

    /// <summary>One source's map, on which each sensor is a band that reaches halfway to its neighbours.</summary>
    private sealed class Map
    {
        private readonly SensorGrid grid;
        private readonly double shift;
        private readonly PlotQuantity quantity;
        private readonly double[][] bands;

        public Map(SensorGrid grid, double shift, bool falls, PlotQuantity quantity)
        {
            this.grid = grid;
            this.shift = shift;
            this.quantity = quantity;

            // An import may have negated falling mileposts already.
            int sign = falls && grid.Sensors[^1].Position > 0 ? -1 : 1;
            var sensors = grid.Sensors.OrderBy(sensor => sign * sensor.Position).ToList();
            double[] places = [.. sensors.Select(sensor => sign * sensor.Position)];
            if (places[0] == places[^1])
            {
                throw PlotInput.Lacks(PlotKind.SpaceTime, "the rows of detectors at two or more positions");
            }

            double[] middles = [.. places.Zip(places.Skip(1), (one, next) => (one + next) / 2)];
            Edges = [2 * places[0] - middles[0], .. middles, 2 * places[^1] - middles[^1]];
            Places = places;
            bands = [.. sensors.Select(Values)];
        }

        public double[] Places { get; }
        public double[] Edges { get; }
        public double First => grid.Times[0] + shift;
        public double Last => grid.Times[^1] + grid.Interval + shift;
        public double Peak => bands.SelectMany(band => band).Where(double.IsFinite).DefaultIfEmpty().Max();

        public byte[][] Pixels(Frame frame)
        {
            byte[][] lines = [.. bands.Select(band => Line(band, frame))];
            byte[] outside = Line([], frame);
            byte[][] pixels = new byte[Rows][];
            for (int row = 0; row < Rows; row++)
            {
                double place = frame.Top - (row + 0.5) * (frame.Top - frame.Bottom) / Rows;
                int band = Array.FindLastIndex(Edges, edge => edge <= place);
                pixels[row] = band >= 0 && band < lines.Length ? lines[band] : outside;
            }

            return pixels;
        }

        private double[] Values(SensorSeries sensor) =>
            quantity switch
            {
                PlotQuantity.Density => sensor.Density,
                PlotQuantity.Flow => sensor.Flow,
                _ => sensor.Speed,
            };

        /// <summary>
        /// One sensor's row of pixels. A column that holds several bins shows the slowest or fullest, so that no queue
        /// is hidden.
        /// </summary>
        private byte[] Line(double[] band, Frame frame)
        {
            double?[] shown = new double?[Columns];
            double columnsPerTime = Columns / (frame.Last - frame.First);
            foreach (int bin in Enumerable.Range(0, band.Length).Where(bin => double.IsFinite(band[bin])))
            {
                double start = grid.Times[bin] + shift - frame.First;
                int first = Math.Clamp((int)Math.Round(start * columnsPerTime), 0, Columns - 1);
                int end = Math.Clamp((int)Math.Round((start + grid.Interval) * columnsPerTime), first + 1, Columns);
                for (int column = first; column < end; column++)
                {
                    double earlier = shown[column] ?? band[bin];
                    shown[column] =
                        quantity == PlotQuantity.Speed ? Math.Min(earlier, band[bin]) : Math.Max(earlier, band[bin]);
                }
            }

            byte missing = Colours.Levels;
            return [.. shown.Select(value => value is null ? missing : Colours.Level(value.Value / frame.Highest))];
        }
    }
}

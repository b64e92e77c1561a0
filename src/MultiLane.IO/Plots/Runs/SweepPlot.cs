using OxyPlot;
using OxyPlot.Axes;

namespace MultiLane.IO;

/// <summary>Plots one figure of a sweep's cases: as curves over one parameter, or as a map over two.</summary>
internal sealed class SweepPlot
{
    private const int Height = 520;
    private const int MostCurves = 12;

    /// <summary>The most curves by default. With more values in both of two parameters, the plot is a map.</summary>
    private const int MostUsualCurves = 6;
    private const int MostMapCells = 40_000;
    private const int MostNumberedSide = 12;
    private const int MostLabels = 11;
    private const double DotSize = 3.2;
    private const double CrossSize = 7;
    private const double Margin = 0.03;

    private readonly SweepTable table;
    private readonly string value;
    private readonly Chart chart;
    private readonly List<SweepPoint> drawn = [];

    private SweepPlot(SweepTable table, string value, string by)
    {
        this.table = table;
        this.value = value;
        chart = new($"{table.Label(value)} by {by}", Height);
    }

    public static Chart Draw(SweepTable table, SweepColumns chosen)
    {
        string value = table.Find(nameof(chosen.Value), chosen.Value ?? table.UsualValue);
        if (Array.Find(table[value], cell => cell is { Number: null, Text: not "" }).Text is { } text)
        {
            throw Check.Refuse(nameof(chosen.Value), $"'{value}', which holds '{text}'", "a column of numbers");
        }

        if (Array.TrueForAll(table[value], cell => cell.Number is null))
        {
            throw Check.Refuse(nameof(chosen.Value), $"'{value}', which is empty in every row", "another column");
        }

        string? y = chosen.Y is null ? null : table.Find(nameof(chosen.Y), chosen.Y);
        var varied = table
            .Varied.Where(column => column != y)
            .OrderByDescending(table.IsNumeric)
            .ThenByDescending(column => table.Levels(column).Count)
            .ToList();
        string? usualX = varied.FirstOrDefault() ?? (table.UsualValue is null ? null : "Case");
        string x = table.Find(nameof(chosen.X), chosen.X ?? usualX);
        var others = varied.Where(column => column != x && x != "Case").ToList();
        if (y is null && others is [var other] && table.Levels(other).Count > MostUsualCurves)
        {
            y = other;
            others.Clear();
        }

        var plot = new SweepPlot(table, value, y is null ? x : $"{x} and {y}");
        if (y is null)
        {
            plot.DrawCurves(x, others);
        }
        else
        {
            plot.DrawMap(x, y, others);
        }

        return plot.WithNotes(isMap: y is not null);
    }

    private static InputException Crowded(string why, IEnumerable<string> columns) =>
        InputException.Of(
            "NothingToPlot",
            $"{why} Keep fewer values of {string.Join(" or ", columns)} with Where-Object."
        );

    /// <summary>Labels an axis with the levels, which lie at 0, 1, 2 and so on.</summary>
    private static void NameLevels(Axis axis, List<SweepCell> levels)
    {
        axis.MajorStep = Math.Ceiling((double)levels.Count / MostLabels);
        axis.MinorStep = axis.MajorStep;
        axis.LabelFormatter = at => Chart.Plain(levels.ElementAtOrDefault((int)Math.Round(at)).Text ?? "");
    }

    /// <summary>
    /// Whether levels suit a logarithmic axis: they span two decades or more, with half in the first fifth of a linear
    /// one.
    /// </summary>
    private static bool RisesByFactors(List<SweepCell> levels) =>
        levels is [{ Number: > 0 and var least }, _, .., { Number: { } most }]
        && most >= 100 * least
        && levels[(levels.Count - 1) / 2].Number < most / 5;

    /// <summary>A number with two digits, or all before the point. Adding zero takes the sign off a zero.</summary>
    private static string Short(double number) =>
        Math.Abs(number) >= 10 ? Invariant.Text($"{number:#,0}") : Invariant.Text($"{Math.Round(number, 9) + 0.0:G2}");

    private void DrawCurves(string x, List<string> others)
    {
        var levels = table.Levels(x);
        bool isNumeric = table.IsNumeric(x);
        bool isLogarithmic = isNumeric && RisesByFactors(levels);
        var curves = table
            .Rows.GroupBy(row => string.Join(", ", others.Select(column => Setting(column, row))))
            .ToList();
        if (curves.Count > MostCurves)
        {
            throw Crowded($"The rows make {curves.Count} curves, and {MostCurves} can be told apart.", others);
        }

        var lines = curves.ConvertAll(curve => Points(curve, row => At(table[x][row])).OrderBy(one => one.At).ToList());
        double margin = isNumeric ? Margin * (At(levels[^1]) - At(levels[0])) : 0.5;
        var bottom = chart.Bottom(table.Label(x), At(levels[0]) - margin, At(levels[^1]) + margin);
        if (isLogarithmic)
        {
            bottom.MajorStep = 1;
            bottom.LabelFormatter = exponent => Invariant.Text($"{Math.Pow(10, exponent):G6}");
        }
        if (!isNumeric)
        {
            NameLevels(bottom, levels);
        }

        double least = Math.Min(drawn.Min(point => point.Least), 0);
        double most = Math.Max(drawn.Max(point => point.Most), 0);
        string panel = chart.Panel(0, 1, table.Label(value), Chart.Headroom * least, Chart.Headroom * most);
        for (int i = 0; i < curves.Count; i++)
        {
            DrawCurve(panel, curves.Count > 1 ? curves[i].Key : null, Colours.OfAlternative(i, curves.Count), lines[i]);
        }

        double At(SweepCell cell) =>
            cell.Number switch
            {
                { } number when isLogarithmic => Math.Log10(number),
                { } number when isNumeric => number,
                _ => levels.IndexOf(cell),
            };
    }

    private void DrawCurve(
        string panel,
        string? name,
        (OxyColor Colour, LineStyle Style) look,
        List<(double At, SweepPoint Point)> points
    )
    {
        chart.Line(panel, name, look.Colour, points.Select(Mean), look.Style);
        chart.Dots(panel, null, look.Colour, points.Select(Mean), DotSize);
        chart.Dots(
            panel,
            null,
            Colours.Ink,
            points.Where(one => one.Point.IsTooLow).Select(Mean),
            CrossSize,
            MarkerType.Cross
        );
        foreach (var (at, point) in points.Where(one => one.Point.Most > one.Point.Least))
        {
            chart.Line(panel, null, look.Colour, [new(at, point.Least), new(at, point.Most)], thickness: 1);
        }

        static DataPoint Mean((double At, SweepPoint Point) one) => new(one.At, one.Point.Mean);
    }

    private void DrawMap(string x, string y, List<string> others)
    {
        var across = table.Levels(x);
        var up = table.Levels(y);
        if (others.Count > 0)
        {
            throw Crowded($"A map has room for {x} and {y} alone, but the rows differ in more.", others);
        }

        if ((long)across.Count * up.Count > MostMapCells)
        {
            throw Crowded($"The map would have {across.Count} by {up.Count} cells.", [x, y]);
        }

        var cells = Points(table.Rows, row => (X: across.IndexOf(table[x][row]), Y: up.IndexOf(table[y][row])));
        NameLevels(chart.Bottom(table.Label(x), -0.5, across.Count - 0.5), across);
        string panel = chart.Panel(0, 1, table.Label(y), -0.5, up.Count - 0.5);
        NameLevels(chart.Model.Axes[^1], up);
        chart.Model.Axes[^1].MajorGridlineStyle = LineStyle.None;

        // Both signs get a scale that is pale at zero, in its middle.
        bool hasNegatives = drawn.Exists(point => point.Mean < 0);
        double largest = drawn.Max(point => Math.Abs(point.Mean)) is > 0 and var size ? size : 1;
        double low = hasNegatives ? -largest : 0;
        var palette = hasNegatives ? Colours.Signed : Colours.Palette(PlotQuantity.Density);
        chart.ColourScale(table.Label(value), palette, low, largest);
        bool hasRoomForNumbers = Math.Max(across.Count, up.Count) <= MostNumberedSide;
        foreach (var (at, point) in cells)
        {
            var fill = palette.Colors[Colours.Level((point.Mean - low) / (largest - low))];
            chart.Box(panel, new(at.X - 0.5, at.Y - 0.5), new(at.X + 0.5, at.Y + 0.5), fill, outline: fill);
            string text = (point.IsTooLow ? ">" : "") + (hasRoomForNumbers ? Short(point.Mean) : "");
            if (text != "")
            {
                chart.Text(panel, text, new(at.X, at.Y), Colours.On(fill));
            }
        }
    }

    private List<(T At, SweepPoint Point)> Points<T>(IEnumerable<int> rows, Func<int, T> place)
    {
        var points = new List<(T, SweepPoint)>();
        foreach (var same in rows.GroupBy(place))
        {
            if (table.Point(same, value) is { } point)
            {
                points.Add((same.Key, point));
                drawn.Add(point);
            }
        }

        return points;
    }

    private string Setting(string column, int row) =>
        table.IsNumeric(column) ? $"{column} {table[column][row].Text}" : table[column][row].Text;

    private Chart WithNotes(bool isMap)
    {
        int repeats = drawn.Max(point => point.Count);
        int unknown = table[value].Count(cell => cell.Number is null);
        chart.Model.Subtitle = Chart.Sentences(
            repeats > 1 ? $"Means of up to {repeats} runs{(isMap ? "" : ", with their range")}" : null,
            drawn.Exists(point => point.IsTooLow)
                ? $"{(isMap ? ">" : "×")} marks a lower bound: the queue outgrew the road or the run"
                : null,
            unknown > 0 ? $"{unknown} rows have no value" : null,
            table.WarnedCount > 0 ? $"{table.WarnedCount} of the cases have warnings" : null
        );
        return chart;
    }
}

using OxyPlot;

namespace MultiLane.IO;

/// <summary>Draws the parts of a <see cref="DayGridPicture"/> from the top down.</summary>
internal sealed class DayGridLayout
{
    private const double NarrowBelow = 500;
    private const double LeastRowHeight = 16;
    private const int FewDays = 10;
    private const double LineSpacing = 1.45;

    /// <summary>The least width of a box with a cross, in pixels. A narrower one is struck through.</summary>
    private const double LeastMarkWidth = 8;

    private static readonly OxyColor Muted = OxyColor.Parse("#555555");
    private static readonly OxyColor Blank = OxyColor.Parse("#FAFAFA");
    private static readonly OxyColor Rule = OxyColor.Parse("#DDDDDD");

    private readonly double margin;
    private readonly double left;
    private readonly double right;
    private readonly double size;
    private readonly bool isNarrow;
    private readonly bool hasBars;
    private double y;

    public DayGridLayout(int width, bool isOnPage, IReadOnlyList<DayGrid> grids, double? rowHeight)
    {
        isNarrow = width < NarrowBelow;
        size = isNarrow ? 11 : 13;
        margin = isOnPage ? 1 : 20;
        y = margin;
        left = margin + grids.SelectMany(grid => grid.Days).Max(day => SvgSheet.WidthOf(day.Text, size)) + 2;
        right = width - margin;
        bool isRoomy = !isNarrow && grids.Sum(grid => grid.Days.Count) <= FewDays;
        RowHeight = Math.Max(rowHeight ?? (isRoomy ? Math.Min(HourWidth, 34) : 21), LeastRowHeight);
        var marked = grids.SelectMany(grid => grid.Boxes).Where(box => box.Mark != BoxMark.None);
        hasBars = marked.Select(box => box.Hours).DefaultIfEmpty(1).Max() * HourWidth < LeastMarkWidth;
    }

    public SvgSheet Sheet { get; } = new();
    public double RowHeight { get; }
    public int Height => (int)Math.Round(y + margin);

    private double HourWidth => (right - left) / Week.HoursADay;

    public void AddTitle(string title, string subtitle)
    {
        AddText(title, size + 6, Colours.Ink, isBold: true);
        AddText(subtitle, size, Muted);
        y += size / 2;
    }

    public void AddGrid(DayGrid grid)
    {
        AddText(grid.Heading, size, Colours.Ink, isBold: true);
        AddHours();
        var rows = grid.Days.Select((day, row) => (day.Date, row)).ToDictionary();
        double bottom = y + rows.Count * RowHeight;
        var backdrop = rows.Values.Select(row => new OxyRect(left, y + row * RowHeight, right - left, RowHeight - 2));
        Sheet.Boxes(backdrop, Blank);
        bool isFull = grid.Boxes.Sum(box => box.Hours) >= rows.Count * Week.HoursADay;
        var ruled = Enumerable.Range(0, isFull ? 0 : Week.HoursADay / 3 + 1).Select(i => left + 3 * i * HourWidth);
        Sheet.Lines(ruled.Select(x => (new ScreenPoint(x, y), new ScreenPoint(x, bottom - 2))), Rule, 1);
        foreach (var day in grid.Days)
        {
            Sheet.Text(day.Text, new(margin, y + (rows[day.Date] + 0.5) * RowHeight - 1), size, Colours.Ink, "start");
        }

        DrawBoxes([.. grid.Boxes.Select(box => (box, PlaceOf(box, rows[box.Start.Date])))]);
        y = bottom + size * 0.8;
    }

    public void AddKey(IReadOnlyList<KeyEntry> key)
    {
        double swatch = size + 5;
        double x = isNarrow ? margin : left;
        double start = x;
        foreach (var entry in key)
        {
            double width = swatch + 5 + SvgSheet.WidthOf(entry.Meaning, size - 1);
            if (x + width > right && x > start)
            {
                x = start;
                y += swatch + 5;
            }

            DrawBoxes([(new(default, 1, entry.Fill, entry.Label, entry.Mark), new(x, y, swatch, swatch))]);
            Sheet.Text(
                entry.Meaning,
                new(x + swatch + 5, y + swatch / 2),
                Math.Max(size - 1, 11),
                Colours.Ink,
                "start"
            );
            x += width + size;
        }

        y += key.Count == 0 ? 0 : swatch + 2;
    }

    public void AddNotes(IReadOnlyList<string> notes)
    {
        y += notes.Count == 0 ? 0 : size / 2;
        AddText(string.Join(" ", notes), Math.Max(size - 1, 11), Muted);
    }

    private void AddText(string text, double textSize, OxyColor colour, bool isBold = false)
    {
        foreach (string line in SvgSheet.Wrapped(text, textSize, (right - margin) / (isBold ? 1.1 : 1)))
        {
            Sheet.Text(line, new(margin, y + textSize * LineSpacing / 2), textSize, colour, "start", isBold);
            y += textSize * LineSpacing;
        }
    }

    /// <summary>Adds the hour labels, each at the line where its hour begins.</summary>
    private void AddHours()
    {
        int step = isNarrow ? 6 : 3;
        y += size * LineSpacing;
        var hours = Enumerable.Range(0, Week.HoursADay / step + 1).Select(i => i * step).ToList();
        foreach (int hour in hours)
        {
            var at = new ScreenPoint(left + hour * HourWidth, y - size * 0.6);
            Sheet.Text(
                Invariant.Text($"{hour:00}:00"),
                at,
                Math.Max(size - 1, 11),
                Muted,
                hour == Week.HoursADay ? "end" : "middle"
            );
        }

        var ticks = hours.Select(hour => left + hour * HourWidth);
        Sheet.Lines(ticks.Select(x => (new ScreenPoint(x, y), new ScreenPoint(x, y + 4))), Colours.Grey, 1);
        y += 6;
    }

    private OxyRect PlaceOf(DayBox box, int row)
    {
        double hour = box.Start.TimeOfDay.TotalHours;
        double width = Math.Min(box.Hours, Week.HoursADay - hour) * HourWidth;
        double gap = width < LeastMarkWidth ? 0 : Math.Min(width / 12, 2);
        return new(left + hour * HourWidth + gap / 2, y + row * RowHeight, Math.Max(width - gap, 0.5), RowHeight - 2);
    }

    private void DrawBoxes(List<(DayBox Box, OxyRect Place)> placed)
    {
        foreach (var same in placed.GroupBy(one => one.Box.Fill))
        {
            var ink = Colours.On(same.Key);
            Sheet.Boxes(same.Select(one => one.Place), same.Key);
            DrawCrosses([.. same.Where(one => one.Box.Mark == BoxMark.Cross).Select(one => one.Place)], ink);
            foreach (var (box, place) in same)
            {
                string[] labels = box.Mark == BoxMark.Question ? ["?"] : [box.Label, box.ShortLabel];
                if (
                    Array.Find(labels, text => text.Length > 0 && SvgSheet.WidthOf(text, size) <= place.Width) is
                    { } label
                )
                {
                    Sheet.Text(label, place.Center, size, ink, "middle");
                }
            }
        }

        foreach (var (_, place) in placed.Where(one => one.Box.Mark == BoxMark.Dot))
        {
            Sheet.Dot(place.Center, isNarrow ? 4.5 : 6, Colours.Blue);
        }
    }

    private void DrawCrosses(List<OxyRect> places, OxyColor ink)
    {
        if (places.Count == 0)
        {
            return;
        }

        double arm = isNarrow ? 2.5 : 3.5;
        Sheet.Lines(places.SelectMany(place => hasBars ? Bar(place) : Cross(place)), ink, hasBars ? 3 : 1.3);

        static (ScreenPoint, ScreenPoint)[] Bar(OxyRect place) =>
            [(new(place.Left, place.Center.Y), new(place.Right, place.Center.Y))];

        (ScreenPoint, ScreenPoint)[] Cross(OxyRect place) =>
            [
                (place.Center - new ScreenVector(arm, arm), place.Center + new ScreenVector(arm, arm)),
                (place.Center - new ScreenVector(arm, -arm), place.Center + new ScreenVector(arm, -arm)),
            ];
    }
}

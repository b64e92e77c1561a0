using OxyPlot;

namespace MultiLane.IO;

/// <summary>Grids of days by hours, one under the other, with one key.</summary>
internal sealed record DayGridPicture(string Title, string Subtitle, IReadOnlyList<DayGrid> Grids) : IPicture
{
    private const int UsualWidth = 900;
    private const int MostDays = 400;

    public IReadOnlyList<KeyEntry> Key { get; init; } = [];
    public IReadOnlyList<string> Notes { get; init; } = [];

    public string ToSvg(PlotOptions options)
    {
        int days = Grids.Sum(grid => grid.Days.Count);
        if (days > MostDays)
        {
            throw InputException.Of(
                "NothingToPlot",
                $"The plot would have {days} days, and {MostDays} fit. Give -StartTime and -EndTime."
            );
        }

        int width = options.WidthOr(UsualWidth);
        var layout = Laid(options, width, rowHeight: null);
        int height = options.HeightOr(layout.Height);
        if (height != layout.Height)
        {
            layout = Laid(options, width, layout.RowHeight + (double)(height - layout.Height) / days);
        }

        return layout.Sheet.ToSvg(width, layout.Height, height);
    }

    private DayGridLayout Laid(PlotOptions options, int width, double? rowHeight)
    {
        var layout = new DayGridLayout(width, options.IsOnPage, Grids, rowHeight);
        if (!options.IsOnPage)
        {
            layout.AddTitle(options.Title ?? Title, Subtitle);
        }

        foreach (var grid in Grids)
        {
            layout.AddGrid(grid);
        }

        layout.AddKey(Key);
        layout.AddNotes(Notes);
        return layout;
    }
}

using OxyPlot;

namespace MultiLane.IO;

/// <summary>The symbol drawn in a box of a day grid.</summary>
internal enum BoxMark
{
    None,
    Cross,
    Question,
    Dot,
}

/// <summary>Some hours of one day, from a clock reading on. Its label is drawn if it fits.</summary>
internal sealed record DayBox(DateTime Start, double Hours, OxyColor Fill, string Label = "", BoxMark Mark = default)
{
    /// <summary>The label to use where the full one does not fit.</summary>
    public string ShortLabel { get; init; } = "";
}

/// <summary>One entry of a day grid's legend: a sample box and its meaning.</summary>
internal sealed record KeyEntry(string Meaning, OxyColor Fill, string Label = "", BoxMark Mark = default);

/// <summary>Boxes on days by hours. Later boxes cover earlier ones.</summary>
internal sealed record DayGrid(IReadOnlyList<GridDay> Days, IReadOnlyList<DayBox> Boxes)
{
    /// <summary>The heading that tells it from the grids that it is compared with.</summary>
    public string Heading { get; init; } = "";

    /// <summary>The grid in pieces of so many days, each of which fits on a page.</summary>
    public IEnumerable<DayGrid> Pieces(int days)
    {
        var byDate = Boxes.ToLookup(box => box.Start.Date);
        return Days.Chunk(days).Select(some => new DayGrid(some, [.. some.SelectMany(day => byDate[day.Date])]));
    }
}

using OxyPlot;

namespace MultiLane.IO;

/// <summary>A cell's horizontal alignment.</summary>
internal enum CellAlignment
{
    Left,
    Middle,
    Right,
}

/// <summary>A cell's style. The format is in Excel's notation, which is the same in every language.</summary>
internal sealed record CellStyle
{
    public const double UsualSize = 10;

    private static readonly OxyColor Shade = OxyColor.Parse("#F2F2F2");

    public static CellStyle Plain { get; } = new();
    public static CellStyle Prose { get; } = new() { Wraps = true };
    public static CellStyle Label { get; } = Prose with { IsBold = true };
    public static CellStyle Title { get; } = Label with { Size = 16 };
    public static CellStyle Heading { get; } = Label with { Size = 12 };
    public static CellStyle ColumnHeading { get; } = Label with { Fill = Shade };
    public static CellStyle Verdict { get; } = Label with { Fill = Shade };
    public static CellStyle Warning { get; } = Prose with { Fill = OxyColor.Parse("#FDF0D0") };

    public string? Format { get; init; }
    public double Size { get; init; } = UsualSize;
    public bool IsBold { get; init; }
    public bool Wraps { get; init; }
    public CellAlignment Alignment { get; init; }
    public OxyColor? Fill { get; init; }

    /// <summary>Whether it is a square of the closure chart, which has borders and its number in the middle.</summary>
    public bool IsTile { get; init; }
}

/// <summary>A cell, or several merged. Its value is a string, a double, a DateTime or null.</summary>
internal sealed record Entry(object? Value, CellStyle Style)
{
    public static Entry Empty { get; } = new(null, CellStyle.Plain);

    public int Span { get; init; } = 1;

    /// <summary>About how many characters it shows.</summary>
    public int Length { get; init; }

    public static Entry Of(string text, CellStyle cellStyle)
    {
        string fitting = CellText.Fitting(text);

        // The text format keeps it from becoming a formula when someone edits the cell.
        bool looksLikeFormula = fitting.TrimStart() is ['=' or '+' or '-' or '@', ..];
        return new(fitting, looksLikeFormula ? cellStyle with { Format = "@" } : cellStyle) { Length = fitting.Length };
    }
}

/// <summary>One row of a sheet. Its height is in points; without one it has the usual height.</summary>
internal sealed record SheetRow(IReadOnlyList<Entry> Entries, double? Height);

/// <summary>A worksheet as it is to be written. The widths of its columns are in characters.</summary>
internal sealed class Sheet(string name, IReadOnlyList<double> widths)
{
    private const double TallestRow = 409;
    private const double LineSpacing = 1.3;
    private const double RowPadding = 3;

    /// <summary>
    /// The most lines of a paragraph in one row. A longer one goes on in the next, as a row's height is limited.
    /// </summary>
    private const int MostLines = 24;

    private readonly List<SheetRow> rows = [];

    /// <summary>The sheet's name. It is never a user's text, since it must be short and bars many characters.</summary>
    public string Name => name;
    public IReadOnlyList<double> Widths => widths;
    public IReadOnlyList<SheetRow> Rows => rows;

    /// <summary>The row, from 1, that stays in view and is printed on every page.</summary>
    public int? HeadingRow { get; set; }
    public bool IsTable { get; init; }
    public bool HasFilter { get; init; }
    public bool IsLandscape { get; init; }

    /// <summary>Whether it prints one page tall. Every sheet prints one page wide.</summary>
    public bool FitsOnePage { get; init; }

    /// <summary>Adds a row, and works out its height, as spreadsheets do not fit a row to merged text.</summary>
    public void Add(params IReadOnlyList<Entry> entries)
    {
        // A filter's buttons get a line below the headings, or they would hide the units.
        int spareLines = HasFilter && rows.Count == 0 ? 1 : 0;
        double? height = null;
        int column = 0;
        foreach (var entry in entries)
        {
            if (entry is { Style.Wraps: true, Value: string text })
            {
                int lines = CellText.Lines(text, Room(column, entry.Span, entry.Style)).Count + spareLines;
                height = Math.Clamp(lines * entry.Style.Size * LineSpacing + RowPadding, height ?? 0, TallestRow);
            }

            column += entry.Span;
        }

        rows.Add(new(entries, height));
    }

    public void Add(IReadOnlyList<Entry> entries, double height) => rows.Add(new(entries, height));

    public void AddGap() => Add([], height: CellStyle.UsualSize);

    /// <summary>Text of any length, from beside its label to the last column.</summary>
    public void AddParagraph(string text, CellStyle cellStyle, Entry? label = null)
    {
        int first = label?.Span ?? 0;
        int span = widths.Count - first;
        foreach (string[] lines in CellText.Lines(CellText.Clean(text), Room(first, span, cellStyle)).Chunk(MostLines))
        {
            var piece = Entry.Of(string.Concat(lines), cellStyle) with { Span = span };
            Add(label is null ? [piece] : [label, piece]);
            label = label is null ? null : label with { Value = null };
        }
    }

    /// <summary>How many characters fit on a line.</summary>
    private int Room(int column, int span, CellStyle cellStyle)
    {
        const double BoldWidth = 1.1;
        double width = widths.Skip(column).Take(span).Sum() * CellStyle.UsualSize / cellStyle.Size;
        return Math.Max((int)(cellStyle.IsBold ? width / BoldWidth : width), 2);
    }
}

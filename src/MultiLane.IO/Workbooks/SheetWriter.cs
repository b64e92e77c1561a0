using System.Drawing;
using OxyPlot;
using SpreadCheetah;
using SpreadCheetah.Styling;
using SpreadCheetah.Worksheets;
using HorizontalAlignment = SpreadCheetah.Styling.HorizontalAlignment;
using VerticalAlignment = SpreadCheetah.Styling.VerticalAlignment;

namespace MultiLane.IO;

/// <summary>Writes sheets as an .xlsx file with SpreadCheetah. No cell is ever a formula.</summary>
internal sealed class SheetWriter(Spreadsheet book)
{
    private const string FontName = "Arial";

    private readonly Dictionary<CellStyle, StyleId> styles = [];

    /// <summary>
    /// Writes the workbook. The library's calls are asynchronous, but end at once on a stream in memory.
    /// </summary>
    public static void Write(IEnumerable<Sheet> sheets, MemoryStream target) =>
        WriteAsync(sheets, target).GetAwaiter().GetResult();

    private static async Task WriteAsync(IEnumerable<Sheet> sheets, MemoryStream target)
    {
        var options = new SpreadCheetahOptions
        {
            DefaultFont = new() { Name = FontName, Size = CellStyle.UsualSize },
            DocumentProperties = null,
            PreserveStringWhitespace = true,
            WriteCellReferenceAttributes = true,
        };
        using var book = await Spreadsheet.CreateNewAsync(target, options);
        var writer = new SheetWriter(book);
        foreach (var sheet in sheets)
        {
            await writer.AddAsync(sheet);
        }

        await book.FinishAsync();
    }

    private static WorksheetOptions OptionsOf(Sheet sheet)
    {
        var options = new WorksheetOptions { ShowGridlines = sheet.IsTable, FrozenRows = sheet.HeadingRow };
        if (sheet.HasFilter)
        {
            options.AutoFilter = new($"A1:{Address(sheet.Widths.Count, sheet.Rows.Count)}");
        }

        for (int i = 0; i < sheet.Widths.Count; i++)
        {
            options.Column(i + 1).Width = sheet.Widths[i];
        }

        return options;
    }

    private static string Address(int column, int row) =>
        Invariant.Text($"{SpreadsheetUtility.GetColumnName(column)}{row}");

    private static Style StyleOf(CellStyle cellStyle)
    {
        var style = new Style { Format = cellStyle.Format is null ? null : NumberFormat.Custom(cellStyle.Format) };
        style.Font.Name = FontName;
        style.Font.Size = cellStyle.Size;
        style.Font.Bold = cellStyle.IsBold;
        style.Alignment.WrapText = cellStyle.Wraps;
        style.Alignment.Vertical = cellStyle.IsTile ? VerticalAlignment.Center : VerticalAlignment.Top;
        style.Alignment.Horizontal = cellStyle.Alignment switch
        {
            CellAlignment.Left => HorizontalAlignment.Left,
            CellAlignment.Middle => HorizontalAlignment.Center,
            _ => HorizontalAlignment.Right,
        };

        // Keeps text off the number to its left.
        style.Alignment.Indent = cellStyle.Alignment == CellAlignment.Left ? 1 : 0;
        if (cellStyle.Fill is { } fill)
        {
            style.Fill.Color = ColourOf(fill);
            style.Font.Color = ColourOf(Colours.On(fill));
        }

        if (cellStyle.IsTile)
        {
            foreach (var edge in new[] { style.Border.Left, style.Border.Right, style.Border.Top, style.Border.Bottom })
            {
                edge.BorderStyle = BorderStyle.Thin;
                edge.Color = ColourOf(Colours.Grey);
            }
        }

        return style;
    }

    private static Color ColourOf(OxyColor colour) => Color.FromArgb(colour.R, colour.G, colour.B);

    private async Task AddAsync(Sheet sheet)
    {
        await book.StartWorksheetAsync(sheet.Name, OptionsOf(sheet));
        List<StyledCell> cells = [];
        foreach (var row in sheet.Rows)
        {
            cells.Clear();
            foreach (var entry in row.Entries)
            {
                if (entry.Span > 1)
                {
                    int number = book.NextRowNumber;
                    book.MergeCells($"{Address(cells.Count + 1, number)}:{Address(cells.Count + entry.Span, number)}");
                }

                cells.Add(CellOf(entry));
                cells.AddRange(Enumerable.Repeat(CellOf(entry with { Value = null }), entry.Span - 1));
            }

            await book.AddRowAsync(cells, new RowOptions { Height = row.Height });
        }
    }

    private StyledCell CellOf(Entry entry)
    {
        if (!styles.TryGetValue(entry.Style, out var style))
        {
            style = book.AddStyle(StyleOf(entry.Style));
            styles[entry.Style] = style;
        }

        return entry.Value switch
        {
            double number => new(number, style),
            DateTime clock => new(clock, style),
            string { Length: > 0 } text => new(CellText.Escaped(text), style),
            _ => new((double?)null, style),
        };
    }
}

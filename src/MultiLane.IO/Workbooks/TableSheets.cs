namespace MultiLane.IO;

/// <summary>A table as a sheet with its headings in the first row, so that it can be sorted and filtered.</summary>
internal static class TableSheets
{
    /// <summary>The most rows of data on a sheet: Excel's limit, less the headings.</summary>
    private const int RowsOnSheet = 1_048_575;
    private const int NarrowestColumn = 12;
    private const int WidestText = 48;

    /// <summary>The width of a portrait page, in characters, roughly.</summary>
    private const int UprightWidth = 100;
    private const int Padding = 3;

    /// <summary>A table's sheets. Rows that one sheet cannot hold go on in "Name 2", and so on.</summary>
    public static List<Sheet> Of(string name, TableBlock table, int rowsOnSheet = RowsOnSheet)
    {
        var columns = table.Columns.Select((_, i) => InOneUnit([.. table.Rows.Select(row => row[i])])).ToList();
        bool hasUnitsByRow = table.HasFigureInEachRow;
        string?[] units = [.. columns.Select(cells => hasUnitsByRow ? "" : SharedUnit(cells))];
        List<Entry[]> rows = hasUnitsByRow
            ? [.. table.Rows.Select(FigureRow)]
            :
            [
                .. table.Rows.Select(
                    (_, row) => columns.Select((cells, i) => Cell(cells[row], showsUnit: units[i] is null)).ToArray()
                ),
            ];
        Entry[] headings = [.. table.Columns.Select((text, i) => Heading(WithUnit(text, units[i]), rows, i))];
        double[] widths = [.. headings.Select((heading, i) => Width(heading, rows.Select(row => row[i])))];
        return [.. rows.Chunk(rowsOnSheet).DefaultIfEmpty([]).Select(SheetOf)];

        Sheet SheetOf(Entry[][] some, int index)
        {
            var sheet = new Sheet(index == 0 ? name : Invariant.Text($"{name} {index + 1}"), widths)
            {
                HeadingRow = 1,
                IsTable = true,
                IsLandscape = widths.Sum() > UprightWidth,
                HasFilter = !hasUnitsByRow,
            };
            sheet.Add(headings);
            Array.ForEach(some, row => sheet.Add(row));
            return sheet;
        }
    }

    /// <summary>
    /// The cells of a row that holds one figure. The unit stands with the figure's name, in the first cell.
    /// </summary>
    private static Entry[] FigureRow(IReadOnlyList<Shown> row)
    {
        var cells = InOneUnit([.. row.Skip(1)]);
        string? unit = SharedUnit(cells);
        var values = cells.Select(cell => Cell(cell, showsUnit: unit is null));
        return
        [
            Entry.Of(WithUnit(row[0].Text, unit), CellStyle.Label),
            .. values.Select(entry => entry with { Style = entry.Style with { Alignment = CellAlignment.Right } }),
        ];
    }

    private static Entry Cell(Shown value, bool showsUnit)
    {
        var entry = TypedEntries.Of(value, showsUnit);
        return entry is { Value: string, Length: > WidestText }
            ? entry with
            {
                Style = entry.Style with { Wraps = true },
            }
            : entry;
    }

    /// <summary>The cells with hours turned into minutes if any is in minutes, so that they compare.</summary>
    private static Shown[] InOneUnit(Shown[] cells)
    {
        const int MinutesAnHour = 60;
        bool hasMinutes = cells.Any(cell => cell is Amount { Kind: AmountKind.Minutes, Number: not null });
        return hasMinutes ? Array.ConvertAll(cells, InMinutes) : cells;

        static Shown InMinutes(Shown cell) =>
            cell is Amount { Kind: AmountKind.Hours, Units.IsReal: true } hours
                ? hours with
                {
                    Kind = AmountKind.Minutes,
                    Number = hours.Number * MinutesAnHour,
                    Limit = hours.Limit * MinutesAnHour,
                }
                : cell;
    }

    /// <summary>The unit that the cells share; null if they have several.</summary>
    private static string? SharedUnit(Shown[] cells)
    {
        var typed = cells.Where(cell => cell is not (Phrase or Amount { Number: null }));
        string[] units = [.. typed.Select(TypedEntries.UnitOf).Distinct()];
        return units.Length > 1 ? null : units.FirstOrDefault("");
    }

    private static string WithUnit(string name, string? unit) => string.IsNullOrEmpty(unit) ? name : $"{name} ({unit})";

    private static Entry Heading(string text, List<Entry[]> rows, int column)
    {
        var alignment = rows.Select(row => row[column])
            .FirstOrDefault(entry => entry.Value is not null)
            ?.Style.Alignment;
        return Entry.Of(text, CellStyle.ColumnHeading with { Alignment = alignment ?? CellAlignment.Left });
    }

    /// <summary>A column's width in characters. A heading may take two lines, but no word of it is broken.</summary>
    private static double Width(Entry heading, IEnumerable<Entry> cells)
    {
        int longestWord = $"{heading.Value}".Split(' ').Max(word => word.Length);
        int ofHeading = Math.Max(longestWord, heading.Length / 2) + Padding;
        int longest = cells.Select(cell => cell.Length).Append(ofHeading).Max();
        return Math.Clamp(longest, NarrowestColumn, WidestText) + Padding;
    }
}

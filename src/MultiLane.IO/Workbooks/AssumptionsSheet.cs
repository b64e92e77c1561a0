namespace MultiLane.IO;

/// <summary>The workbook's sheet of assumptions: each in words, and under it its amounts as numbers.</summary>
internal static class AssumptionsSheet
{
    public const string Name = "Assumptions";

    private static readonly double[] Widths = [22, 48, 16, 18];

    /// <summary>Makes the sheet. Only a comparison has assumptions that differ.</summary>
    public static Sheet Of(IReadOnlyList<Assumption> differing, IReadOnlyList<Assumption> shared)
    {
        var sheet = new Sheet(Name, Widths);
        AddGroup(sheet, "What differs", differing);
        AddGroup(sheet, differing.Count == 0 ? Name : "Assumptions that all share", shared);
        return sheet;
    }

    private static void AddGroup(Sheet sheet, string heading, IReadOnlyList<Assumption> assumptions)
    {
        if (assumptions.Count == 0)
        {
            return;
        }

        sheet.AddParagraph(heading, CellStyle.Title);
        foreach (var assumption in assumptions)
        {
            sheet.AddParagraph(assumption.Text, CellStyle.Prose, Entry.Of(assumption.Name, CellStyle.Label));
            foreach (var figure in assumption.Values)
            {
                sheet.Add(
                    Entry.Empty,
                    Entry.Of(figure.Name, CellStyle.Prose with { Alignment = CellAlignment.Right }),
                    TypedEntries.Of(figure.Value),
                    Entry.Of($"{TypedEntries.UnitOf(figure.Value)} {figure.Remark}".Trim(), CellStyle.Prose)
                );
            }

            sheet.AddGap();
        }
    }
}

namespace MultiLane.IO;

/// <summary>The first sheet: the answer, its figures, every warning, and what the other sheets hold.</summary>
internal static class SummarySheet
{
    private static readonly double[] Widths = [32, 24, 14, 36];

    /// <summary>Makes the sheet. The remarks are the headings and text of the report's body.</summary>
    public static Sheet Of(
        ReportContent report,
        IEnumerable<Block> remarks,
        IEnumerable<(string Sheet, string Holds)> contents
    )
    {
        var sheet = new Sheet("Summary", Widths);
        AddAnswer(sheet, report);
        if (report.Figures.Count > 0)
        {
            sheet.AddGap();
        }

        foreach (var figure in report.Figures)
        {
            var value = TypedEntries.Of(figure.Value);
            sheet.Add(
                Entry.Of(figure.Name, CellStyle.Prose),
                value with
                {
                    Style = value.Style with { IsBold = true, Alignment = CellAlignment.Right },
                },
                Entry.Of(TypedEntries.UnitOf(figure.Value), CellStyle.Prose),
                Entry.Of(figure.Remark, CellStyle.Prose)
            );
        }

        AddWarnings(sheet, report);
        AddRemarks(sheet, remarks);
        sheet.AddGap();
        sheet.AddParagraph("The other sheets", CellStyle.Heading);
        foreach (var (name, holds) in contents)
        {
            sheet.AddParagraph(holds, CellStyle.Prose, Entry.Of(name, CellStyle.Label));
        }

        if (report.RerunNotes.Count > 0)
        {
            AddRemarks(
                sheet,
                [new HeadingBlock(ReportContent.RerunHeading), .. report.RerunNotes.Select(note => new TextBlock(note))]
            );
        }

        sheet.AddGap();
        string version = typeof(SummarySheet).Assembly.GetName().Version!.ToString(3);
        sheet.AddParagraph(
            $"Simulated with MultiLane {version}. "
                + $"Cells hold unrounded values, of which the model earns two or three digits; "
                + $"a lower bound is rounded down.",
            CellStyle.Prose
        );
        return sheet;
    }

    public static void AddAnswer(Sheet sheet, ReportContent report)
    {
        sheet.AddParagraph(report.Title, CellStyle.Title);
        sheet.AddParagraph(report.Headline, CellStyle.Prose);
        if (report.Judgement is { } judgement)
        {
            bool isBroken = judgement.Verdict == Verdict.Broken;
            sheet.AddParagraph(
                judgement.Text,
                isBroken ? CellStyle.Verdict with { Fill = Colours.Alarm } : CellStyle.Verdict
            );
        }
    }

    public static void AddWarnings(Sheet sheet, ReportContent report)
    {
        if (report.Warnings.Count > 0)
        {
            sheet.AddGap();
        }

        foreach (var warning in report.Warnings)
        {
            sheet.AddParagraph($"Warning. {warning.ForReader}", CellStyle.Warning);
        }
    }

    private static void AddRemarks(Sheet sheet, IEnumerable<Block> remarks)
    {
        Block? previous = null;
        foreach (var remark in remarks)
        {
            if (previous is not HeadingBlock)
            {
                sheet.AddGap();
            }

            if (remark is HeadingBlock heading)
            {
                sheet.AddParagraph(heading.Text, CellStyle.Heading);
            }
            else
            {
                sheet.AddParagraph(((TextBlock)remark).Text, CellStyle.Prose);
            }

            previous = remark;
        }
    }
}

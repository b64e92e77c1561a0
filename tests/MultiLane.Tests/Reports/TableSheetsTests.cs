using MultiLane.IO;

namespace MultiLane.Tests;

public class TableSheetsTests
{
    private static readonly TableName Name = new("Rows", "Some rows");

    [Fact]
    public void Rows_past_the_limit_go_on_in_further_sheets_under_the_same_headings()
    {
        var table = TableBlock.Of(Name, Enumerable.Range(1, 5), [("Queue", i => UnitSystem.US.Distance(i))]);
        var sheets = TableSheets.Of("Rows", table, rowsOnSheet: 2);
        Assert.Equal(["Rows", "Rows 2", "Rows 3"], sheets.Select(sheet => sheet.Name));
        Assert.Equal(
            ["Queue (mi)", 1.0, 2.0, "Queue (mi)", 3.0, 4.0, "Queue (mi)", 5.0],
            sheets.SelectMany(sheet => sheet.Rows).Select(row => row.Entries[0].Value)
        );
    }

    [Fact]
    public void Text_that_no_cell_can_hold_says_that_it_was_cut()
    {
        string text = (string)TypedEntries.Of(new string('q', 40_000)).Value!;
        Assert.Equal(32_767, text.Length);
        Assert.EndsWith("(cut to fit the cell)", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.02, null, "[<0.05]\"under 0.1\";#,##0.0")]
    [InlineData(1.02, null, "#,##0.0")]
    [InlineData(1.02, 1.0, "#,##0.00")]
    public void A_format_hides_neither_a_short_queue_nor_a_broken_limit(double length, double? limit, string format)
    {
        var entry = TypedEntries.Of(UnitSystem.Metric.Distance(length) with { Limit = limit });
        Assert.Equal((length, format), (entry.Value, entry.Style.Format));
    }
}

using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace MultiLane.IO;

/// <summary>Splits text into rows of cells, without the blank rows, finding the delimiter if it is not given.</summary>
internal static class DelimitedText
{
    private const int LongestRow = 1_000_000;
    private const int LongestField = 100_000;
    private const int SampleRows = 200;

    /// <summary>The delimiters to try. The comma comes last: on a tie, it is more likely a decimal comma.</summary>
    private const string Candidates = "\t;|,";

    /// <summary>Excel's way to name the delimiter, on a first line of its own.</summary>
    private const string Declaration = "sep=";

    public static (List<TableRow> Rows, char? Delimiter) Read(
        string text,
        string path,
        char? given,
        CancellationToken cancellation
    )
    {
        bool declares =
            text.StartsWith(Declaration, StringComparison.OrdinalIgnoreCase) && text.Length > Declaration.Length + 1;
        char? declared = declares ? text[Declaration.Length] : null;
        char delimiter = given ?? declared ?? Candidates.MaxBy(candidate => Regularity(text, path, candidate));
        var rows = new List<TableRow>();
        long cells = 0;
        foreach (var row in Split(text, path, delimiter, strict: true).Skip(declares ? 1 : 0))
        {
            cancellation.ThrowIfCancellationRequested();
            if (row.FirstFilled is not null)
            {
                cells += row.Cells.Length;
                TableLimits.CheckSize(rows.Count + 1, cells, path, row.Line);
                rows.Add(row);
            }
        }

        return (rows, delimiter);
    }

    /// <summary>How many of the first rows split into the same number of cells, more than one.</summary>
    private static int Regularity(string text, string path, char delimiter) =>
        Split(text[..Math.Min(text.Length, LongestField / 2)], path, delimiter, strict: false)
            .Take(SampleRows)
            .Where(row => row.Cells.Length > 1)
            .GroupBy(row => row.Cells.Length)
            .Select(group => group.Count())
            .DefaultIfEmpty()
            .Max();

    private static IEnumerable<TableRow> Split(string text, string path, char delimiter, bool strict)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            BadDataFound = null,

            // Counts and times repeat, and sharing their strings spares the garbage collector most of a large file.
            CacheFields = true,
            TrimOptions = delimiter is '\t' or ' ' ? TrimOptions.None : TrimOptions.Trim,
            WhiteSpaceChars = delimiter == ' ' ? [] : [' '],
            IgnoreBlankLines = false,
            MaxFieldSize = LongestField,
            ExceptionMessagesContainRawData = false,
        };
        using var reader = new RowReader(text, path);
        using var parser = new CsvParser(reader, settings);
        for (int line = 1; Next(line); line = parser.RawRow + 1)
        {
            if (strict && parser.Count > TableLimits.MostColumns)
            {
                throw TooWide(path, line, $"{parser.Count} columns; the limit is {TableLimits.MostColumns}");
            }

            object?[] cells = new object?[parser.Count];
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = Clean(parser[i]);
            }

            bool spansLines = parser.RawRow > line;
            if (strict && spansLines && HasOpenQuote(parser.RawRecord))
            {
                throw Unclosed(line);
            }

            yield return new(line, cells);
        }

        bool Next(int line)
        {
            try
            {
                reader.StartRow(line);
                return parser.Read();
            }
            catch (MaxFieldSizeException)
            {
                throw Unclosed(line);
            }
        }

        InputException Unclosed(int line) =>
            InputException.Of(
                "MalformedRow",
                $"{path}, line {line}: a quotation mark is never closed, "
                    + $"or a cell is over {LongestField} characters. Mend the line."
            );
    }

    private static bool HasOpenQuote(string record) => record.Count(letter => letter == '"') % 2 == 1;

    private static InputException TooWide(string path, int line, string excess) =>
        InputException.Of("TooManyColumns", $"{path}, line {line}: {excess}. Check the line ends and -Delimiter.");

    private static string? Clean(string cell)
    {
        var text = cell.AsSpan();
        int before;
        do
        {
            before = text.Length;
            text = WithoutTextMark(text.Trim().Trim('\u200B'));
        } while (text.Length < before);

        if (text.IsEmpty)
        {
            return null;
        }

        return text.Length == cell.Length ? cell : text.ToString();
    }

    /// <summary>The text without the marks that spreadsheets put on it: ="…" or a leading apostrophe.</summary>
    private static ReadOnlySpan<char> WithoutTextMark(ReadOnlySpan<char> text) =>
        text switch
        {
            ['=', '"', .. var inner, '"'] => inner,
            ['\'', .. var inner, '\''] => inner,
            ['\'', .. var rest] => rest,
            _ => text,
        };

    /// <summary>
    /// A reader that stops an endless row, since the parser holds a whole row before it tells its width.
    /// </summary>
    private sealed class RowReader(string text, string path) : StringReader(text)
    {
        private int line;
        private int length;

        public void StartRow(int number)
        {
            line = number;
            length = 0;
        }

        public override int Read(char[] buffer, int index, int count)
        {
            if (length > LongestRow)
            {
                throw TooWide(path, line, $"the row is longer than the limit of {LongestRow} characters");
            }

            int read = base.Read(buffer, index, count);
            length += read;
            return read;
        }
    }
}

using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace MultiLane.IO;

/// <summary>Reads one sheet of an Excel workbook into rows of cells.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 4 * TextFile.MostBytes;

    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Without a name, the first sheet that has at least two rows of two cells.</summary>
    public static List<TableRow> Read(byte[] bytes, string path, string? sheet, RunContext context)
    {
        try
        {
            CheckSize(bytes, path);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            var names = new List<string>();
            do
            {
                names.Add(reader.Name);
                var rows =
                    sheet is null || sheet.Equals(reader.Name, StringComparison.OrdinalIgnoreCase)
                        ? ReadSheet(reader, context.Cancellation)
                        : null;
                if (rows is not null && (sheet is not null || rows.Count(row => row.FilledCount > 1) > 1))
                {
                    if (sheet is null && reader.ResultsCount > 1)
                    {
                        context.Warn(
                            $"{path} has {reader.ResultsCount} sheets; '{reader.Name}' is read. Choose with -Worksheet."
                        );
                    }

                    return rows;
                }
            } while (reader.NextResult());

            throw InputException.Of(
                "WorksheetNotFound",
                $"{path} has no table{(sheet is null ? "" : $" on a sheet '{sheet}'")}. Its sheets, for -Worksheet: {string.Join(", ", names)}."
            );
        }
        catch (Exception broken)
            when (broken
                    is ExcelReaderException
                        or InvalidDataException
                        or System.Xml.XmlException
                        or NotSupportedException
                        or NullReferenceException
            )
        {
            throw InputException.Of(
                "InvalidWorkbook",
                $"{path} cannot be read as a workbook. Save it again as .xlsx, without a password, or as CSV."
            );
        }
    }

    private static void CheckSize(byte[] bytes, string path)
    {
        using var zip = bytes[0] == 'P' ? new ZipArchive(new MemoryStream(bytes)) : null;
        if (zip?.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
        {
            throw InputException.Of(
                "FileTooLarge",
                $"'{path}' unpacks to more than the limit of {MostUnpackedBytes >> 20} MB. Split it into smaller files."
            );
        }
    }

    private static List<TableRow> ReadSheet(IExcelDataReader reader, CancellationToken cancellation)
    {
        var rows = new List<TableRow>();
        for (int line = 1; reader.Read(); line++)
        {
            cancellation.ThrowIfCancellationRequested();
            object?[] cells =
            [
                .. Enumerable
                    .Range(0, Math.Min(reader.FieldCount, DelimitedText.MostColumns))
                    .Select(column => TypedCell.From(reader.GetValue(column))),
            ];
            if (Array.Exists(cells, cell => cell is not null))
            {
                rows.Add(new(line, cells));
            }
        }

        return rows;
    }
}

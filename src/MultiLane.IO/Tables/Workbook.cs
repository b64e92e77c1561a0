using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace MultiLane.IO;

/// <summary>Reads one sheet of an Excel workbook into rows of cells.</summary>
internal static class Workbook
{
    private const long MostUnpackedBytes = 4 * TextFile.MostBytes;

    /// <summary>An .xlsx file is a zip archive, and an .xls file a compound file.</summary>
    public static bool IsOne(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Without a name, the first sheet that has at least two rows of two cells.</summary>
    public static List<TableRow> Read(byte[] bytes, string path, string? sheet, RunContext context)
    {
        try
        {
            CheckSize(bytes, path);
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes));
            return FindSheet(reader, path, sheet, context);
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            throw InputException.Of(
                "InvalidWorkbook",
                $"{path} cannot be read as a workbook. Save it again as .xlsx, without a password, or as CSV."
            );
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static bool IsDamage(Exception failure) =>
        failure
            is ExcelReaderException
                or InvalidDataException
                or System.Xml.XmlException
                or NotSupportedException
                or NullReferenceException;

    private static List<TableRow> FindSheet(IExcelDataReader reader, string path, string? sheet, RunContext context)
    {
        var names = new List<string>();
        do
        {
            names.Add(reader.Name);
            if (sheet is null && ReadIfTable(reader, path, context) is { } rows)
            {
                return rows;
            }

            if (sheet is not null && sheet.Equals(reader.Name, StringComparison.OrdinalIgnoreCase))
            {
                return ReadSheet(reader, context.Cancellation);
            }
        } while (reader.NextResult());

        string where = sheet is null ? "" : $" on a sheet '{sheet}'";
        throw InputException.Of(
            "WorksheetNotFound",
            $"{path} has no table{where}. Its sheets, for -Worksheet: {string.Join(", ", names)}."
        );
    }

    private static List<TableRow>? ReadIfTable(IExcelDataReader reader, string path, RunContext context)
    {
        var rows = ReadSheet(reader, context.Cancellation);
        bool isTable = rows.Count(row => row.FilledCount > 1) > 1;
        if (!isTable)
        {
            return null;
        }

        if (reader.ResultsCount > 1)
        {
            context.Warn($"{path} has {reader.ResultsCount} sheets; '{reader.Name}' is read. Choose with -Worksheet.");
        }

        return rows;
    }

    private static void CheckSize(byte[] bytes, string path)
    {
        if (!IsZip(bytes))
        {
            return;
        }

        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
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
            int width = Math.Min(reader.FieldCount, DelimitedText.MostColumns);
            object?[] cells = [.. Enumerable.Range(0, width).Select(column => TypedCell.From(reader.GetValue(column)))];
            if (Array.Exists(cells, cell => cell is not null))
            {
                rows.Add(new(line, cells));
            }
        }

        return rows;
    }
}

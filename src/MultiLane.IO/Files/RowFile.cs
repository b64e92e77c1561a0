using System.Globalization;
using System.Reflection;
using CsvHelper;

namespace MultiLane.IO;

/// <summary>Streams rows of one type to a CSV file, with the columns that Export-Csv would give and in no particular culture.</summary>
internal static class RowFile
{
    public static void Write(string path, bool overwrite, Action<Action<object>> produce) =>
        AtomicFile.Write(path, overwrite, writer =>
        {
            using var csv = new CsvWriter(writer, CultureInfo.InvariantCulture, leaveOpen: true);
            PropertyInfo[]? columns = null;
            produce(row =>
            {
                if (columns is null)
                {
                    columns = row.GetType().GetProperties();
                    Array.ForEach(columns, column => csv.WriteField(column.Name));
                    csv.NextRecord();
                }

                foreach (var column in columns)
                {
                    WriteField(csv, column.GetValue(row));
                }

                csv.NextRecord();
            });
        });

    private static void WriteField(CsvWriter csv, object? value)
    {
        if (value is string text)
        {
            // A spreadsheet would run text that starts like a formula.
            csv.WriteField(text is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{text}" : text);
        }
        else
        {
            csv.WriteField(
                value is DateTime clock
                    ? clock.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture)
                    : Convert.ToString(value, CultureInfo.InvariantCulture),
                shouldQuote: false
            );
        }
    }
}

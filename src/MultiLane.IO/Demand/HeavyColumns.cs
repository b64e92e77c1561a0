namespace MultiLane.IO;

/// <summary>Reads how much of a row's count is heavy vehicles: from their count, their share or long classes.</summary>
internal sealed class HeavyColumns
{
    private readonly NumberColumn[] columns;

    /// <summary>The value that means all vehicles in a column of shares, 1 or 100; null for counts.</summary>
    private readonly double? whole;

    public HeavyColumns(TableReading reading, int[] named, int[] classes)
    {
        var table = reading.Table;
        int[] chosen =
            named.Length > 1 ? Array.FindAll(named, column => VolumeName.IsTotal(table.Words[column])) : named;
        // Kinds of truck add up. Columns with numbers or headings in their names may be of other lanes or directions.
        string[] names = Array.ConvertAll(named, column => table.Header[column]);
        bool areKinds =
            !names.Any(name => name.Any(char.IsDigit) || ClassName.IsShare(name))
            && !SeriesName.HasSeveralHeadings(names);
        bool standBesideTotal = reading.With(ColumnRole.Count).Length == 1;
        if (chosen.Length == 0 && named.Length > 1 && areKinds && standBesideTotal)
        {
            chosen = named;
        }
        else if (chosen.Length != 1)
        {
            chosen = Array.FindAll(classes, column => ClassName.IsLong(table.Header[column]));
        }

        foreach (int column in reading.With(ColumnRole.HeavyVehicles).Except(chosen))
        {
            reading.Assign(column, ColumnRole.VehicleClass);
        }

        foreach (int column in chosen.Except(reading.With(ColumnRole.Count)))
        {
            reading.Assign(column, ColumnRole.HeavyVehicles);
        }

        columns = Array.ConvertAll(chosen, column => new NumberColumn(
            table,
            column,
            mayBeThousands: !ClassName.IsShare(table.Header[column])
        ));
        if (columns is [var only] && ClassName.IsShare(table.Header[only.Index]))
        {
            bool isPerCent = VolumeName.IsPerCent(table.Header[only.Index]) || table.Rows.Exists(row => Sum(row) > 1);
            whole = isPerCent ? 100 : 1;
        }
    }

    public bool Exist => columns.Length > 0;

    /// <summary>The share of heavy vehicles in a row; null if it is unknown or impossible.</summary>
    public double? Share(TableRow row, double? vehicles) =>
        Sum(row) / (whole ?? vehicles) is >= 0 and <= 1 and var share ? share : null;

    private double? Sum(TableRow row)
    {
        double? sum = columns.Length == 0 ? null : 0;
        foreach (var column in columns)
        {
            sum += column.TryRead(row, out double? value) ? value : null;
        }

        return sum;
    }
}

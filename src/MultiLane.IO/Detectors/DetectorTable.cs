namespace MultiLane.IO;

/// <summary>Reads detector readings, or station positions, out of a table.</summary>
internal static class DetectorTable
{
    public static DetectorFile Read(Table table, DetectorOptions options, RunContext context)
    {
        var timeline = new Timeline(table, context);
        var columns = new DetectorColumns(table, options, timeline.Columns);
        string volumeWords = table.Words[columns.Lanes.First(lane => lane.Volume is not null).Volume!.Value];
        int? speedColumn = columns.Lanes.Select(lane => lane.Speed).FirstOrDefault(column => column is not null);
        var file = new DetectorFile(table.Source)
        {
            IsDated = timeline.IsDated,
            HasSpeeds = speedColumn is not null,
            PadsLanes = columns.Lanes.Length > 1,
            RateFactor = options.FlowUnit is { } unit
                ? (unit == FlowUnit.Rate ? 1 : null)
                : VolumeName.RateFactor(volumeWords),
            HasBareFlow = options.FlowUnit is null && VolumeName.IsBareFlow(volumeWords),
            Units =
                Array.IndexOf(table.Words, "units") is >= 0 and var units
                && Enum.TryParse(Table.Text(table.Rows[0][units]), true, out UnitSystem named)
                    ? named
                    : null,
            SpeedMetres = Metres(table, speedColumn),
            PositionMetres = Metres(table, columns.Position),
        };
        var (position, interval) = (Numbers(columns.Position), Numbers(columns.Interval));
        var lanes = columns
            .Lanes.Select(lane =>
                (
                    lane.Lane,
                    Volume: Numbers(lane.Volume, file.RateFactor is not null || file.HasBareFlow),
                    Speed: Numbers(lane.Speed),
                    Occupancy: Numbers(lane.Occupancy)
                )
            )
            .ToList();
        double fullOccupancy = FullOccupancy(table, [.. lanes.Select(lane => lane.Occupancy).OfType<NumberColumn>()]);
        file.Readings.Capacity = table.Rows.Count * lanes.Count;
        int usualWidth = table.Rows.GroupBy(row => row.Cells.Length).MaxBy(rows => rows.Count())!.Key;
        for (int i = 0; i < table.Rows.Count; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var row = table.Rows[i];
            string station = columns.Station is { } names ? StationName(row[names]) : "D1";
            int? ownLane = columns.Lane is { } laneColumn ? LaneNumber(row[laneColumn]) : 1;
            if (
                (row.Cells.Length != usualWidth && row.Cells.Length != table.Header.Length)
                || timeline.TryAt(i) is not { Time: not double.NaN } when
                || station.Length == 0
                || ownLane is null
            )
            {
                file.Defects.Add(Defects.Malformed, row.Line);
                continue;
            }

            if (position?.TryRead(row, out double? place) == true && place is not null)
            {
                file.Positions.TryAdd(station, place.Value);
            }

            foreach (var lane in lanes)
            {
                double? volume = Value(lane.Volume, row);
                bool nobody = volume == 0;
                file.Readings.Add(
                    new(
                        station,
                        lane.Lane ?? ownLane.Value,
                        when.Time,
                        when.Repeat,
                        Value(interval, row),
                        volume,
                        Value(lane.Speed, row, nobody),
                        Value(lane.Occupancy, row, most: fullOccupancy) / fullOccupancy
                    )
                );
            }
        }

        return file.Readings.Count > 0
            ? file
            : throw InputException.Of(
                "EmptyTable",
                $"{table.Source}: no line is a reading. Check -TimeColumn, -StationColumn and -LaneColumn."
            );

        NumberColumn? Numbers(int? column, bool mayBeThousands = false) =>
            column is null ? null : new(table, column.Value, mayBeThousands);

        double? Value(NumberColumn? column, TableRow row, bool mayBeBlank = false, double most = double.MaxValue)
        {
            double? value = null;
            string? defect =
                column is null ? null
                : !column.TryRead(row, out value) ? Defects.NotANumber
                : value is null ? (mayBeBlank ? null : Defects.Blank)
                : value < 0 ? Defects.Negative
                : value > most ? Defects.Impossible
                : null;
            if (defect is not null)
            {
                file.Defects.Add(defect, row.Line);
            }

            return defect is null ? value : null;
        }
    }

    public static DetectorFile ReadStations(Table table)
    {
        var (station, position) = DetectorColumns.Places(table, null, null, [.. table.Columns]);
        if (position is null || station == position)
        {
            (station, position) =
                table.Header.Length == 2
                    ? (0, 1)
                    : throw InputException.Of(
                        "ColumnNotFound",
                        $"{table.Source}: found no columns of stations and positions among: {string.Join(", ", table.Header)}. Call them Station and Position."
                    );
        }

        var file = new DetectorFile(table.Source) { PositionMetres = Metres(table, position) };
        var numbers = new NumberColumn(table, position.Value);
        foreach (var row in table.Rows)
        {
            string name = StationName(row[station!.Value]);
            if (numbers.Read(row) is { } place && !file.Positions.TryAdd(name, place) && file.Positions[name] != place)
            {
                throw InputException.Of(
                    "ConflictingPositions",
                    $"{table.Place(row)}: station {name} is at {place}, but an earlier line put it at {file.Positions[name]}. Keep one."
                );
            }
        }

        return file;
    }

    private static double? Metres(Table table, int? column) =>
        column is null ? null : DetectorColumns.Metres(table.Words[column.Value]);

    /// <summary>A milepost as a name is the same station with either decimal separator.</summary>
    private static string StationName(object? cell) =>
        cell is string text && text.Contains(',', StringComparison.Ordinal) && NumberText.Parse(text, ',') is not null
            ? text.Replace(',', '.')
            : Table.Text(cell);

    private static int? LaneNumber(object? cell) =>
        int.TryParse(
            ColumnName.Words(Table.Text(cell).Replace(".0", "", StringComparison.Ordinal)).Split(' ')[^1],
            out int lane
        )
        && lane <= Limits.Lanes
        && !Table.Text(cell).StartsWith('-')
            ? lane
            : null;

    /// <summary>100 if occupancy is in per cent, which more than a stray value above 1 shows; else 1.</summary>
    private static double FullOccupancy(Table table, NumberColumn[] columns) =>
        columns.Any(column => table.Header[column.Index].Contains('%', StringComparison.Ordinal))
        || columns.Sum(column => table.Rows.Count(row => column.TryRead(row, out double? value) && value > 1))
            > 0.01 * table.Rows.Count * columns.Length
            ? 100
            : 1;
}

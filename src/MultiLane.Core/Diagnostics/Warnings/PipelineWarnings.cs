namespace MultiLane;

/// <summary>Warnings about rows that come down the pipeline from a file, a job or Select-Object.</summary>
internal static class PipelineWarnings
{
    public static Warning DateOrderOfSession(string column, string text, DateTime readAs) =>
        Warning.Of(
            $"A row's {column}, '{text}', is read as {TimeText.Clock(readAs)}, as this session writes dates, "
                + $"but another may have swapped the day and the month.",
            "Write the year first."
        );

    public static Warning ColumnsMissing(IReadOnlyList<string> columns) =>
        Warning.Of(
            $"Rows lack the columns {Phrases.List(columns)}, so what those would say is not known.",
            "Keep all columns when you save or select rows."
        ) with
        {
            Details = Phrases.FullList("Missing columns", columns),
        };

    /// <summary>
    /// Warns on the page of unusable input items. The console gets an error, which says what they are.
    /// </summary>
    public static Warning ItemsLeftOut(int count, int itemCount) =>
        Warning.Of(
            $"{count:N0} of the {itemCount:N0} items of the input could not be used, and {Phrases.Are(count)} left out."
        );
}

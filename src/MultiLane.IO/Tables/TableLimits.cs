namespace MultiLane.IO;

/// <summary>The size that a table may have, checked row by row, before the memory is spent.</summary>
internal static class TableLimits
{
    public const int MostColumns = 2000;

    private const int MostRows = 16_000_000;
    private const int MostCells = 100_000_000;

    public static void CheckSize(int rows, long cells, string path, int line)
    {
        if (rows > MostRows || cells > MostCells)
        {
            throw InputException.Of(
                "FileTooLarge",
                $"{path}, line {line}: the table passes the limit of {MostRows:N0} rows or {MostCells:N0} cells. "
                    + $"Split it into smaller files."
            );
        }
    }
}

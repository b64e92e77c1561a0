namespace MultiLane.IO;

/// <summary>
/// A plot's title, quantity, times and size in pixels, as the user gave them. Null takes the default.
/// </summary>
internal sealed record PlotOptions(
    string? Title = null,
    PlotQuantity? Quantity = null,
    IReadOnlyList<Moment>? Times = null,
    int? Width = null,
    int? Height = null
)
{
    private const int LeastWidth = 400;
    private const int LeastHeight = 250;
    private const int MostPixels = 10_000;

    /// <summary>
    /// Whether the plot is on a report's page, which sets the title and subtitle as its own text, and may be narrower.
    /// </summary>
    public bool IsOnPage { get; init; }

    public int WidthOr(int usual) =>
        IsOnPage ? Width ?? usual : Check.Between("Width", Width ?? usual, LeastWidth, MostPixels);

    public int HeightOr(int usual) =>
        IsOnPage || Height is null ? Height ?? usual : Check.Between("Height", Height.Value, LeastHeight, MostPixels);
}

namespace MultiLane;

/// <summary>Sizes past which a run is refused at once. Each is well above real use.</summary>
internal static class Limits
{
    public const int Lanes = 16;
    public const double LaneCells = 4e8;
    public const double Steps = 2e9;
    public const double Updates = 1e14;
    public const double Vehicles = 5e7;
    public const double KeptRows = 2e7;

    public static void Require(string errorId, string what, double count, double limit, string fix)
    {
        if (!(count <= limit))
        {
            throw InputException.Of(errorId, $"The run needs {count:G3} {what}; the limit is {limit:G3}. {fix}");
        }
    }
}

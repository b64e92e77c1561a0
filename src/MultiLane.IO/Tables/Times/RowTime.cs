namespace MultiLane.IO;

/// <summary>
/// When a row is, in seconds on its timeline. In the repeated autumn hour this is the first occurrence, and the
/// repeat says how much later the second is.
/// </summary>
internal readonly record struct RowTime(double Time, double Repeat = 0, bool IsSkipped = false)
{
    /// <summary>A clock time that daylight saving skips.</summary>
    public static RowTime Skipped => new(0, IsSkipped: true);
}

using System.Globalization;

namespace MultiLane;

/// <summary>Formats clock times and elapsed times for messages.</summary>
internal static class TimeText
{
    public static string Clock(DateTime clock) => clock.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static string Elapsed(UnitSystem units, double time)
    {
        if (!units.IsReal)
        {
            return Invariant.Text($"{time:G6}");
        }

        double seconds = Math.Round(time);
        return Invariant.Text($"{Math.Floor(seconds / 3600)}:{Math.Floor(seconds / 60) % 60:00}:{seconds % 60:00}");
    }
}

using static MultiLane.IO.Figures;

namespace MultiLane.IO;

/// <summary>The headlines about queues other than the road's longest, each only where it adds something.</summary>
internal static class QueueHeadlines
{
    public static (string Value, string Meaning)[] Total(double? total, double longest, UnitSystem units)
    {
        bool addsToLongest = total > longest && Rounded(total) != Rounded(longest);
        return addsToLongest ? [(Rounded(total, units.LengthUnit), "queued at once on the road")] : [];
    }

    public static (string Value, string Meaning)[] Ramps(double? waitMinutes, double? length, UnitSystem units)
    {
        if (waitMinutes is not { } wait)
        {
            return [];
        }

        return
        [
            (Minutes(wait, units), "worst wait on a ramp"),
            (Rounded(length, units.LengthUnit), "longest queue on a ramp"),
        ];
    }
}

namespace MultiLane;

/// <summary>
/// The clock hours from which and until which it is night. An end that is not later lies on the next day.
/// </summary>
internal readonly record struct NightHours(int Start, int End)
{
    public static NightHours Of(int[] hours)
    {
        if (hours is not [>= 0 and <= Week.HoursADay, >= 0 and <= Week.HoursADay] || hours[0] == hours[1])
        {
            throw Check.Refuse(
                nameof(NightHours),
                hours.Length == 0 ? "empty" : string.Join(", ", hours),
                "two different clock hours from 0 to 24, when night begins and when it ends, such as 20, 6"
            );
        }

        return new(hours[0], hours[1]);
    }

    public bool Contains(int hour) => Start < End ? hour >= Start && hour < End : hour >= Start || hour < End;
}

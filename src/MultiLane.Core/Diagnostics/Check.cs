namespace MultiLane;

/// <summary>Range checks whose error id is "Invalid" and the parameter's name.</summary>
internal static class Check
{
    /// <summary>
    /// The largest and the smallest size of an input. Beyond them a product of a few inputs could overflow, and no road
    /// needs them.
    /// </summary>
    private const double Largest = 1e15;
    private const double Smallest = 1e-15;

    public static double Finite(string parameter, double value)
    {
        if (Math.Abs(value) <= Largest)
        {
            return value;
        }

        throw Refuse(parameter, value, "a finite number, at most 1e15 in size");
    }

    public static double Positive(string parameter, double value)
    {
        if (value >= Smallest)
        {
            return Finite(parameter, value);
        }

        throw Refuse(parameter, value, "a number above 0");
    }

    public static double NotNegative(string parameter, double value)
    {
        if (value >= 0)
        {
            return Finite(parameter, value);
        }

        throw Refuse(parameter, value, "a number of 0 or more");
    }

    public static double Between(string parameter, double value, double low, double high)
    {
        if (value >= low && value <= high)
        {
            return value;
        }

        throw Refuse(parameter, value, Invariant.Text($"a value from {low:G10} to {high:G10}"));
    }

    public static int Between(string parameter, int value, int low, int high) =>
        (int)Between(parameter, (double)value, low, high);

    /// <summary>Spreads one value over all lanes, or checks that there is one a lane.</summary>
    public static T[] PerLane<T>(string parameter, IReadOnlyList<T> values, int laneCount)
    {
        if (values.Count == laneCount)
        {
            return [.. values];
        }

        if (values.Count == 1)
        {
            return [.. Enumerable.Repeat(values[0], laneCount)];
        }

        throw InputException.Of(
            "LaneCountMismatch",
            $"-{parameter} has {values.Count} values, but the road has {laneCount} lanes. "
                + $"Give one value, or one a lane."
        );
    }

    public static InputException Refuse(string parameter, object value, string wanted) =>
        InputException.Of($"Invalid{parameter}", $"-{parameter} is {value}. Give {wanted}.");
}

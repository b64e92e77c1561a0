namespace MultiLane;

internal static class Bisection
{
    /// <summary>The last point of a range at which a condition holds that, once false, stays false.</summary>
    public static double LastTrue(double low, double high, Func<double, bool> holds)
    {
        if (holds(high))
        {
            return high;
        }

        for (int i = 0; i < 60; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = holds(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}

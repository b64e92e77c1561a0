namespace MultiLane;

/// <summary>Root finding by bisection.</summary>
internal static class Bisection
{
    /// <summary>The default number of halvings: more than the 53 bits of a double.</summary>
    private const int Halvings = 60;

    /// <summary>The last point of a range at which a condition holds that, once false, stays false.</summary>
    public static double LastTrue(double low, double high, Func<double, bool> holds, int halvings = Halvings)
    {
        if (holds(high))
        {
            return high;
        }

        for (int i = 0; i < halvings; i++)
        {
            double middle = (low + high) / 2;
            if (holds(middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }
}

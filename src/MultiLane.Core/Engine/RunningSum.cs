namespace MultiLane;

/// <summary>A compensated sum: millions of small additions lose nothing to rounding.</summary>
internal struct RunningSum
{
    private double sum,
        lost;

    public readonly double Value => sum + lost;

    [MethodImpl(Inline)]
    public void Add(double value)
    {
        double total = sum + value,
            taken = total - sum;
        lost += sum - (total - taken) + (value - taken);
        sum = total;
    }
}

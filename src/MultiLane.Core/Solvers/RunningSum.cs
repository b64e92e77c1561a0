namespace MultiLane;

/// <summary>
/// A compensated sum: millions of small additions lose nothing to rounding. Each addition's exact error is kept, by
/// Knuth's two-sum (The Art of Computer Programming 2, section 4.2.2): with t = s + x and z = t − s, it is
/// (s − (t − z)) + (x − z).
/// </summary>
internal struct RunningSum
{
    private double sum;
    private double lost;

    public readonly double Value => sum + lost;

    [MethodImpl(Inline)]
    public void Add(double value)
    {
        double total = sum + value;
        double taken = total - sum;
        lost += sum - (total - taken) + (value - taken);
        sum = total;
    }
}

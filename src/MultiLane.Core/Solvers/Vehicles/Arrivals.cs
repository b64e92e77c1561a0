namespace MultiLane;

/// <summary>Turns a rate into whole vehicles, evenly spaced in time.</summary>
internal struct Arrivals()
{
    /// <summary>Starting at a half rounds the count to the nearest vehicle.</summary>
    public double Fraction { get; private set; } = 0.5;

    public double Take(double vehicles)
    {
        double whole = Math.Floor(Fraction + vehicles);
        Fraction += vehicles - whole;
        return whole;
    }
}

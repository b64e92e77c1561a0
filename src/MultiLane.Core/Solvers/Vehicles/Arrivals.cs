namespace MultiLane;

/// <summary>Turns an arrival rate into whole vehicles, at uniform headways.</summary>
internal struct Arrivals()
{
    /// <summary>
    /// The part of the next vehicle that has arrived. Starting at a half rounds the count to the nearest vehicle.
    /// </summary>
    public double Fraction { get; private set; } = 0.5;

    public double Take(double vehicles)
    {
        double whole = Math.Floor(Fraction + vehicles);
        Fraction += vehicles - whole;
        return whole;
    }
}

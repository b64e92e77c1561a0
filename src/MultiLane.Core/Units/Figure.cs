namespace MultiLane;

/// <summary>A number with its unit, for a message. The format is that of .NET's numbers.</summary>
internal readonly record struct Figure(double Value, string Unit, string Format = "G4")
{
    public static Figure Length(double length, UnitSystem units) => new(length, units.LengthUnit, "#,0.###");

    /// <summary>A place along the road, such as "mile 13" or "km 21.5".</summary>
    public static string Position(double position, UnitSystem units)
    {
        string marker = units == UnitSystem.US ? "mile" : units.LengthUnit;
        return Invariant.Text($"{marker} {position:G6}").TrimStart();
    }

    public static Figure Speed(double speed, UnitSystem units) => new(speed, units.SpeedUnit);

    public static Figure Flow(double flow, UnitSystem units) => new(flow, units.FlowUnit, units.IsReal ? "N0" : "G4");

    public static Figure Minutes(double minutes) => new(minutes, "minutes", "N0");

    public override string ToString() =>
        $"{Value.ToString(Format, System.Globalization.CultureInfo.InvariantCulture)} {Unit}".TrimEnd();
}

namespace MultiLane;

/// <summary>
/// A new road's vehicle length, safety distance and jam densities, in its units. On a real road the jam density is one
/// over vehicle length plus safety distance, so any two give the third.
/// </summary>
internal sealed record VehicleSpacing(double VehicleLength, double SafetyDistance, double[] JamDensity)
{
    private const double RealVehicleMetres = 5;
    private const double LongestVehicleMetres = 100;
    private const double PaperVehicleLength = 1.0 / 300;

    public static VehicleSpacing Of(RoadOptions options)
    {
        var units = options.Units;
        double? length = CheckShort("VehicleLength", options.VehicleLength, units);
        double? safety = CheckShort("SafetyDistance", options.SafetyDistance, units);
        double[]? jam = GivenJamDensity(options);
        if (!units.IsReal)
        {
            return new(length ?? PaperVehicleLength, safety ?? PaperVehicleLength, jam ?? InEveryLane(1));
        }

        double usualLength = units.FromMetres(RealVehicleMetres);
        bool givesVehicle = length is not null || safety is not null;
        if (jam is null && givesVehicle)
        {
            length ??= usualLength;
            safety ??= units.FromMetres(1000 / RoadFactory.RealJamPerKm) - usualLength;
            return new(length.Value, safety.Value, InEveryLane(1 / (length.Value + safety.Value)));
        }

        jam ??= InEveryLane(UsualJam(options));
        double spacing = 1 / jam.Max();
        length ??= safety is null ? Math.Min(usualLength, 0.9 * spacing) : spacing - safety;
        safety ??= spacing - length;
        bool addsUp = Math.Abs((length.Value + safety.Value) / spacing - 1) < 1e-4;
        if (length > 0 && safety > 0 && addsUp)
        {
            return new(length.Value, safety.Value, jam);
        }

        throw InputException.Of(
            "ConflictingSpacing",
            $"-JamDensity {jam.Max()} leaves {spacing * units.Metres:G4} m a vehicle, "
                + $"which -VehicleLength and -SafetyDistance must add up to. Give two of the three."
        );

        double[] InEveryLane(double value) => [.. options.MaxSpeed.Select(_ => value)];
    }

    /// <summary>The default jam density of a real road's lane, in vehicles a km or mile.</summary>
    public static double UsualJam(RoadOptions options) =>
        RoadFactory.RealJamPerKm * (options.Units.Metres / 1000) * options.HeavyVehicleFactor;

    private static double[]? GivenJamDensity(RoadOptions options)
    {
        if (options.JamDensity is null)
        {
            return null;
        }

        double[] perLane = Check.PerLane("JamDensity", options.JamDensity, options.MaxSpeed.Count);
        return [.. perLane.Select(value => Check.Positive("JamDensity", value))];
    }

    private static double? CheckShort(string parameter, double? value, UnitSystem units)
    {
        double longest = units.IsReal ? units.FromMetres(LongestVehicleMetres) : double.PositiveInfinity;
        if (value is null || Check.Positive(parameter, value.Value) <= longest)
        {
            return value;
        }

        throw Check.Refuse(
            parameter,
            Invariant.Text($"{value} {units.LengthUnit}"),
            "at most 100 m, with its unit, such as '5m'"
        );
    }
}

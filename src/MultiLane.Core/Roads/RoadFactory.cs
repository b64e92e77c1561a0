namespace MultiLane;

/// <summary>Checks a new road's options and fills in the defaults.</summary>
internal static class RoadFactory
{
    public const double RealCapacity = 2000,
        RealJamPerKm = 118;

    private const double RealVehicleMetres = 5,
        RealMergeMetres = 300,
        LongestVehicleMetres = 100;
    private const double PaperVehicleLength = 1.0 / 300,
        Rounding = 1e-9;

    public static Road Create(RoadOptions options)
    {
        var units = options.Units;
        int count = options.MaxSpeed.Count;
        if (count is < 1 or > Limits.Lanes)
        {
            throw InputException.Of(
                "InvalidLaneCount",
                $"-MaxSpeed has {count} values. Give one a lane, for 1 to {Limits.Lanes} lanes."
            );
        }

        var (vehicleLength, safetyDistance, jam) = Spacing(options);
        var laws = Check.PerLane("SpeedLaw", options.SpeedLaw ?? [DefaultLaw(options)], count);
        double[]? capacities = options.Capacity is null ? null : Check.PerLane("Capacity", options.Capacity, count);
        if (laws.Contains(SpeedLaw.Custom) != options.SpeedCurve is not null)
        {
            throw InputException.Of(
                "SpeedCurveMismatch",
                $"-SpeedLaw is {string.Join(",", laws.Distinct())}. Custom needs -SpeedCurve, and no other law takes it."
            );
        }

        if (options.Lambda is not null && options.LaneChangeModel != LaneChangeModel.Paper)
        {
            throw Check.Refuse("Lambda", options.Lambda, "it only with -LaneChangeModel Paper");
        }

        var road = new Road
        {
            Name = options.Name,
            Units = units,
            Boundary = options.Boundary ?? (units.IsReal ? RoadBoundary.Open : RoadBoundary.Ring),
            Start = Check.Finite("Start", options.Start ?? 0),
            Length = Check.Positive("Length", options.Length ?? (units.IsReal ? 10 : 1)),
            Lanes =
            [
                .. Enumerable.Range(0, count).Select(i => CreateLane(options, i, laws[i], capacities?[i], jam[i])),
            ],
            VehicleLength = vehicleLength,
            SafetyDistance = safetyDistance,
            LaneChangeRate = Check.NotNegative("LaneChangeRate", options.LaneChangeRate ?? 1),
            LaneChangeModel = options.LaneChangeModel,
            Incentive = options.Incentive ?? (units.IsReal ? Incentive.RelativeSpeed : Incentive.Speed),
            Lambda = options.Lambda is { } lambda ? Check.Between("Lambda", lambda, 0, 1) : null,
            MergeLength = Check.NotNegative(
                "MergeLength",
                options.MergeLength ?? (units.IsReal ? units.FromMetres(RealMergeMetres) : 0)
            ),
        };
        Check.Between("Start", road.Start, -1e6 * road.Length, 1e6 * road.Length);
        return options.Density is null ? road : road.WithUniformDensity(options.Density);
    }

    private static SpeedLaw DefaultLaw(RoadOptions options) =>
        options.SpeedCurve is not null ? SpeedLaw.Custom
        : options.Units.IsReal ? SpeedLaw.Triangular
        : SpeedLaw.Linear;

    /// <summary>On a real road the jam density is one over vehicle length plus safety distance, so any two give the third.</summary>
    private static (double VehicleLength, double SafetyDistance, double[] Jam) Spacing(RoadOptions options)
    {
        var units = options.Units;
        double longest = units.IsReal ? units.FromMetres(LongestVehicleMetres) : double.PositiveInfinity;
        double? length = Short("VehicleLength", options.VehicleLength),
            safety = Short("SafetyDistance", options.SafetyDistance);
        double[]? jam = options.JamDensity is null
            ? null
            :
            [
                .. Check
                    .PerLane("JamDensity", options.JamDensity, options.MaxSpeed.Count)
                    .Select(value => Check.Positive("JamDensity", value)),
            ];
        if (!units.IsReal)
        {
            return (length ?? PaperVehicleLength, safety ?? PaperVehicleLength, jam ?? Same(1));
        }

        double usualLength = units.FromMetres(RealVehicleMetres);
        if (jam is null && (length is not null || safety is not null))
        {
            length ??= usualLength;
            safety ??= units.FromMetres(1000 / RealJamPerKm) - usualLength;
            return (length.Value, safety.Value, Same(1 / (length.Value + safety.Value)));
        }

        jam ??= Same(RealJamPerKm * (units.Metres / 1000));
        double spacing = 1 / jam.Max();
        length ??= safety is null ? Math.Min(usualLength, 0.9 * spacing) : spacing - safety;
        safety ??= spacing - length;
        return length > 0 && safety > 0 && Math.Abs((length.Value + safety.Value) / spacing - 1) < 1e-4
            ? (length.Value, safety.Value, jam)
            : throw InputException.Of(
                "ConflictingSpacing",
                $"-JamDensity {jam.Max()} leaves {spacing * units.Metres:G4} m a vehicle, which -VehicleLength and -SafetyDistance must add up to. Give two of the three."
            );

        double[] Same(double value) => [.. options.MaxSpeed.Select(_ => value)];

        double? Short(string parameter, double? value) =>
            value is null || Check.Positive(parameter, value.Value) <= longest
                ? value
                : throw Check.Refuse(
                    parameter,
                    FormattableString.Invariant($"{value} {units.LengthUnit}"),
                    "at most 100 m, with its unit, such as '5m'"
                );
    }

    private static Lane CreateLane(RoadOptions options, int index, SpeedLaw law, double? given, double jam)
    {
        double speed = Check.Positive("MaxSpeed", options.MaxSpeed[index]);
        var curve = law == SpeedLaw.Custom ? options.SpeedCurve : null;
        double peak = speed * jam * (curve is null ? 0.25 : curve.CriticalDensity * curve.Speed(curve.CriticalDensity));
        bool fixedByShape = law is SpeedLaw.Linear or SpeedLaw.Custom;
        double capacity = Check.Positive(
            "Capacity",
            given
                ?? (
                    fixedByShape ? peak
                    : options.Units.IsReal ? RealCapacity
                    : 0.75 * peak
                )
        );
        FormattableString? reach = law switch
        {
            SpeedLaw.Triangular when capacity >= speed * jam * (1 - Rounding) => (FormattableString)
                $"stays below {speed * jam:G6}",
            SpeedLaw.Smulders when capacity > peak * (1 + Rounding) => $"reaches at most {peak:G6}",
            _ when fixedByShape && Math.Abs(capacity / peak - 1) > 1e-4 => $"always gives {peak:G6}",
            _ => null,
        };
        return reach is null
            ? new Lane
            {
                Number = index + 1,
                SpeedLaw = law,
                MaxSpeed = speed,
                Capacity = fixedByShape ? peak : capacity,
                JamDensity = jam,
                Curve = curve,
            }
            : throw InputException.Of(
                "UnreachableCapacity",
                $"-Capacity is {capacity:G6} in lane {index + 1}, but the {law} law at -MaxSpeed {speed:G6} and -JamDensity {jam:G6} {FormattableString.Invariant(reach)}. Change one of the three, or -SpeedLaw."
            );
    }
}

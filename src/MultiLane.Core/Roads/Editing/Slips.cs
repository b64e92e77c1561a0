namespace MultiLane;

/// <summary>
/// Warnings for inputs that are legal but surely not what was meant. Each says what was understood. A value with a unit
/// is taken as meant, and a normalised road has no usual sizes.
/// </summary>
internal static class Slips
{
    /// <summary>In veh/h. Freeway lanes are measured at up to about 2,400.</summary>
    private const double MostLaneCapacity = 3000;
    private const double LeastLaneCapacity = 100;

    /// <summary>Demand of more than this many times the capacity is a day's traffic, or another road's.</summary>
    private const double MostOverload = 1.5;

    /// <summary>In km or miles.</summary>
    private const double LongestRoad = 1000;
    private const double LongestStretch = 100;
    private const double LongestCell = 10;

    /// <summary>About one vehicle. Less than this is miles written as m.</summary>
    private const double LeastMetres = 10;

    /// <summary>Of the arguments of a command that has a road, by the names of their parameters.</summary>
    public static IEnumerable<string> OfArguments(Road road, IReadOnlyDictionary<string, object> arguments)
    {
        if (!road.Units.IsReal)
        {
            return [];
        }

        string? stretch = OfStretch(road, arguments.GetValueOrDefault("From"), arguments.GetValueOrDefault("To"));

        // The capacity of a ramp or a detour is that of all its lanes, and may be anything.
        bool isBranch = arguments.ContainsKey("Position");
        return arguments
            .Where(argument => !(isBranch && argument.Key == "Capacity"))
            .Select(argument => OfArgument(road, argument.Key, argument.Value))
            .Append(stretch)
            .OfType<string>();
    }

    /// <summary>Of a new road, and the capacities that were typed for it.</summary>
    public static IEnumerable<string> OfNewRoad(Road road, IReadOnlyList<double>? capacities)
    {
        if (!road.Units.IsReal)
        {
            yield break;
        }

        if (
            capacities?.Select(flow => OfLaneFlow("Capacity", flow)).FirstOrDefault(slip => slip is not null) is
            { } capacity
        )
        {
            yield return capacity;
        }

        if (road.Lanes.FirstOrDefault(lane => lane.Curve is not null && lane.Capacity > MostLaneCapacity) is { } curved)
        {
            yield return Invariant.Text($"-SpeedCurve lets lane {curved.Number} carry {curved.Capacity:0} veh/h. ")
                + "A freeway lane carries about 1,200 to 2,400.";
        }

        if (road.Length > LongestRoad)
        {
            yield return TooLong("Length", road.Length, road.Units);
        }

        if (road.MergeLength > LongestCell)
        {
            yield return TooLong("MergeLength", road.MergeLength, road.Units);
        }
    }

    public static string? OfEntryDemand(Road road, DemandProfile demand) =>
        OfDemand(road, demand, road.Lanes.Sum(lane => lane.Capacity), "the road's lanes carry");

    public static string? OfRampDemand(Road road, DemandProfile demand) =>
        OfDemand(road, demand, road.Lanes.Max(lane => lane.Capacity), "a ramp lets on");

    public static string? OfQueueLimit(object value, UnitSystem units)
    {
        if (!units.IsReal || Quantity.TryLength(value, units) is not { } length)
        {
            return null;
        }

        if (Quantity.Bare(value) >= LongestStretch)
        {
            return TooLong("MaxQueueLength", length, units);
        }

        return Quantity.Bare(value) is null ? TooShort("-MaxQueueLength is", length, units) : null;
    }

    /// <summary>Of the time at which a road or its result is drawn.</summary>
    public static string? OfTime(Road? road, object? value) =>
        road is { Units.IsReal: true } && value is not null ? OfMoment(road, "Time", value) : null;

    /// <summary>Of the rows of measured data. Detectors report every 20 s at the most.</summary>
    public static string? OfInterval(object? value) => OfSeconds("Interval", value, most: 15);

    /// <summary>A bare number of seconds, up to the most that would be meant as minutes or hours.</summary>
    private static string? OfSeconds(string parameter, object? value, double most)
    {
        if (Quantity.Bare(value) is not (> 0 and var seconds) || seconds > most)
        {
            return null;
        }

        return Invariant.Text(
            $"-{parameter} {seconds} is read as {seconds} s, as a bare time is in seconds. "
                + $"Write {seconds}h or {seconds}min; or '{seconds}s' if that is meant."
        );
    }

    private static string? OfArgument(Road road, string parameter, object value) =>
        parameter switch
        {
            "WorkDuration"
            or "TotalWork"
            or "MinShift"
            or "MaxShift"
            or "SetupTime"
            or "MinGap"
            or "MaxQueueDuration" => OfSeconds(parameter, value, most: 240),
            "Duration" => OfSeconds(parameter, value, most: 48),
            "Step" => OfSeconds(parameter, value, most: 60),
            "StartTime" or "EarliestStart" or "LatestStart" => OfMoment(road, parameter, value),
            "EndTime" => OfSeconds(parameter, value, most: 180) ?? OfClock(road, parameter, value),
            "From" or "To" or "Position" => OfPosition(road, parameter, value),
            "CellLength" when Quantity.Bare(value) is >= LongestCell and var cell => TooLong(
                parameter,
                cell,
                road.Units
            ),
            "MaxQueueLength" => OfQueueLimit(value, road.Units),
            "Capacity" or "QueueDischarge" when value is double flow => OfLaneFlow(parameter, flow),
            "ExtraTime" => OfSeconds(parameter, value, most: 60),
            "Speed" => OfSpeedLimit(road, value),
            _ => null,
        };

    private static string? OfMoment(Road road, string parameter, object value) =>
        OfSeconds(parameter, value, most: 24) ?? OfClock(road, parameter, value);

    private static string? OfClock(Road road, string parameter, object value)
    {
        if (road.Clock is not { } clock)
        {
            return null;
        }

        if (Quantity.TryDate(value) is { } date && clock.IsAmbiguous(date))
        {
            return $"-{parameter} is {TimeText.Clock(date)}, which comes twice in {road.TimeZone} as the clocks go "
                + "back. The first is taken. For the second, give the time in UTC, ending in Z.";
        }

        if (value is not string text || Quantity.ClockSeconds(text) is not { } elapsed)
        {
            return null;
        }

        var start = clock.ToClock(0);
        var understood = clock.ToClock(elapsed);
        bool mayBeTimeOfDay = elapsed <= TimeSpan.FromDays(1).TotalSeconds;
        bool isThatTimeOfDay = Math.Abs(elapsed - (understood - start.Date).TotalSeconds) < 1;
        if (!mayBeTimeOfDay || isThatTimeOfDay)
        {
            return null;
        }

        bool isPastOnFirstDay = elapsed < start.TimeOfDay.TotalSeconds;
        var firstDayWithIt = isPastOnFirstDay ? start.AddDays(1) : start;
        return $"-{parameter} '{text}' is read as the time since the demand starts at {road.When(0)}, "
            + $"so as {TimeText.Clock(understood)}. For a time of day, give its date too, "
            + Invariant.Text($"such as '{firstDayWithIt:yyyy-MM-dd} {text.Trim()}'.");
    }

    /// <summary>A position off the road is refused; this says why it may have been typed.</summary>
    private static string? OfPosition(Road road, string parameter, object value)
    {
        if (Quantity.Bare(value) is not { } position)
        {
            return null;
        }

        double metres = road.Units == UnitSystem.US ? position * UnitScale.MetresPerFoot : position;
        bool fitsInSmallUnit = position >= LongestStretch && IsOnRoad(road.Units.FromMetres(metres));
        return fitsInSmallUnit && !IsOnRoad(position) ? TooLong(parameter, position, road.Units) : null;

        bool IsOnRoad(double place) => !road.IsBefore(place, road.Start) && !road.IsBefore(road.End, place);
    }

    private static string? OfStretch(Road road, object? from, object? to)
    {
        if (Quantity.TryLength(to, road.Units) - Quantity.TryLength(from, road.Units) is not { } difference)
        {
            return null;
        }

        double length = Math.Abs(difference);
        if (Quantity.Bare(to) is null)
        {
            return TooShort("The stretch from -From to -To is", length, road.Units);
        }

        bool isHuge = length >= LongestStretch && length < road.Length;
        return isHuge
            ? Invariant.Text($"The stretch from -From to -To is {length:G6} {road.Units.LengthUnit} long. ")
                + UnitAdvice(Quantity.Bare(to)!.Value)
            : null;
    }

    private static string? OfLaneFlow(string parameter, double capacity)
    {
        bool isOdd = capacity is > MostLaneCapacity or (> 0 and < LeastLaneCapacity);
        return isOdd
            ? Invariant.Text($"-{parameter} is read as {capacity} veh/h for each lane, not for all of them together. ")
                + "A freeway lane carries about 1,200 to 2,400."
            : null;
    }

    private static string? OfSpeedLimit(Road road, object value)
    {
        double fastest = road.MaxSpeed.Max();
        string unit = road.Units.SpeedUnit;
        return Quantity.Bare(value) is { } speed && speed > fastest
            ? Invariant.Text($"-Speed is read as {speed} {unit}, which limits nobody: ")
                + Invariant.Text($"the fastest lane runs at {fastest:G4} {unit}. Check its unit.")
            : null;
    }

    private static string? OfDemand(Road road, DemandProfile demand, double capacity, string carrier)
    {
        var (time, peak) = demand.Times.Zip(demand.Flows).MaxBy(interval => interval.Second);
        if (!road.Units.IsReal || peak <= MostOverload * capacity)
        {
            return null;
        }

        string when = demand.EndTime is null ? "" : $" at {demand.Describe(time, road.Units)}";
        return Invariant.Text(
            $"The demand is read as {peak:G6} veh/h{when}, but {carrier} at most {capacity:G6}. "
                + $"Check that it is for one hour and one direction."
        );
    }

    private static string TooLong(string parameter, double length, UnitSystem units) =>
        Invariant.Text($"-{parameter} is read as {length:G6} {units.LengthUnit}. ") + UnitAdvice(length);

    private static string UnitAdvice(double number) =>
        Invariant.Text($"For metres or feet, write {number:G6}m or {number:G6}ft.");

    private static string? TooShort(string subject, double length, UnitSystem units)
    {
        double metres = length * units.Metres;
        return metres is > 0 and < LeastMetres
            ? Invariant.Text($"{subject} read as {metres:G4} m, which is about one vehicle or less. Miles are mi.")
            : null;
    }
}

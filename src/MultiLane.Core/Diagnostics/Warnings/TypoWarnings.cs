namespace MultiLane;

/// <summary>Warnings about arguments that are legal, but probably typing mistakes. Each says what was read.</summary>
internal static class TypoWarnings
{
    private const string UsualLaneFlow = "a freeway lane carries about 1,200 to 2,400 veh/h";
    private const string GiveOneHour = "Check that it is for one hour and one direction.";
    private const string GiveMiles = "Miles are mi.";

    public static Warning BareSeconds(string parameter, double seconds) =>
        Warning.Of(
            $"is read as {seconds} s, as a bare time is in seconds.",
            Invariant.Text($"Write {seconds}h or {seconds}min, or '{seconds}s' if that is meant.")
        ) with
        {
            Parameter = parameter,
        };

    public static Warning RepeatedClockTime(string parameter, DateTime clock, string? timeZone) =>
        Warning.Of(
            $"is {TimeText.Clock(clock)}, which comes twice in {timeZone} as the clocks go back; the first is taken.",
            "For the second, give the time in UTC, ending in Z."
        ) with
        {
            Parameter = parameter,
        };

    /// <summary>
    /// Warns that a time of day was read as elapsed time. The likely day is the first on which the typed time of day
    /// falls within the demand.
    /// </summary>
    public static Warning ClockReadAsElapsed(
        string parameter,
        string typed,
        DateTime demandStart,
        DateTime readAs,
        DateTime likelyDay
    ) =>
        Warning.Of(
            $"'{typed}' is read as the time since the demand starts at {TimeText.Clock(demandStart)}, "
                + $"so as {TimeText.Clock(readAs)}.",
            Invariant.Text($"For a time of day, give its date too, such as '{likelyDay:yyyy-MM-dd} {typed}'.")
        ) with
        {
            Parameter = parameter,
        };

    public static Warning LengthTooLong(string parameter, Figure length) =>
        Warning.Of($"is read as {length}.", GiveSmallUnit(length.Value)) with
        {
            Parameter = parameter,
        };

    public static Warning LengthTooShort(string parameter, double metres) =>
        Warning.Of($"is read as {metres:G4} m, which is about one vehicle or less.", GiveMiles) with
        {
            Parameter = parameter,
        };

    /// <summary>Warns of an implausibly long stretch. The end is the bare number that was typed for it.</summary>
    public static Warning StretchTooLong(Figure length, double end) =>
        Warning.Of($"The stretch is {length} long.", GiveSmallUnit(end));

    public static Warning StretchTooShort(double metres) =>
        Warning.Of($"The stretch is read as {metres:G4} m long, which is about one vehicle or less.", GiveMiles);

    public static Warning UnusualLaneFlow(string parameter, double flow) =>
        Warning.Of(
            $"is read as {flow:#,0.###} veh/h for each lane, but {UsualLaneFlow}.",
            "Give one lane's flow, not that of all lanes together."
        ) with
        {
            Parameter = parameter,
        };

    public static Warning UnusualCurveCapacity(int lane, Figure capacity) =>
        Warning.Of($"lets lane {lane} carry {capacity}, but {UsualLaneFlow}.", "Check its densities and speeds.") with
        {
            Parameter = "SpeedCurve",
        };

    public static Warning LimitAboveFreeSpeed(Figure limit, Figure fastest) =>
        Warning.Of(
            $"is read as {limit}, which limits nobody: the fastest lane runs at {fastest}.",
            "Check its unit."
        ) with
        {
            Parameter = "Speed",
        };

    /// <summary>Warns of a demand far above the capacity. The time of the peak is null for a constant demand.</summary>
    public static Warning DemandFarAboveRoad(Figure peak, string? time, Figure capacity) =>
        Warning.Of(
            $"The demand is read as {peak}{At(time)}, but the road's lanes carry at most {capacity}.",
            GiveOneHour
        );

    /// <inheritdoc cref="DemandFarAboveRoad"/>
    public static Warning DemandFarAboveRamp(Figure peak, string? time, Figure capacity) =>
        Warning.Of($"The demand is read as {peak}{At(time)}, but a ramp lets on at most {capacity}.", GiveOneHour);

    private static string At(string? time) => time is null ? "" : $" at {time}";

    private static string GiveSmallUnit(double number) =>
        Invariant.Text($"For metres or feet, write {number:G6}m or {number:G6}ft.");
}

namespace MultiLane;

/// <summary>Why a line or a value of a detector file cannot be used.</summary>
internal enum Defect
{
    MalformedLine,
    BlankValue,
    NegativeValue,
    NotANumber,
    ImpossibleValue,
    ConflictingRepeat,
}

/// <summary>How often a file has one kind of defect, and the first lines that have it.</summary>
internal sealed record DefectCount(string Source, Defect Kind, int Count, IReadOnlyList<int> Lines);

/// <summary>A lane that counts no vehicle in a whole file, under the file's own number for it.</summary>
internal sealed record DeadLane(string Source, string Station, int Lane);

/// <summary>Warnings about detector data as it is imported.</summary>
internal static class DetectorWarnings
{
    /// <summary>The most line numbers that are given for one kind of defect in one file.</summary>
    public const int LinesInDetail = 5;

    private const int KindsInFinding = 3;
    private const string GiveStationTable = "Give a table of Station and Position as -StationPath.";

    /// <summary>One warning for all the files of an import, with the total of each kind of defect.</summary>
    public static Warning ReadingsLeftOut(IReadOnlyList<DefectCount> defects)
    {
        var kinds = defects.GroupBy(defect => defect.Kind, defect => defect.Count).ToList();
        int count = defects.Sum(defect => defect.Count);
        string totals =
            kinds.Count > KindsInFinding
                ? Invariant.Text($"{count:N0} unusable lines and values")
                : Phrases.List(kinds.ConvertAll(kind => Counted(kind.Key, kind.Sum())));
        var warning = Warning.Of(
            $"{totals} {Phrases.Are(count)} left out, not read as zero.",
            "Mend those lines if you have the values."
        );
        return warning.In(defects.Select(defect => defect.Source)) with { Details = [.. defects.Select(Detail)] };
    }

    /// <summary>Warns of lanes without a vehicle, once for all the files of an import.</summary>
    public static Warning DeadLanesLeftOut(IReadOnlyList<DeadLane> lanes)
    {
        int count = lanes.DistinctBy(lane => (lane.Station, lane.Lane)).Count();
        var files = lanes.GroupBy(lane => lane.Source, lane => $"{lane.Station} lane {lane.Lane}").ToList();
        var warning = Warning.Of(
            $"{Phrases.Count(count, "lane")} that never counted a vehicle {Phrases.Are(count)} left out, "
                + $"as absent or dead.",
            "Check the loops of any that exist."
        );
        return warning.In(files.Select(file => file.Key)) with
        {
            Details = files.ConvertAll(file => $"{file.Key}: no vehicle in {string.Join("; ", file)}."),
        };
    }

    public static Warning UnnumberedLaneLeftOut(string source, string column) =>
        Warning.Of($"Column '{column}' has no lane number, and is left out.", "Give it one.").In(source);

    public static Warning RowsWithoutTimes(string source) =>
        Warning
            .Of(
                $"The rows have no times, so they are numbered as hours and serve only for fitting.",
                "If they do have times, give -TimeColumn."
            )
            .In(source);

    public static Warning SpeedsWithoutCounts(string source) =>
        Warning
            .Of(
                $"The table has speeds but no counts, so its rows have no flow or density.",
                "If it does have counts, give -FlowColumn."
            )
            .In(source);

    public static Warning SpeedsFromOccupancy(string source, double effectiveMetres) =>
        Warning
            .Of(
                $"Speeds are derived from occupancy, with an effective vehicle length of {effectiveMetres} m.",
                "Give -EffectiveVehicleLength for your loops."
            )
            .In(source);

    public static Warning UnitsAssumed(string source) =>
        Warning.Of($"No units are named, so km and km/h are assumed.", "Give -Units Metric or US.").In(source);

    public static Warning ImpossibleMedianFlow(string source, Figure flow, double intervalSeconds) =>
        Warning
            .Of(
                $"A median flow of {flow} is not physical, with the times read as {intervalSeconds:G6} s apart.",
                "Check -TimeColumn, or give -FlowUnit Rate if the numbers are rates."
            )
            .In(source);

    public static Warning ImpossibleMedianSpeed(string source, Figure speed) =>
        Warning
            .Of(
                $"A median speed of {speed} is not physical.",
                "Check -Units, as km/h may have been read as mph, and -SpeedColumn."
            )
            .In(source);

    /// <summary>
    /// Warns of speeds above a limit. The example is the number as the file has it, by which its cells can be found.
    /// </summary>
    public static Warning ImpossibleSpeeds(string source, int count, Figure limit, double example, string station) =>
        Warning
            .Of(
                $"{Phrases.Count(count, "speed")} {Phrases.Are(count)} above {limit}, "
                    + $"such as the value {example:G4} at station {station}.",
                "If that is a code for a missing value, leave its cell blank."
            )
            .In(source);

    public static Warning StationsWithoutPosition(IReadOnlyList<string> stations) =>
        Warning.Of(
            $"No position is given for {Phrases.Count(stations.Count, "station")}: {Phrases.List(stations)}.",
            GiveStationTable
        ) with
        {
            Details = Phrases.FullList("Stations without a position", stations),
        };

    public static Warning FirstLaneIsFastest() =>
        Warning.Of(
            $"Lane 1 is the fastest in this data, but the slow lane in MultiLane.",
            "If the file counts from the fast side, give -LaneOrder FastFirst."
        );

    public static Warning NeteditLoopNames(string source) =>
        Warning
            .Of(
                $"The loops e1_0, e1_1 and so on are read as lanes of one station, "
                    + $"but netedit gives such names anywhere.",
                "Give their definitions as -StationPath."
            )
            .In(source);

    public static Warning LoopsOnSeveralEdges(string source, int edgeCount)
    {
        var warning = Warning.Of(
            $"The loops lie on {edgeCount} edges, so they give no positions along the road.",
            GiveStationTable
        );
        return warning.In(source) with { Details = ["SUMO counts a position from the start of its edge."] };
    }

    public static Warning LoopsPlacedFromLaneEnd(string source, int stationCount) =>
        Warning
            .Of(
                $"The position of {Phrases.Count(stationCount, "station")} is unknown, "
                    + $"as a negative pos counts from the end of a lane of unknown length.",
                GiveStationTable
            )
            .In(source);

    private static string Detail(DefectCount defect)
    {
        string more = defect.Lines.Count > LinesInDetail ? ", ..." : "";
        string lines = $" (line {string.Join(", ", defect.Lines.Take(LinesInDetail))}{more})";
        return $"{defect.Source}: {Counted(defect.Kind, defect.Count)}{(defect.Lines.Count > 0 ? lines : "")}.";
    }

    private static string Counted(Defect kind, int count) =>
        kind switch
        {
            Defect.MalformedLine => Phrases.Count(count, "malformed line"),
            Defect.BlankValue => Phrases.Count(count, "blank value"),
            Defect.NegativeValue => Phrases.Count(count, "negative value"),
            Defect.NotANumber => Phrases.Count(count, "value that is not a number", "values that are not numbers"),
            Defect.ImpossibleValue => Phrases.Count(count, "impossible value"),
            _ => Phrases.Count(count, "conflicting repeat"),
        };
}

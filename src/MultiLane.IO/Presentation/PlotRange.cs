namespace MultiLane.IO;

/// <summary>The times and positions to which a plot is cut. Null leaves that side as the input has it.</summary>
internal sealed record PlotRange(Moment? StartTime, Moment? EndTime, double? From, double? To)
{
    public static PlotRange Whole { get; } = new(null, null, null, null);

    public bool HasTimes => StartTime is not null || EndTime is not null;
    public bool HasPositions => From is not null || To is not null;

    /// <summary>Refuses a range that means nothing for a kind.</summary>
    public void RequireMeaning(PlotKind kind, bool allowsTimes, bool allowsPositions)
    {
        if (HasTimes && !allowsTimes)
        {
            throw DoesNotApply(StartTime is null ? nameof(EndTime) : nameof(StartTime), "times");
        }

        if (HasPositions && !allowsPositions)
        {
            throw DoesNotApply(From is null ? nameof(To) : nameof(From), "positions along the road");
        }

        InputException DoesNotApply(string parameter, string what) =>
            InputException.Of(
                "ParameterDoesNotApply",
                $"-{parameter} cannot cut a {kind} plot of this input, which has no {what}. Leave it out."
            );
    }

    /// <summary>The part of a span of times that lies in the range.</summary>
    public (double First, double Last) Within(double first, double last, RoadClock? clock, UnitSystem units)
    {
        double start = StartTime?.On(clock, nameof(StartTime)) ?? double.NegativeInfinity;
        double end = EndTime?.On(clock, nameof(EndTime)) ?? double.PositiveInfinity;
        RequireOrder(start, end);
        if (start >= last || end <= first)
        {
            string span = new Instant(clock?.ToClock(first), first, units).Until(
                new(clock?.ToClock(last), last, units)
            );
            string given = start >= last ? $"-StartTime is {StartTime}" : $"-EndTime is {EndTime}";
            throw InputException.Of("NothingToPlot", $"{given}, but the input runs {span}. Give a time within that.");
        }

        return (Math.Max(first, start), Math.Min(last, end));
    }

    public Extent Within(Road road, double duration)
    {
        var (first, last) = Within(0, duration, road.Clock, road.Units);
        var (from, to) = road.CheckStretch(From, To);
        return new(first, last, from, to);
    }

    /// <summary>The items in the range. Those without a time or a position are not cut by it.</summary>
    public List<T> Cut<T>(List<T> items)
    {
        if (this == Whole)
        {
            return items;
        }

        // An import negates mileposts that fall, and plots show them as they were.
        var loose = items.Where(item => (item as Row)?.Road is null).Select(item => PositionOf(item!)).OfType<double>();
        bool isNegated = From >= 0 && To >= 0 && loose.All(position => position <= 0);
        return items.FindAll(item => HoldsTime(item!) && HoldsPosition(item!, isNegated));
    }

    /// <summary>The range as its parameters are typed.</summary>
    public override string ToString()
    {
        (string Name, object? Value)[] bounds =
        [
            (nameof(StartTime), StartTime),
            (nameof(EndTime), EndTime),
            (nameof(From), From),
            (nameof(To), To),
        ];
        var given = bounds.Where(bound => bound.Value is not null);
        return string.Join(" ", given.Select(bound => Invariant.Text($"-{bound.Name} {bound.Value}")));
    }

    private void RequireOrder(double start, double end)
    {
        if (end <= start)
        {
            throw InputException.Of(
                "EndBeforeStart",
                $"-EndTime is {EndTime}, which is not after -StartTime {StartTime}. Give a later end."
            );
        }
    }

    /// <summary>
    /// Whether an item's time is in the range. A row that lasts is kept if some of it is in the range.
    /// </summary>
    private bool HoldsTime(object item)
    {
        if (!HasTimes || TimeOf(item) is not var (time, length))
        {
            return true;
        }

        double start = OnScaleOf(item, time, StartTime, nameof(StartTime)) ?? double.NegativeInfinity;
        double end = OnScaleOf(item, time, EndTime, nameof(EndTime)) ?? double.PositiveInfinity;
        RequireOrder(start, end);
        return length > 0 ? time < end && time + length > start : time >= start && time <= end;
    }

    private bool HoldsPosition(object item, bool isNegated)
    {
        if (!HasPositions || PositionOf(item) is not { } position)
        {
            return true;
        }

        if ((item as Row)?.Road is { } road && item is not DetectorEstimate)
        {
            var (from, to) = road.CheckStretch(From, To);
            return !road.IsBefore(position, from) && !road.IsBefore(to, position);
        }

        if (From is not { } one || To is not { } other)
        {
            throw Check.Refuse(
                From is null ? nameof(From) : nameof(To),
                "missing",
                "both -From and -To, since these rows have no road to tell which way traffic moves"
            );
        }

        double shown = isNegated && position < 0 ? -position : position;
        return shown >= Math.Min(one, other) && shown <= Math.Max(one, other);
    }

    /// <summary>
    /// A moment on an item's own time scale. A row without its road has only its own clock reading to tie dates to its
    /// time.
    /// </summary>
    private static double? OnScaleOf(object item, double time, Moment? moment, string parameter)
    {
        if (moment is not { Clock: { } date })
        {
            return moment?.Elapsed;
        }

        if (item is Row { Road.Clock: { } clock } and not DetectorEstimate)
        {
            return clock.ToElapsed(date, parameter);
        }

        var reading = item switch
        {
            TimedRow row => row.Clock,
            DemandRow row => row.Clock,
            ClosureWindow row => row.StartTime as DateTime?,
            ClosureChartRow row => row.StartTime as DateTime?,
            _ => null,
        };
        return time + moment.Value.On(reading is { } own ? new(own, zone: null) : null, parameter);
    }

    private static (double Time, double Length)? TimeOf(object item) =>
        item switch
        {
            DetectorRow row => (row.Time, row.Interval),
            DetectorEstimate row => (row.Time, row.Interval),
            DemandRow row => (row.Time, row.Interval),
            ClosureChartRow { Time: { } time } row => (time, row.WorkDuration),
            ClosureWindow row => (row.Time, row.WorkHours is null ? 0 : row.WorkDuration),
            CellRow row => (row.Time, 0),
            LaneRow row => (row.Time, 0),
            ComparisonRow row => (row.Time, 0),
            VehicleRow row => (row.Time, 0),
            LaneChangeRow row => (row.Time, 0),
            TravelTimeRow row => (row.Time, 0),
            _ => null,
        };

    private static double? PositionOf(object item) =>
        item switch
        {
            DetectorRow row => row.Position,
            DetectorEstimate row => row.Position,
            CellRow row => row.Position,
            VehicleRow row => row.Position,
            LaneChangeRow row => row.Position,
            _ => null,
        };
}

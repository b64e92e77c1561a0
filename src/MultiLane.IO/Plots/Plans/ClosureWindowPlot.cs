using OxyPlot;

namespace MultiLane.IO;

/// <summary>
/// Plots the added delay of each start of the work: days down, hours across. Each shade is ten times the delay of the
/// last, and means the same in every picture.
/// </summary>
internal static class ClosureWindowPlot
{
    private const string Title = "Added delay by the start of the work";
    private const int MostBoxes = 20_000;

    private static readonly string[] Classes =
    [
        "Under 1 veh-h",
        "1 to 10",
        "10 to 100",
        "100 to 1,000",
        "1,000 to 10,000",
        "Over 10,000",
    ];

    public static bool CanDraw(WindowResult search) => search.Rows.Count <= MostBoxes && search.Units.IsReal;

    public static DayGridPicture Draw(PlotInput input)
    {
        string wanted = $"the rows of Find-ClosureWindow for a Metric or US road, at most {MostBoxes}";
        var searches = PlannerResults.Of<WindowResult>(input, PlotKind.ClosureWindow, wanted, search =>
            !search.IsSchedule
        );
        if (!searches.TrueForAll(CanDraw))
        {
            throw PlotInput.Lacks(PlotKind.ClosureWindow, wanted);
        }

        if (searches is [var only])
        {
            return Of(only) with { Subtitle = Describe(only) };
        }

        var grids = searches.Select(
            (search, i) => Boxes(search) with { Heading = $"{Alternatives.Letter(i)}. {Describe(search)}" }
        );
        return Keyed([.. grids]);
    }

    public static DayGridPicture Of(WindowResult search) => Keyed([Boxes(search)]);

    private static DayGridPicture Keyed(List<DayGrid> grids)
    {
        var marks = grids.SelectMany(grid => grid.Boxes).Select(box => box.Mark).ToHashSet();
        var plain = OxyColor.Parse("#E6E6E6");
        KeyEntry[] marked =
        [
            new("Best start", plain, Mark: BoxMark.Dot),
            new("Breaks a limit", plain, Mark: BoxMark.Cross),
            new("Not known", plain, Mark: BoxMark.Question),
        ];
        return new(Title, "", grids)
        {
            Key =
            [
                .. Classes.Select((meaning, i) => new KeyEntry(meaning, FillOf(i))),
                .. marked.Where(entry => marks.Contains(entry.Mark)),
            ],
        };
    }

    private static string Describe(WindowResult search)
    {
        var first = search.Rows[0];
        string duration = first.WorkDuration > 0 ? $" for {search.Units.Span(first.WorkDuration).Exactly}" : "";
        return Chart.Sentences(
            $"Closing {WorkText.Place(first)}{duration}",
            search.Terms is { HasLimit: true } terms ? $"Limit: {WorkText.Limits(terms, search.Units)}" : null
        );
    }

    private static DayGrid Boxes(WindowResult search)
    {
        var starts = search.Rows.Select(row => Instant.OfRow(row.StartTime, row.Units)).ToList();
        var clocks = starts.ConvertAll(GridDay.ClockOf);
        double step = StepHours(search.Rows[0].Search, clocks);
        var best = search.Ranked()[0];

        // Of the two starts in the autumn's repeated hour, the worse is shown.
        var boxes = search
            .Rows.Zip(clocks)
            .GroupBy(start => start.Second.Ticks / TimeSpan.TicksPerSecond)
            .Select(same => same.MaxBy(start => (search.VerdictOn(start.First), start.First.AddedDelayHours)))
            .Select(start => BoxOf(start.First, start.Second));
        return new(GridDay.Spanning(clocks, GridDay.StyleOf(starts[0])), [.. boxes]);

        DayBox BoxOf(ClosureWindow row, DateTime clock)
        {
            var mark = search.VerdictOn(row) switch
            {
                Verdict.Broken => BoxMark.Cross,
                Verdict.Unknown => BoxMark.Question,
                _ when !row.QueueCleared => BoxMark.Question,
                _ => ReferenceEquals(row, best) ? BoxMark.Dot : BoxMark.None,
            };
            int decade = row.AddedDelayHours < 1 ? 0 : 1 + (int)Math.Log10(row.AddedDelayHours);
            return new(clock, step, FillOf(Math.Min(decade, Classes.Length - 1)), Mark: mark);
        }
    }

    /// <summary>
    /// The fill for a decade of delay. No delay is a cool colour, apart from the blank hours and from the warm ones of
    /// delay.
    /// </summary>
    private static OxyColor FillOf(int decade) =>
        decade switch
        {
            0 => OxyColor.Parse("#E4F1EE"),
            1 => OxyColor.Parse("#F3EBCB"),
            2 => OxyColor.Parse("#F8DA94"),
            3 => OxyColor.Parse("#EC8A45"),
            _ => Colours.OfCongestion(decade + 1),
        };

    /// <summary>
    /// A box's width in hours: the search's step or, for rows that have lost their search, their spacing, up to an
    /// hour.
    /// </summary>
    private static double StepHours(ClosureSearch? search, List<DateTime> clocks)
    {
        if (search is not null)
        {
            return (search.Step ?? Seconds.PerHour) / Seconds.PerHour;
        }

        double[] hours = [.. clocks.Select(clock => (clock - clocks[0]).TotalHours)];
        return Math.Min(Spacing.Usual(Spacing.Steps(hours)) ?? 1, 1);
    }
}

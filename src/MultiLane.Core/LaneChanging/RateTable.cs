namespace MultiLane;

/// <summary>
/// A user's rate of lane changes over ν, as samples on a grid: the lane left from 0 to 1, and the lane entered from 0
/// to its reach. Between them it is bilinear.
/// </summary>
internal sealed unsafe class RateTable
{
    private const string Parameter = "LaneChangeRule";
    private const int SampledIntervals = 128;
    private const int MostIntervals = 1024;
    private const double LargestRate = 1e100;

    /// <summary>The most by which a rate may fall below zero through rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// The distance from the edge of the square at which a formula's limit is taken, where it is 0/0 or 0·∞ on the
    /// edge.
    /// </summary>
    private const double Inside = 1e-9;

    private readonly double fromIntervals;
    private readonly double toIntervals;
    private readonly double perTo;

    /// <summary>
    /// For each square of the grid, a, b, c and d of a + b·x + c·y + d·x·y, with x and y from 0 to 1.
    /// </summary>
    private readonly LookupTable squares;

    public RateTable(double reach, IReadOnlyList<double[]> rates)
    {
        CheckShape(reach, rates);
        Reach = reach;
        fromIntervals = rates.Count - 1;
        toIntervals = rates[0].Length - 1;
        perTo = toIntervals / reach;
        Rates = [.. rates.Select((row, from) => row.Select((rate, to) => Checked(rate, from, to)).ToArray())];
        SkipsEmptyLane = Rates.SkipLast(1).All(row => row[0] == 0);
        StopsShort = Rates.Skip(1).SkipLast(1).Any(row => row.AsSpan(1..^1).Contains(0));
        squares = new([.. Squares()]);
    }

    /// <summary>The highest density of the lane entered that was sampled.</summary>
    public double Reach { get; }

    /// <summary>The sampled rates, by the density of the lane left, then by that of the lane entered.</summary>
    public IReadOnlyList<double[]> Rates { get; }

    /// <summary>Whether nobody would ever enter an empty lane, as under the paper's rate taken literally.</summary>
    public bool SkipsEmptyLane { get; }

    /// <summary>
    /// Whether the rate is zero somewhere inside the square, so that traffic can rest where the paper's would not.
    /// </summary>
    public bool StopsShort { get; }

    public bool IsZero => Rates.All(row => !row.AsSpan().ContainsAnyExcept(0));

    public static RateTable Sample(Func<double, double, double> rate, double reach)
    {
        var steps = Enumerable.Range(0, SampledIntervals + 1).Select(i => (double)i / SampledIntervals).ToList();
        return new(reach, [.. steps.Select(from => steps.Select(to => At(from, to * reach)).ToArray())]);

        double At(double from, double to)
        {
            double value = rate(from, to);
            return double.IsNaN(value) ? LimitAt(from, to) : value;
        }

        double LimitAt(double from, double to) => rate(from, Math.Clamp(to, Inside, reach - Inside));
    }

    [MethodImpl(Inline)]
    public T Rate<T>(T source, T target)
        where T : struct, ISimd<T>
    {
        // Clamped, so that no value at all can read outside the table.
        T from = T.Min(T.Max(source * T.All(fromIntervals), T.All(0)), T.All(fromIntervals));
        T to = T.Min(T.Max(target * T.All(perTo), T.All(0)), T.All(toIntervals));
        T row = T.Min(T.Floor(from), T.All(fromIntervals - 1));
        T column = T.Min(T.Floor(to), T.All(toIntervals - 1));
        T.LoadRows(squares.First, T.MulAdd(row, T.All(toIntervals), column), out T a, out T b, out T c, out T d);
        T x = from - row;
        T rate = T.MulAdd(to - column, T.MulAdd(x, d, c), T.MulAdd(x, b, a));
        return T.Max(rate, T.All(0));
    }

    private static void CheckShape(double reach, IReadOnlyList<double[]> rates)
    {
        bool hasRows = rates.Count is >= 2 and <= MostIntervals + 1;
        bool isGrid = hasRows && rates.All(row => row.Length == rates[0].Length);
        if (!isGrid || rates[0].Length is < 2 or > MostIntervals + 1)
        {
            throw Check.Refuse(
                Parameter,
                $"a table of {rates.Count} rows",
                $"2 to {MostIntervals + 1} rows of equal length, each with 2 to {MostIntervals + 1} rates"
            );
        }

        if (!(reach > 0 && reach <= 1))
        {
            throw Check.Refuse(Parameter, Invariant.Text($"a table up to {reach}"), "one up to a density of at most 1");
        }
    }

    private double Checked(double rate, int from, int to)
    {
        if (rate is >= -Rounding and <= LargestRate)
        {
            return Math.Max(rate, 0);
        }

        string advice = rate < 0 ? "such as [Math]::Max(0.0, …) gives" : "and at most 1e100";
        throw InputException.Of(
            "InvalidLaneChangeRule",
            $"-{Parameter} gives {rate:G6} from a density of {from / fromIntervals:G6} into one of {to / perTo:G6}. "
                + $"For all densities below μ a rate must be a number of 0 or more, {advice}."
        );
    }

    private IEnumerable<LookupRow> Squares()
    {
        foreach (var (low, high) in Rates.Zip(Rates.Skip(1)))
        {
            for (int to = 0; to < toIntervals; to++)
            {
                double alongFrom = high[to] - low[to];
                yield return new(low[to], alongFrom, low[to + 1] - low[to], high[to + 1] - low[to + 1] - alongFrom);
            }
        }
    }
}

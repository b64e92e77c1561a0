namespace MultiLane.IO;

/// <summary>
/// Turns what a report shows into cells that hold the unrounded value, under a format that rounds it.
/// </summary>
internal static class TypedEntries
{
    /// <summary>
    /// What a page shows where there is no value. A cell stays empty, so that its column has one type.
    /// </summary>
    private const string Dash = "–";
    private const string DayFormat = "ddd d mmm yyyy";

    /// <summary>The first date that is written as a date. Spreadsheets disagree about earlier ones.</summary>
    private static readonly DateTime FirstDate = new(1900, 3, 1);

    /// <summary>
    /// A value as a cell. An amount shows its unit only if asked to, as that is usually in a heading.
    /// </summary>
    public static Entry Of(Shown value, bool showsUnit = false) =>
        value switch
        {
            Amount amount => OfAmount(amount, showsUnit ? UnitOf(amount) : ""),
            Instant { Clock: { } clock } when clock >= FirstDate => Typed(clock, $"{DayFormat} hh:mm", length: 21),
            Instant { Clock: not null } early => Entry.Of(early.WithYear, CellStyle.Plain),
            Instant { Units.IsReal: true } time => OfElapsed(time),
            Instant time => Of(time.Units.Minutes(time.Elapsed)),
            GridDay { Style: DayStyle.Dated } day when day.Date >= FirstDate => Typed(day.Date, DayFormat, length: 15),
            Phrase { Value: Dash or "" } => Entry.Empty,
            _ => Entry.Of(value.Text, CellStyle.Plain),
        };

    /// <summary>The unit to put beside a value; empty if it needs none. A share's format has its sign.</summary>
    public static string UnitOf(Shown value) =>
        value switch
        {
            Amount { Kind: not AmountKind.Share } amount => amount.Unit,
            Instant { Clock: null, Units.IsReal: true } => "since the start",
            _ => "",
        };

    private static Entry OfElapsed(Instant time)
    {
        string format = time.NeedsSeconds ? "[h]:mm:ss" : "[h]:mm";
        return Typed(time.Elapsed / Seconds.PerDay, format, time.Text.Length + 1);
    }

    private static Entry OfAmount(Amount amount, string unit)
    {
        if (amount.Number is not { } number || !double.IsFinite(number))
        {
            return Entry.Empty;
        }

        if (amount.IsUnmeasured)
        {
            return Entry.Of(amount.Text, CellStyle.Plain with { Alignment = CellAlignment.Right });
        }

        int decimals = amount.DecimalsShown;
        bool isShare = amount.Kind == AmountKind.Share;
        string percent = isShare ? "%" : "";
        string suffix = unit.Length == 0 ? "" : $"\" {unit}\"";
        string digits = $"#,##0{(decimals > 0 ? "." : "")}{new string('0', decimals)}{percent}{suffix}";
        string words = $"\"{amount.Numeral}{percent}\"{suffix}";

        // The conditions let the words go when someone types another number.
        double halfStep = 0.5 / Math.Pow(10, decimals + (isShare ? 2 : 0));
        string format = amount.Qualifier switch
        {
            "" => digits,
            "under" => Invariant.Text($"[<{halfStep:0.##########}]{words};{digits}"),
            _ when amount.IsBound => $"\"{amount.Qualifier} \"{digits}",
            _ => $"[<1]{words};{digits}",
        };

        // A format rounds to the nearest, which could claim more than a lower bound does.
        double value = amount.IsBound ? amount.AsShown(number, decimals) : number;
        return Typed(value, format, amount.Numeral.Length + decimals + percent.Length + unit.Length + 2);
    }

    private static Entry Typed(object value, string format, int length) =>
        new(value, new() { Format = format, Alignment = CellAlignment.Right }) { Length = length };
}

using System.Globalization;

namespace MultiLane.PS;

/// <summary>Numbers for the console views, with no more digits than their kind of quantity deserves.</summary>
internal static class ShownNumber
{
    private const double RoundingNoise = 1e-12;

    /// <summary>
    /// A number for a table's column. One that is too wide takes an exponent, since one cut or wrapped would mislead.
    /// </summary>
    public static string InColumn(double number, string kind, ShownRow row, int width)
    {
        bool isReal = row.Units.IsReal;
        string digits = kind switch
        {
            "position" => Plain(number, isReal ? "0.000" : "0.00000"),
            "density" => Plain(number, isReal ? "0.0" : "0.0000"),
            "speed" => Plain(number, isReal ? "0.0" : "0.000"),
            "flow" => Plain(number, isReal ? "N0" : "0.0000"),
            _ => Rounded(number, kind, isReal),
        };
        string sign = row.IsLowerBound(kind, number) ? ">" : "";
        string whole = Math.Abs(number) < 1 ? digits : Plain(number, "0");
        string[] choices = [digits, whole, Plain(number, "0.0e0"), Plain(number, "0e0")];
        return sign + choices.FirstOrDefault(text => sign.Length + text.Length <= width, choices[^1]);
    }

    public static string InList(object? value, string kind, ShownRow row)
    {
        if (kind == "odds")
        {
            return row.Odds();
        }

        if (value is not double number)
        {
            return value is IFormattable other
                ? other.ToString(kind, CultureInfo.CurrentCulture)
                : PlainText.Of($"{value}");
        }

        string digits = kind switch
        {
            "length" => Plain(number, "G6"),
            "speed" or "flow" => Plain(number, "G4"),
            "density" => Plain(number, row.Units.IsReal ? "G4" : "G6"),
            _ => Rounded(number, kind, row.Units.IsReal),
        };
        return row.IsLowerBound(kind, number) ? $"over {digits}" : digits;
    }

    public static string Unit(string kind, UnitSystem units) =>
        kind switch
        {
            "length" or "queue" or "queued" => units.LengthUnit,
            "speed" or "roughspeed" => units.SpeedUnit,
            "density" => units.DensityUnit,
            "flow" => units.FlowUnit,
            "hours" or "delay" or "roughhours" when units.IsReal => "veh-h",
            "minutes" or "roughminutes" when units.IsReal => "min",
            "rate" when units.IsReal => "a second",
            _ => "",
        };

    /// <summary>A number in a format, with large ones written out, and rounding noise shown as zero.</summary>
    public static string Plain(double number, string format)
    {
        bool needsExponent = format is ['G', var digits] && Math.Abs(number) >= Math.Pow(10, digits - '0') - 0.5;
        double shown = Math.Abs(number) < RoundingNoise ? 0 : number;
        string text = shown.ToString(needsExponent ? "0" : format, CultureInfo.CurrentCulture);
        bool isZero = !text.Any(letter => letter is >= '1' and <= '9') && double.IsFinite(number);
        return isZero ? 0.0.ToString(format, CultureInfo.CurrentCulture) : text;
    }

    /// <summary>
    /// A number with the digits that its kind deserves. A queue is known to a cell of 100 m, and a percentile of some
    /// dozens of runs to two digits at best.
    /// </summary>
    private static string Rounded(double number, string kind, bool isReal) =>
        kind switch
        {
            "queue" or "queued" or "minutes" or "roughminutes" or "roughhours" when !isReal => Plain(number, "G3"),
            "hours" or "delay" when !isReal => Plain(number, "G4"),
            "queue" or "queued" when number is > RoundingNoise and < 0.05 => $"<{Plain(0.1, "0.0")}",
            "queue" or "queued" or "minutes" => TenthsBelow(100, number),
            "hours" or "delay" => TenthsBelow(1000, number),
            "roughminutes" or "roughhours" => TenthsBelow(10, Significant(number, 2)),
            "money" => Plain(Significant(number, 3), isReal ? "N0" : "G3"),
            "roughmoney" => Plain(Significant(number, 2), isReal ? "N0" : "G2"),
            "roughspeed" => Plain(number, "G3"),
            "rate" => Plain(number, "G4"),
            "share" => Percent(number),
            _ => Plain(number, kind),
        };

    private static string TenthsBelow(double limit, double number) =>
        Plain(number, Math.Abs(Math.Round(number, 1)) < limit ? "0.0" : "N0");

    private static double Significant(double number, int digits) =>
        double.Parse(number.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A share in per cent. What is rare is not rounded to never, nor what is usual to always.</summary>
    private static string Percent(double share) =>
        share switch
        {
            > 0 and < 0.005 => "<1%",
            >= 0.995 and < 1 => ">99%",
            _ => Plain(share, "0%"),
        };
}

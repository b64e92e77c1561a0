using System.Globalization;

namespace MultiLane.PS;

/// <summary>Formats values for the console views. PowerShell calls this; scripts need not.</summary>
public static class Display
{
    private const double RoundingNoise = 1e-12;

    /// <summary>The units of a system, as one line.</summary>
    public static string Units(UnitSystem units) =>
        units.IsReal ? $"{units.LengthUnit}, {units.SpeedUnit}, {units.DensityUnit} a lane, veh/h, s" : "normalised";

    /// <summary>A value of a row as text. The format is a kind of quantity, or a .NET number format.</summary>
    public static string Format(PSObject row, PSObject? shown, string format)
    {
        var units = UnitsOf(row);
        object? value = Arguments.Unwrap(shown);
        if (value is null)
        {
            return "";
        }

        return format switch
        {
            "time" when Arguments.Unwrap(row.Properties["Clock"]?.Value) is DateTime clock => clock.ToString(
                "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            "time" or "moment" => value is DateTime clock ? TimeText.Clock(clock) : Elapsed(units, (double)value),
            "length" => Numbers(value, "G6", units.LengthUnit),
            "speed" => Numbers(value, "G4", units.SpeedUnit),
            "density" => Numbers(value, "G6", units.DensityUnit),
            "flow" => Numbers(value, "G5", units.FlowUnit),
            "hours" => units.IsReal ? Numbers(value, "N1", "veh-h") : Numbers(value, "G5", ""),
            "minutes" => units.IsReal ? Numbers(value, "N1", "min") : Numbers(value, "G5", ""),
            "parameters" => PlainText.Of(SweepParameters(row)),
            "" => PlainText.Of(shown!.ToString()),
            "list" => PlainText.Of(string.Join(", ", Arguments.Items(value))),
            "lines" => string.Join(Environment.NewLine, Arguments.Items(value).Select(item => PlainText.Of($"{item}"))),
            "rows" => RowCount(Arguments.Items(value).Count()),
            _ => Number(value, format),
        };
    }

    private static UnitSystem UnitsOf(PSObject row)
    {
        if (Arguments.Unwrap(row.Properties["Road"]?.Value) is Road road)
        {
            return road.Units;
        }

        return Enum.TryParse($"{row.Properties["Units"]?.Value}", out UnitSystem named) ? named : UnitSystem.Metric;
    }

    /// <summary>In a sweep's row, the parameters lie between the case's number and the road's name.</summary>
    private static string SweepParameters(PSObject row)
    {
        string roadName = row.Properties["RunName"] is null ? "Name" : "RunName";
        var parameters = row
            .Properties.Skip(1)
            .TakeWhile(property => property.Name != roadName)
            .Select(property => $"{property.Name} = {property.Value}");
        return string.Join(", ", parameters.DefaultIfEmpty($"{row.Properties["Name"]?.Value}"));
    }

    private static string RowCount(int count) => count > 0 ? $"{count:N0} rows" : "";

    private static string Elapsed(UnitSystem units, double time)
    {
        bool fractionMatters = units.IsReal && time != Math.Round(time) && time < Seconds.PerHour;
        return fractionMatters ? Number(time, "G6") : TimeText.Elapsed(units, time);
    }

    private static string Numbers(object value, string format, string unit)
    {
        var numbers = Arguments.Items(value).Select(item => Number(Arguments.Unwrap(item), format));
        return $"{string.Join(", ", numbers)} {unit}".TrimEnd();
    }

    /// <summary>Large numbers are written out, and rounding noise is shown as the zero that it is.</summary>
    private static string Number(object? value, string format) =>
        value switch
        {
            double number when Math.Abs(number) < RoundingNoise => 0.0.ToString(format, CultureInfo.CurrentCulture),
            double number when NeedsExponent(number, format) => number.ToString("0", CultureInfo.CurrentCulture),
            IFormattable formattable => formattable.ToString(format, CultureInfo.CurrentCulture),
            _ => PlainText.Of($"{value}"),
        };

    private static bool NeedsExponent(double number, string format) =>
        format is ['G', var digits] && Math.Abs(number) >= Math.Pow(10, digits - '0') - 0.5;
}

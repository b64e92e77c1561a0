using System.Globalization;

namespace MultiLane.PS;

/// <summary>Formats values for the console views. PowerShell calls this; scripts need not.</summary>
public static class Display
{
    public static string Units(UnitSystem units) =>
        units.IsReal ? $"{units.LengthUnit}, {units.SpeedUnit}, {units.DensityUnit} a lane, veh/h, s" : "normalised";

    public static string Format(PSObject row, PSObject? shown, string format)
    {
        var units = (Arguments.Unwrap(row.Properties["Road"]?.Value) as Road)?.Units
            ?? (Enum.TryParse($"{row.Properties["Units"]?.Value}", out UnitSystem named) ? named : UnitSystem.Metric);
        object? value = Arguments.Unwrap(shown);
        return value is null
            ? ""
            : format switch
            {
                "time" => Arguments.Unwrap(row.Properties["Clock"]?.Value) is DateTime clock
                    ? clock.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture)
                    : Format(row, shown, "moment"),
                "moment" => value is DateTime clock ? TimeText.Clock(clock) : Elapsed(units, (double)value),
                "length" => Numbers("G6", units.LengthUnit),
                "speed" => Numbers("G4", units.SpeedUnit),
                "density" => Numbers("G6", units.DensityUnit),
                "flow" => Numbers("G5", units.FlowUnit),
                "hours" => Numbers(units.IsReal ? "N1" : "G5", units.IsReal ? "veh-h" : ""),
                "minutes" => Numbers(units.IsReal ? "N1" : "G5", units.IsReal ? "min" : ""),
                "parameters" => SweepRows.Describe(row),
                "" => shown!.ToString(),
                "list" => string.Join(", ", Arguments.Items(value)),
                "lines" => string.Join(Environment.NewLine, Arguments.Items(value)),
                "rows" => Arguments.Items(value).Count() is > 0 and var count ? $"{count:N0} rows" : "",
                _ => Number(value, format),
            };

        string Numbers(string digits, string unit) =>
            $"{string.Join(", ", Arguments.Items(value).Select(item => Number(Arguments.Unwrap(item), digits)))} {unit}".TrimEnd();
    }

    private static string Elapsed(UnitSystem units, double time) =>
        units.IsReal && time != Math.Round(time) && time < 3600 ? Number(time, "G6") : TimeText.Elapsed(units, time);

    /// <summary>Large numbers are written out, and rounding noise is shown as the zero that it is.</summary>
    private static string Number(object? value, string format) =>
        value switch
        {
            double number when Math.Abs(number) < 1e-12 => 0.0.ToString(format, CultureInfo.CurrentCulture),
            double number when format is ['G', var digits] && Math.Abs(number) >= Math.Pow(10, digits - '0') - 0.5 =>
                number.ToString("0", CultureInfo.CurrentCulture),
            IFormattable formattable => formattable.ToString(format, CultureInfo.CurrentCulture),
            _ => $"{value}",
        };
}

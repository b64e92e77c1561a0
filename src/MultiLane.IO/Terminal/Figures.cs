using System.Globalization;

namespace MultiLane.IO;

/// <summary>Numbers as the sketch of a road writes them.</summary>
internal static class Figures
{
    /// <summary>The size below which a number rounds to zero, and must not keep a minus sign.</summary>
    private const double Negligible = 5e-4;

    /// <summary>A figure of the model, to about three digits: it does not earn more.</summary>
    public static string Rounded(double? value, string unit = "")
    {
        if (value is not { } number)
        {
            return "–";
        }

        string format = Math.Abs(number) switch
        {
            >= 99.5 => "#,0",
            >= 1 => "0.#",
            _ => "0.###",
        };
        double shown = Math.Abs(number) < Negligible ? 0 : number;
        return $"{shown.ToString(format, CultureInfo.InvariantCulture)} {unit}".TrimEnd();
    }

    /// <summary>A number that the user gave.</summary>
    public static string Short(double value, string unit = "") =>
        $"{value.ToString("#,0.####", CultureInfo.InvariantCulture)} {unit}".TrimEnd();

    public static string Percent(double? share) => Rounded(100 * share, "%");

    public static string Minutes(double value, UnitSystem units) => Rounded(value, units.IsReal ? "min" : "");
}

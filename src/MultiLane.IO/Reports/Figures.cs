using System.Globalization;

namespace MultiLane.IO;

/// <summary>Numbers as a report writes them.</summary>
internal static class Figures
{
    /// <summary>About three digits: the model does not earn more.</summary>
    public static string Rounded(double? value, string unit = "") =>
        value is not { } number
            ? "–"
            : $"{(Math.Abs(number) < 5e-4 ? 0 : number).ToString(Math.Abs(number) >= 99.5 ? "#,0" : Math.Abs(number) >= 1 ? "0.#" : "0.###", CultureInfo.InvariantCulture)} {unit}".TrimEnd();

    /// <summary>A number that the user gave.</summary>
    public static string Short(double value, string unit = "") =>
        $"{value.ToString("#,0.####", CultureInfo.InvariantCulture)} {unit}".TrimEnd();

    public static string Percent(double? share) => Rounded(100 * share, "%");

    public static string Hours(double value, UnitSystem units) => Rounded(value, units.IsReal ? "veh-h" : "");

    public static string Minutes(double value, UnitSystem units) => Rounded(value, units.IsReal ? "min" : "");
}

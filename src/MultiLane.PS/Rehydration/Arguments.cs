using System.Collections;
using System.Globalization;
using System.Text.RegularExpressions;

namespace MultiLane.PS;

/// <summary>Turns the loosely typed arguments of a command into numbers in a road's units.</summary>
internal static class Arguments
{
    extension(UnitSystem units)
    {
        public double? Length(string parameter, object? value) =>
            value is null ? null : Quantity.Length(parameter, Unwrap(value)!, units);

        public double? Speed(string parameter, object? value) =>
            value is null ? null : Quantity.Speed(parameter, Unwrap(value)!, units);

        public double? Duration(string parameter, object? value) =>
            value is null ? null : Quantity.Duration(parameter, Time(parameter, value), units);

        public Moment? Moment(string parameter, object? value) =>
            value is null ? null : Quantity.Moment(parameter, Time(parameter, value), units);
    }

    /// <summary>
    /// A length in feet. A bare number is in feet already; one with a unit is read into kilometres first.
    /// </summary>
    public static double Feet(string parameter, object value)
    {
        bool hasUnit = Unwrap(value) is string and [.., var last] && char.IsLetter(last);
        double length = UnitSystem.Metric.Length(parameter, value)!.Value;
        return hasUnit ? length * (UnitSystem.Metric.Metres / UnitScale.MetresPerFoot) : length;
    }

    /// <summary>Reads the argument of a parameter that takes a date, and no time since the start.</summary>
    public static DateTime? Date(string parameter, object? value)
    {
        if (Unwrap(value) is not { } plain)
        {
            return null;
        }

        return Quantity.TryDate(plain)
            ?? throw Check.Refuse(parameter, $"'{plain}'", "a date with the year first, such as 2027-05-03");
    }

    public static object? Unwrap(object? value) =>
        value is PSObject { BaseObject: not PSCustomObject } wrapped ? wrapped.BaseObject : value;

    public static IEnumerable<object?> Items(object? value) =>
        Unwrap(value) is IEnumerable list and not (string or IDictionary) ? list.Cast<object?>() : [value];

    public static double Number(string parameter, object? value) =>
        Unwrap(value) switch
        {
            double number => number,
            null or bool or "" => throw Check.Refuse(parameter, $"'{value}'", "a number"),
            string text
                when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double parsed) =>
                parsed,
            not string and var other when LanguagePrimitives.TryConvertTo(other, out double converted) => converted,
            var other => throw Check.Refuse(parameter, $"'{other}'", "a number"),
        };

    /// <summary>A script block of one number, which it gets as its argument and as $_.</summary>
    public static Func<double, double> Function(string parameter, ScriptBlock script, CancellationToken cancellation) =>
        x =>
        {
            cancellation.ThrowIfCancellationRequested();
            return Evaluate(parameter, script, [new("_", x)]);
        };

    /// <summary>A warning if samples that should vary smoothly are all whole numbers; else null.</summary>
    public static Warning? WarningIfRounded(string parameter, ScriptBlock script, IEnumerable<double> samples)
    {
        bool mayRound = Regex.IsMatch(script.ToString(), @"::(Min|Max|Clamp)\(", RegexOptions.IgnoreCase);
        return mayRound && samples.All(double.IsInteger) ? ModelWarnings.ScriptGivesWholeNumbers(parameter) : null;
    }

    /// <summary>The one number that a script block gives for the variables, which are also its arguments.</summary>
    public static double Evaluate(string parameter, ScriptBlock script, List<PSVariable> variables)
    {
        object[] arguments = [.. variables.Select(variable => variable.Value)];
        try
        {
            var output = script.InvokeWithContext(null, variables, arguments);
            if (output is [null])
            {
                throw InputException.Of(
                    $"Invalid{parameter}",
                    $"-{parameter} gave $null for {Given()}. Check the spelling of the script block's variables."
                );
            }

            if (output.Count != 1)
            {
                throw InputException.Of(
                    $"Invalid{parameter}",
                    $"-{parameter} gave {output.Count} values for {Given()}. The script block must give one number."
                );
            }

            return Number(parameter, output[0]);
        }
        catch (RuntimeException failure) when (failure is not PipelineStoppedException)
        {
            throw InputException.Of($"Invalid{parameter}", $"-{parameter} failed for {Given()}: {failure.Message}");
        }

        string Given() => string.Join(" and ", arguments.Select(argument => Invariant.Text($"{argument:G6}")));
    }

    /// <summary>
    /// A time argument as it was typed. PowerShell reads a bare 2d as the decimal number 2, but remembers what was
    /// typed.
    /// </summary>
    private static object Time(string parameter, object value)
    {
        object plain = Unwrap(value)!;
        bool mayHaveSuffix =
            value is PSObject && plain is IFormattable and not (DateTime or DateTimeOffset or TimeSpan or double);
        if (mayHaveSuffix && value.ToString() is [.., var suffix] typed && char.IsLetter(suffix))
        {
            return typed;
        }

        if (plain is decimal)
        {
            throw InputException.Of(
                "AmbiguousTime",
                $"-{parameter} is the decimal number {plain}, which is how PowerShell reads {plain}d. "
                    + $"Write '{plain}d' in quotes for days, or {plain} for seconds."
            );
        }

        return plain;
    }
}

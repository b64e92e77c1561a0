namespace MultiLane.PS;

/// <summary>Deserialises a road after Export-Clixml or a job. PowerShell calls this; scripts need not.</summary>
public sealed class RoadConverter : PSTypeConverter
{
    /// <summary>The road as the text of a road file, which is what gets serialised with it.</summary>
    public static string GetDefinition(PSObject road) => RoadWriter.ToJson((Road)road.BaseObject);

    /// <summary>Whether the value is a serialised road.</summary>
    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) =>
        Definition(sourceValue) is not null;

    /// <summary>The road that a serialised one defines.</summary>
    public override object ConvertFrom(
        PSObject sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => Revive(sourceValue)!;

    /// <summary>False: only a <see cref="PSObject"/> carries a road's definition.</summary>
    public override bool CanConvertFrom(object sourceValue, Type destinationType) => false;

    /// <summary>Not supported: only a <see cref="PSObject"/> carries a road's definition.</summary>
    public override object ConvertFrom(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    /// <summary>False: a road converts to nothing else.</summary>
    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    /// <summary>Not supported: a road converts to nothing else.</summary>
    public override object ConvertTo(
        object sourceValue,
        Type destinationType,
        IFormatProvider formatProvider,
        bool ignoreCase
    ) => throw new NotSupportedException();

    internal static bool IsRoad(PSObject value) => value.BaseObject is Road || Definition(value) is not null;

    /// <summary>The road in an object, live or deserialised; null if it is no road.</summary>
    internal static Road? Revive(PSObject value) =>
        value.BaseObject as Road
        ?? (Definition(value) is { } json ? RoadReader.FromJson(json, "The serialised road") : null);

    private static string? Definition(PSObject? value) =>
        value?.TypeNames.Contains("Deserialized.MultiLane.Road") == true
            ? value.Properties["Definition"]?.Value as string
            : null;
}

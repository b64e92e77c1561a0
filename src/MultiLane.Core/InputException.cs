namespace MultiLane;

/// <summary>Bad input. The message names the parameter or the file and line, the value, and the fix.</summary>
internal sealed class InputException(string errorId, string message) : Exception(message)
{
    public string ErrorId { get; } = errorId;

    /// <summary>Numbers and dates in messages read the same in every culture, as they are typed in scripts.</summary>
    public static InputException Of(string errorId, FormattableString message) =>
        new(errorId, FormattableString.Invariant(message));

    public InputException At(string place) => new(ErrorId, $"{place}: {Message}");
}

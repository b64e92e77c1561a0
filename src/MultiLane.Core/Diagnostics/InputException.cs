namespace MultiLane;

/// <summary>
/// The error for bad input. The message names the parameter or the file and line, the value, and the fix.
/// </summary>
internal sealed class InputException(string errorId, string message) : Exception(PlainText.Of(message))
{
    public string ErrorId { get; } = errorId;

    public static InputException Of(string errorId, Invariant message) => new(errorId, Invariant.Text(message));

    public InputException At(string place) => new(ErrorId, $"{place}: {Message}");
}

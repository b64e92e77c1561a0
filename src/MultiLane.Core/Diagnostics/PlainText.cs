namespace MultiLane;

/// <summary>
/// Removes control characters from text. Names, ids and headers come from other people's files, and a terminal obeys
/// the control codes in them.
/// </summary>
internal static class PlainText
{
    /// <summary>
    /// The text on one line, with a space for each character that would move the cursor, colour or reorder it.
    /// </summary>
    public static string Of(string text) =>
        text.Any(IsActive) ? string.Concat(text.Select(letter => IsActive(letter) ? ' ' : letter)) : text;

    private static bool IsActive(char letter)
    {
        bool breaksOrReorders = letter is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
        return char.IsControl(letter) || breaksOrReorders;
    }
}

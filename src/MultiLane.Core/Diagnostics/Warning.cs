namespace MultiLane;

/// <summary>
/// A warning about the input or the result. The finding is one sentence with its figures, for any reader. The fix is
/// one sentence for whoever types the commands. The folder Warnings has a method for each kind, and so all their words.
/// </summary>
internal sealed record Warning(string Id, string Finding, string Fix)
{
    /// <summary>The parameter that the finding is about. The finding then starts with its verb.</summary>
    public string? Parameter { get; init; }

    /// <summary>Further sentences, such as the list behind a count. They go to -Verbose and to pages.</summary>
    public IReadOnlyList<string> Details { get; init; } = [];

    /// <summary>Words that come first and limit what it is about, such as "Of the whole run".</summary>
    public string? Scope { get; private init; }

    /// <summary>Whether it is written at once and not with the output, since the command may wait long.</summary>
    public bool IsUrgent { get; init; }

    /// <summary>The key by which repeats are told: a command warns once for each kind.</summary>
    public (string Id, string? Parameter) Kind => (Id, Parameter);

    /// <summary>The text for the console: the finding and the fix.</summary>
    public string Text => Sentences([Lead(Parameter is null ? null : $"-{Parameter}"), Fix]);

    /// <summary>The text for a page or a workbook, whose reader has never seen the commands.</summary>
    public string ForReader => Sentences([Lead(Parameter is null ? null : InWords(Parameter)), .. Details]);

    /// <summary>Makes a warning whose id is the name of the calling method.</summary>
    public static Warning Of(Invariant finding, string fix = "", [CallerMemberName] string id = "") =>
        new(id, Invariant.Text(finding), fix);

    /// <summary>The same warning, said only of something, such as one of several plans.</summary>
    public Warning Within(string scope) => this with { Scope = Scope is null ? scope : $"{scope}: {Scope}" };

    public bool Equals(Warning? other) => other?.Text == Text && other.Details.SequenceEqual(Details);

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Text;

    private static string Sentences(string[] parts) => string.Join(" ", parts.Where(part => part.Length > 0));

    /// <summary>A parameter's name in words: MaxQueueLength reads as "The allowed queue length".</summary>
    private static string InWords(string parameter)
    {
        string name = parameter.StartsWith("Max", StringComparison.Ordinal) ? $"Allowed{parameter[3..]}" : parameter;
        var letters = name.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}");
        return $"The{string.Concat(letters)}";
    }

    private string Lead(string? subject)
    {
        string finding = subject is null ? Finding : $"{subject} {Finding}";
        return Scope is null ? finding : $"{Scope}: {finding}";
    }
}

namespace MultiLane.PS;

/// <summary>
/// The warnings of one call of a command. They wait for its next output, so that each kind is shown once, with the
/// number of others like it. Those others, and all details, go to the verbose stream.
/// </summary>
internal sealed class WarningLog(Action<string> warn, Action<string> writeVerbose)
{
    private readonly HashSet<Warning> seen = [];
    private readonly HashSet<(string, string?)> shownKinds = [];
    private readonly List<Warning> waiting = [];

    /// <summary>Whether the user has been told of warnings that came after their kind had been shown.</summary>
    private bool hasToldOfRepeats;

    /// <summary>Notes a warning for the next output. False if the very same one was noted before.</summary>
    public bool Add(Warning warning)
    {
        if (!seen.Add(warning))
        {
            return false;
        }

        waiting.Add(warning);
        if (warning.IsUrgent)
        {
            Flush();
        }

        return true;
    }

    public void Flush()
    {
        if (waiting.Count == 0)
        {
            return;
        }

        var kinds = waiting.GroupBy(warning => warning.Kind).ToList();
        waiting.Clear();
        foreach (var kind in kinds)
        {
            Show([.. kind], isNewKind: shownKinds.Add(kind.Key));
        }
    }

    private static string Pointer(List<Warning> same)
    {
        if (same.Count > 1)
        {
            return $" (And {same.Count - 1} more like it: see -Verbose.)";
        }

        return same[0].Details.Count > 0 ? " (See -Verbose.)" : "";
    }

    private void Show(List<Warning> same, bool isNewKind)
    {
        if (isNewKind)
        {
            warn(same[0].Text + Pointer(same));
        }
        else if (!hasToldOfRepeats)
        {
            // This cannot wait for a total: a command that Select-Object -First stops can write nothing more.
            hasToldOfRepeats = true;
            warn(CommandWarnings.MoreOfTheSame().Text);
        }

        foreach (var warning in same)
        {
            bool wasShown = isNewKind && warning == same[0];
            foreach (string line in wasShown ? warning.Details : warning.Details.Prepend(warning.Text))
            {
                writeVerbose(line);
            }
        }
    }
}

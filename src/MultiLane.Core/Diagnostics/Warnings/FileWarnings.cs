namespace MultiLane;

/// <summary>Warnings about whole files and folders.</summary>
internal static class FileWarnings
{
    public static Warning NotUnicode(string path) =>
        Warning
            .Of($"The text is not Unicode, and is read as Windows-1252.", "If names come out wrong, save it as UTF-8.")
            .In(path);

    public static Warning UnusualExtension(string path, string content, string usualExtension) =>
        Warning.Of(
            $"{Path.GetFileName(path)} will hold {content}, which its extension does not say.",
            $"End the name in {usualExtension}."
        );

    public static Warning NoteLeftOut(string path) =>
        Warning.Of($"{Path.GetFileName(path)} is a note, not data, and is left out.", "Name only the data files.");

    public static Warning OtherFilesLeftOut(string folder, IReadOnlyList<string> names)
    {
        var warning = Warning.Of(
            $"{Phrases.Count(names.Count, "file")} without a table's extension {Phrases.Are(names.Count)} left out: "
                + $"{Phrases.List(names)}.",
            "To read such a file, give its own path."
        );
        return warning.In(Path.TrimEndingDirectorySeparator(folder)) with
        {
            Details = Phrases.FullList("Files left out", names),
        };
    }

    public static Warning SeveralSheets(string path, int count, string read) =>
        Warning.Of($"The workbook has {count} sheets, and '{read}' is read.", "Choose with -Worksheet.").In(path);
}

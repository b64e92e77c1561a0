namespace MultiLane.PS;

/// <summary>
/// Resolves paths as PowerShell does: relative to its location, with wildcards unless they are literal.
/// </summary>
internal static class InputFiles
{
    public const string ByPath = "Path";
    public const string ByLiteralPath = "LiteralPath";

    public static string Resolve(PSCmdlet cmdlet, string path)
    {
        if (path.Contains('\0', StringComparison.Ordinal))
        {
            throw InputException.Of("NotAFile", $"The path holds a null character. Give a path in the file system.");
        }

        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(
                path,
                out var provider,
                out _
            );
            if (provider.Name != "FileSystem")
            {
                throw InputException.Of(
                    "NotAFile",
                    $"'{path}' is on the {provider.Name} provider. Give a path in the file system."
                );
            }

            return resolved;
        }
        catch (Exception unknown)
            when (unknown is System.Management.Automation.DriveNotFoundException or ProviderNotFoundException)
        {
            throw InputException.Of(
                "FolderNotFound",
                $"'{path}' is on a drive that does not exist. Give a path in the file system."
            );
        }
    }

    public static string Existing(string path)
    {
        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "is a folder" : "does not exist";
            throw InputException.Of("FileNotFound", $"'{path}' {problem}. Give the path of a file.");
        }

        return path;
    }

    /// <summary>
    /// The files that a wildcard pattern matches. A pattern that matches nothing stands for itself, so a name with
    /// brackets works, and a missing file is named.
    /// </summary>
    public static IEnumerable<string> Expand(PSCmdlet cmdlet, string pattern)
    {
        string plain = Resolve(cmdlet, pattern);
        if (File.Exists(plain))
        {
            return [plain];
        }

        try
        {
            var matches = cmdlet.GetResolvedProviderPathFromPSPath(pattern, out _);
            var files = matches.Where(File.Exists).Order(StringComparer.Ordinal).ToList();
            return files.Count > 0 ? files : [plain];
        }
        catch (Exception unmatched) when (unmatched is ItemNotFoundException or WildcardPatternException)
        {
            return [plain];
        }
    }
}

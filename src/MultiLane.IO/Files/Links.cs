namespace MultiLane.IO;

/// <summary>Follows symbolic links as the operating system does.</summary>
internal static class Links
{
    /// <summary>The most links that are followed, as on Linux.</summary>
    private const int MostLinks = 40;

    /// <summary>The file that a full path leads to, which need not exist.</summary>
    public static string Follow(string path)
    {
        int followed = 0;
        return new FileInfo(path).LinkTarget is null ? path : Resolve(path);

        // A ".." after a linked folder leads out of the real one, so the parts are taken one by one.
        string Resolve(string full)
        {
            string reached = Path.GetPathRoot(full)!;
            foreach (
                string part in full[reached.Length..]
                    .Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar])
            )
            {
                string next = Path.GetFullPath(Path.Combine(reached, part));
                string? target = new FileInfo(next).LinkTarget;
                followed += target is null ? 0 : 1;
                if (followed > MostLinks)
                {
                    throw InputException.Of(
                        "CannotWrite",
                        $"'{path}' is a link that leads in a circle. Mend or delete it."
                    );
                }

                reached = target is null ? next : Resolve(Path.Combine(reached, target));
            }

            return reached;
        }
    }
}

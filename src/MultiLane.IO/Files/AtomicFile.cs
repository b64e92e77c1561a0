using System.Text;

namespace MultiLane.IO;

/// <summary>
/// Writes beside the target and renames at the end, so that a reader finds the old file or the whole new one.
/// A link is followed, and a file that is replaced keeps its permissions.
/// </summary>
internal static class AtomicFile
{
    private const int BufferSize = 1 << 16;

    public static void Write(string path, bool overwrite, Action<TextWriter> write)
    {
        CheckTarget(path, overwrite);
        path = Links.Follow(path);
        string partial = Path.Combine(Path.GetDirectoryName(path)!, $".{Guid.NewGuid():N}.partial");
        var stream = Create(partial, path);
        try
        {
            using (var writer = new StreamWriter(stream, new UTF8Encoding(false), BufferSize) { NewLine = "\n" })
            {
                if (!OperatingSystem.IsWindows() && File.Exists(path))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
                }

                write(writer);
                writer.Flush();
                stream.Flush(flushToDisk: true);
            }

            // On Windows only Replace keeps the old file's access rules.
            if (OperatingSystem.IsWindows() && overwrite && File.Exists(path))
            {
                File.Replace(partial, path, destinationBackupFileName: null);
            }
            else
            {
                File.Move(partial, path, overwrite);
            }
        }
        finally
        {
            File.Delete(partial);
        }
    }

    public static void Write(string path, bool overwrite, string text) =>
        Write(path, overwrite, writer => writer.Write(text));

    public static void CheckTarget(string path, bool overwrite)
    {
        if (Directory.Exists(path))
        {
            throw InputException.Of("PathIsFolder", $"'{path}' is a folder. Give the name of a file.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw InputException.Of("FolderNotFound", $"The folder of '{path}' does not exist. Create it first.");
        }

        if (!overwrite && File.Exists(path))
        {
            throw InputException.Of("FileExists", $"'{path}' already exists. Add -Force to replace it.");
        }
    }

    private static FileStream Create(string partial, string path)
    {
        try
        {
            return new(partial, FileMode.CreateNew, FileAccess.Write, FileShare.None, BufferSize);
        }
        catch (Exception refused) when (refused is IOException or UnauthorizedAccessException)
        {
            throw InputException.Of(
                "CannotWrite",
                $"'{path}' cannot be written, as no file can be made in its folder. "
                    + $"Check the folder's permissions and free space."
            );
        }
    }
}

using System.Text.Json.Serialization;

namespace MultiLane.IO;

/// <summary>
/// A submitted job array. Its id means something only on its cluster, which is null for the usual one.
/// </summary>
internal sealed record SlurmJob(string Id, string? Cluster, string Folder)
{
    private const string Format = "MultiLane.SlurmJob";
    private const int Version = 1;
    private const string FileName = "job.json";

    /// <summary>The jobs that nobody has seen end, in the submissions' folders under a folder.</summary>
    public static IEnumerable<SlurmJob> StoredIn(string submissions)
    {
        var folders = Directory.Exists(submissions) ? Directory.GetDirectories(submissions) : [];
        return folders.Order(StringComparer.Ordinal).Select(Load).OfType<SlurmJob>();
    }

    public void Store() =>
        AtomicFile.Write(
            Path.Combine(Folder, FileName),
            overwrite: true,
            VersionedJson.Write(new JobFile(Format, Version, Id, Cluster))
        );

    public void Forget() => File.Delete(Path.Combine(Folder, FileName));

    /// <summary>
    /// The job stored in a folder, or null. A damaged file counts as none: at worst its cases run twice.
    /// </summary>
    private static SlurmJob? Load(string folder)
    {
        string file = Path.Combine(folder, FileName);
        try
        {
            var stored = File.Exists(file)
                ? VersionedJson.Read<JobFile>(TextFile.Read(file), file, Format, Version)
                : null;
            bool hasId = stored?.Id is { Length: > 0 } id && id.All(char.IsAsciiDigit);
            return hasId ? new(stored!.Id, stored.Cluster, folder) : null;
        }
        catch (InputException damaged) when (damaged.ErrorId != "NewerVersion")
        {
            return null;
        }
    }

    /// <summary>The content of job.json.</summary>
    private sealed record JobFile(
        string Format,
        int Version,
        [property: JsonRequired] string Id,
        string? Cluster = null
    );
}

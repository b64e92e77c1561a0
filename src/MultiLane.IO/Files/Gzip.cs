using System.IO.Compression;

namespace MultiLane.IO;

/// <summary>Unpacks gzip files (RFC 1952), which are known by their first bytes and not by their names.</summary>
internal static class Gzip
{
    private const int BufferSize = 1 << 16;

    /// <summary>
    /// The content of a gzip member that is appended to detect a truncated file, which GZipStream takes for a whole
    /// one. It comes out only if the file's own members are whole.
    /// </summary>
    private static ReadOnlySpan<byte> EndMark => "\0the end of the members\0"u8;

    public static bool IsOne(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    /// <summary>The path without any .gz: counts.csv for counts.csv.gz.</summary>
    public static string PlainName(string path) =>
        path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? Path.ChangeExtension(path, null) : path;

    public static byte[] Unpack(byte[] packed, string path)
    {
        byte[] marked = [.. packed, .. PackedEndMark()];
        try
        {
            // Measuring first takes no memory, however much the file would unpack to.
            byte[] content = new byte[Math.Max(Measure(marked, path) - EndMark.Length, 0)];
            using var stream = Open(marked);
            stream.ReadExactly(content);
            byte[] end = new byte[EndMark.Length];
            stream.ReadExactly(end);
            return EndMark.SequenceEqual(end) ? content : throw Damaged(path);
        }
        catch (Exception failure) when (failure is InvalidDataException or EndOfStreamException)
        {
            throw Damaged(path);
        }
    }

    private static GZipStream Open(byte[] packed) => new(new MemoryStream(packed), CompressionMode.Decompress);

    private static long Measure(byte[] marked, string path)
    {
        using var stream = Open(marked);
        byte[] buffer = new byte[BufferSize];
        long length = 0;
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            length += count;
            if (length - EndMark.Length > TextFile.MostBytes)
            {
                throw InputException.Of(
                    "FileTooLarge",
                    $"'{path}' unpacks to more than the limit of {TextFile.MostBytes >> 20} MB. "
                        + $"Split it into smaller files."
                );
            }
        }

        return length;
    }

    private static byte[] PackedEndMark()
    {
        using var packed = new MemoryStream();
        using (var stream = new GZipStream(packed, CompressionMode.Compress))
        {
            stream.Write(EndMark);
        }

        return packed.ToArray();
    }

    private static InputException Damaged(string path) =>
        InputException.Of("InvalidGzip", $"'{path}' is a gzip file that is cut short or damaged. Fetch it again.");
}

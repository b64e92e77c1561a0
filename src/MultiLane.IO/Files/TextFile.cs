using System.Text;

namespace MultiLane.IO;

/// <summary>The one place where input files are read and decoded.</summary>
internal static class TextFile
{
    public const long MostBytes = 256L << 20;

    private const int BufferSize = 1 << 16;

    /// <summary>The file's content, unpacked if it is gzip.</summary>
    public static byte[] ReadBytes(string path)
    {
        byte[] bytes = ReadAsStored(path);
        return Gzip.IsOne(bytes) ? Gzip.Unpack(bytes, path) : bytes;
    }

    public static string Read(string path, Action<Warning>? warn = null) => Decode(ReadBytes(path), path, null, warn);

    /// <summary>
    /// Decodes a file's bytes. A byte-order mark decides; then the given encoding; then UTF-16 or UTF-8 if the bytes
    /// are that; else Windows-1252. That last is a guess, which is worth a warning wherever names from the file are
    /// kept.
    /// </summary>
    public static string Decode(byte[] bytes, string path, string? encodingName, Action<Warning>? warn = null)
    {
        var encoding = Marked(bytes, encodingName is null ? Detect(bytes) : EncodingNames.Find(encodingName));
        int start = bytes.AsSpan().StartsWith(encoding.Preamble) ? encoding.Preamble.Length : 0;

        // Files joined end to end carry further marks, and old DOS ones a Ctrl+Z.
        string text = encoding
            .GetString(bytes.AsSpan(start))
            .Replace("\uFEFF", "", StringComparison.Ordinal)
            .TrimEnd('\0', '\u001A');
        if (encodingName is null && encoding.CodePage == EncodingNames.WesternWindows.CodePage)
        {
            warn?.Invoke(FileWarnings.NotUnicode(path));
        }

        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw InputException.Of(
                "NotText",
                $"'{path}' is not a text file: it holds zero bytes. Save it again as UTF-8 text."
            );
        }

        return text;
    }

    private static Encoding Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : EncodingNames.WesternWindows,
        };

    /// <summary>The encoding of the byte-order mark, if there is one.</summary>
    private static Encoding Marked(byte[] bytes, Encoding otherwise)
    {
        using var reader = new StreamReader(new MemoryStream(bytes), otherwise, detectEncodingFromByteOrderMarks: true);
        reader.Peek();
        return reader.CurrentEncoding;
    }

    /// <summary>
    /// Reads a file's bytes as they are stored. A pipe has no length, and a file may grow, so the limit is checked
    /// throughout.
    /// </summary>
    private static byte[] ReadAsStored(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        long length = stream.CanSeek ? stream.Length : 0;
        CheckLength(length, path);
        using var bytes = new MemoryStream((int)length);
        byte[] buffer = new byte[BufferSize];
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            CheckLength(bytes.Length + count, path);
            bytes.Write(buffer, 0, count);
        }

        return bytes.Length == bytes.Capacity ? bytes.GetBuffer() : bytes.ToArray();
    }

    private static void CheckLength(long length, string path)
    {
        if (length > MostBytes)
        {
            throw InputException.Of(
                "FileTooLarge",
                $"'{path}' is larger than the limit of {MostBytes >> 20} MB. Split it into smaller files."
            );
        }
    }
}

using System.Text;

namespace MultiLane.IO;

/// <summary>The one place where input files are read and decoded.</summary>
internal static class TextFile
{
    public const long MostBytes = 256L << 20;

    private const int WesternWindows = 1252;
    private const int BufferSize = 1 << 16;

    static TextFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static byte[] ReadBytes(string path)
    {
        using var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var bytes = new MemoryStream();
        byte[] buffer = new byte[BufferSize];
        for (int count = stream.Read(buffer); count > 0; count = stream.Read(buffer))
        {
            bytes.Write(buffer, 0, count);
            long knownLength = stream.CanSeek ? Math.Max(stream.Length, bytes.Length) : bytes.Length;
            if (knownLength > MostBytes)
            {
                throw InputException.Of(
                    "FileTooLarge",
                    $"'{path}' is larger than the limit of {MostBytes >> 20} MB. Split it into smaller files."
                );
            }
        }

        return bytes.ToArray();
    }

    public static string Read(string path, Action<string>? warn = null) => Decode(ReadBytes(path), path, null, warn);

    /// <summary>
    /// A byte-order mark decides; then the given encoding; then UTF-16 or UTF-8 if the bytes are that; else
    /// Windows-1252.
    /// That last is a guess, which is worth a warning wherever names from the file are kept.
    /// </summary>
    public static string Decode(byte[] bytes, string path, string? encodingName, Action<string>? warn = null)
    {
        var encoding = encodingName is null ? Detect(bytes) : Find(encodingName);
        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);

        // Files joined end to end carry further marks, and old DOS ones a Ctrl+Z.
        string text = reader.ReadToEnd().Replace("\uFEFF", "", StringComparison.Ordinal).TrimEnd('\0', '\u001A');
        if (encodingName is null && reader.CurrentEncoding.CodePage == WesternWindows)
        {
            warn?.Invoke(
                $"'{path}' is not Unicode, and is read as Windows-1252. If names come out wrong, save it as UTF-8."
            );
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
            _ => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.GetEncoding(WesternWindows),
        };

    private static Encoding Find(string name)
    {
        try
        {
            if (int.TryParse(name, out int page))
            {
                return Encoding.GetEncoding(page);
            }

            return Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw Check.Refuse("Encoding", $"'{name}'", "a name or a code page, such as utf-8, shift_jis or 1250");
        }
    }
}

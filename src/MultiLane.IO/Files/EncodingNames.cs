using System.Globalization;
using System.Text;

namespace MultiLane.IO;

/// <summary>Finds an encoding by PowerShell's name for it, its registered name or its code page.</summary>
internal static class EncodingNames
{
    static EncodingNames() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding WesternWindows => Encoding.GetEncoding(1252);

    public static Encoding Find(string name)
    {
        try
        {
            return OfPowerShell(name)
                ?? (int.TryParse(name, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name));
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            throw Check.Refuse("Encoding", $"'{name}'", "a name or a code page, such as utf8, ansi, shift_jis or 1250");
        }
    }

    private static Encoding? OfPowerShell(string name)
    {
        var culture = CultureInfo.CurrentCulture.TextInfo;
        return name.ToLowerInvariant() switch
        {
            "utf8" or "utf8bom" or "utf8nobom" or "default" => Encoding.UTF8,
            "unicode" or "string" or "unknown" => Encoding.Unicode,
            "bigendianunicode" => Encoding.BigEndianUnicode,
            "utf32" => Encoding.UTF32,
            "bigendianutf32" => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            "ansi" => Encoding.GetEncoding(culture.ANSICodePage),
            "oem" => OperatingSystem.IsWindows() ? Encoding.GetEncoding(culture.OEMCodePage) : Encoding.UTF8,
#pragma warning disable SYSLIB0001 // PowerShell still writes it, and it is read only when asked for.
            "utf7" or "utf-7" or "65000" => Encoding.UTF7,
#pragma warning restore SYSLIB0001
            _ => null,
        };
    }
}

using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;

namespace MultiLane.IO;

/// <summary>Writes a PNG with a palette, by the W3C's PNG specification. OxyPlot's encoder does not compress.</summary>
internal static class IndexedPng
{
    private const byte BitDepth = 8;
    private const byte IndexedColour = 3;
    private const byte Deflate = 0;
    private const byte NoFilter = 0;
    private const byte NoInterlace = 0;
    private const uint NameLength = 4;

    /// <summary>The polynomial of CRC-32 (ISO 3309), with its bits reversed.</summary>
    private const uint CrcPolynomial = 0xEDB88320;

    /// <summary>Encodes an image whose rows run from the top, and hold indices into the palette.</summary>
    public static byte[] Encode(byte[][] rows, IEnumerable<OxyColor> palette)
    {
        using var pixels = new MemoryStream();
        using (var zipped = new ZLibStream(pixels, CompressionLevel.Optimal))
        {
            foreach (byte[] row in rows)
            {
                zipped.Write([NoFilter, .. row]);
            }
        }

        byte[] size = [.. BigEndian((uint)rows[0].Length), .. BigEndian((uint)rows.Length)];
        return
        [
            0x89,
            .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. size, BitDepth, IndexedColour, Deflate, NoFilter, NoInterlace]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] nameAndData) =>
        [.. BigEndian((uint)nameAndData.Length - NameLength), .. nameAndData, .. BigEndian(Crc(nameAndData))];

    /// <summary>The remainder of the bytes, lowest bit first, by the polynomial; inverted before and after.</summary>
    private static uint Crc(byte[] bytes)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in bytes)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (CrcPolynomial * (crc & 1));
            }
        }

        return ~crc;
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}

using System.Buffers.Binary;
using System.IO.Compression;
using OxyPlot;

namespace MultiLane.IO;

/// <summary>Writes a PNG with a palette. OxyPlot's encoder does not compress.</summary>
internal static class IndexedPng
{
    /// <summary>The rows run from the top, and hold places in the palette.</summary>
    public static byte[] Encode(byte[][] rows, IEnumerable<OxyColor> palette)
    {
        using var pixels = new MemoryStream();
        using (var zipped = new ZLibStream(pixels, CompressionLevel.Optimal))
        {
            Array.ForEach(rows, row => zipped.Write([0, .. row]));
        }

        return
        [
            0x89,
            .. "PNG\r\n\u001A\n"u8,
            .. Chunk([.. "IHDR"u8, .. BigEndian((uint)rows[0].Length), .. BigEndian((uint)rows.Length), 8, 3, 0, 0, 0]),
            .. Chunk([.. "PLTE"u8, .. palette.SelectMany(colour => new[] { colour.R, colour.G, colour.B })]),
            .. Chunk([.. "IDAT"u8, .. pixels.ToArray()]),
            .. Chunk([.. "IEND"u8]),
        ];
    }

    private static byte[] Chunk(byte[] nameAndData)
    {
        uint crc = uint.MaxValue;
        foreach (byte next in nameAndData)
        {
            crc ^= next;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc >> 1) ^ (0xEDB88320 * (crc & 1));
            }
        }

        return [.. BigEndian((uint)nameAndData.Length - 4), .. nameAndData, .. BigEndian(~crc)];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[4];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}

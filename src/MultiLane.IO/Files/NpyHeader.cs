using System.Text;

namespace MultiLane.IO;

/// <summary>
/// The header of an array in version 1.0 of NumPy's .npy format, as numpy.lib.format documents it: a magic string, the
/// version, the length of the rest, and a Python dictionary.
/// </summary>
internal static class NpyHeader
{
    private const int Alignment = 64;

    private static ReadOnlySpan<byte> MagicAndVersion =>
        [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    /// <summary>
    /// Writes a header. The type is in NumPy's notation. The last axis runs fastest, and no axis means one value.
    /// </summary>
    public static void Write(BinaryWriter writer, string type, params long[] shape)
    {
        // The comma after each length makes a tuple even of one.
        string lengths = string.Concat(shape.Select(length => Invariant.Text($"{length},")));
        string dictionary = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({lengths})}}";
        int unpadded = MagicAndVersion.Length + sizeof(ushort) + dictionary.Length + "\n".Length;
        int padding = (Alignment - unpadded % Alignment) % Alignment;
        byte[] text = Encoding.ASCII.GetBytes(dictionary + new string(' ', padding) + "\n");
        writer.Write(MagicAndVersion);
        writer.Write((ushort)text.Length);
        writer.Write(text);
    }
}

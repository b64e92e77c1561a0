using System.IO.Compression;
using System.Text;

namespace MultiLane.IO;

/// <summary>
/// Writes the Cell rows of one run as a NumPy .npz file, a zip of one .npy file an array. A zip takes one entry at a
/// time and a run gives all arrays at once, so they wait in scratch files beside the target.
/// </summary>
internal sealed class CellArchive : IDisposable
{
    private const string Format = "MultiLane.Cells";
    private const int Version = 1;
    private const int CopyBytes = 1 << 20;

    /// <summary>NumPy's names of types. BinaryWriter is little-endian on every machine.</summary>
    private const string Real = "<f8";
    private const string Whole = "<i8";
    private const string Microseconds = "<M8[us]";

    private readonly Road road;
    private readonly SimulationSettings settings;
    private readonly CancellationToken cancellation;
    private readonly Lazy<BinaryWriter>[] scratch;
    private long rowCount;

    private CellArchive(string path, Road road, SimulationSettings settings, CancellationToken cancellation)
    {
        this.road = road;
        this.settings = settings;
        this.cancellation = cancellation;
        scratch = [.. Enum.GetValues<Part>().Select(_ => new Lazy<BinaryWriter>(() => new(AtomicFile.Scratch(path))))];
    }

    /// <summary>The arrays that each wait in a scratch file.</summary>
    private enum Part
    {
        Time,
        Clock,
        Position,
        Density,
        Speed,
        Flow,
    }

    private long RowsPerSample => (long)road.LaneCount * settings.CellCount;

    /// <summary>
    /// Writes the archive. The rows must come as a run gives them: by time, then by lane, then in the direction of
    /// travel.
    /// </summary>
    public static void Write(
        string path,
        bool overwrite,
        Road road,
        SimulationSettings settings,
        Action<Action<object>> produce,
        CancellationToken cancellation
    ) => AtomicFile.WriteBytes(path, overwrite, stream =>
        {
            using var archive = new CellArchive(path, road, settings, cancellation);
            produce(row => archive.Add((CellRow)row));
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            archive.PackLabels(zip);
            archive.PackArrays(zip);
        });

    public void Dispose()
    {
        foreach (var part in scratch.Where(part => part.IsValueCreated))
        {
            try
            {
                part.Value.Dispose();
            }
            catch (IOException)
            {
                // A full disk refuses the last buffer. The file is deleted all the same, and so must the others be.
            }
        }
    }

    private static BinaryWriter Open(ZipArchive zip, string name, string type, params long[] shape)
    {
        var writer = new BinaryWriter(zip.CreateEntry($"{name}.npy", CompressionLevel.NoCompression).Open());
        NpyHeader.Write(writer, type, shape);
        return writer;
    }

    /// <summary>
    /// Writes a text entry. NumPy keeps text as UTF-32, padded with zeros to a length of at least one.
    /// </summary>
    private static void PackText(ZipArchive zip, string name, string text)
    {
        byte[] letters = Encoding.UTF32.GetBytes(text.PadRight(1, '\0'));
        using var entry = Open(zip, name, Invariant.Text($"<U{letters.Length / sizeof(int)}"));
        entry.Write(letters);
    }

    private BinaryWriter Writer(Part part) => scratch[(int)part].Value;

    private void Add(CellRow row)
    {
        if (rowCount % RowsPerSample == 0)
        {
            Writer(Part.Time).Write(row.Time);
            if (row.Clock is { } clock)
            {
                Writer(Part.Clock).Write((clock - DateTime.UnixEpoch).Ticks / TimeSpan.TicksPerMicrosecond);
            }
        }

        if (rowCount < settings.CellCount)
        {
            Writer(Part.Position).Write(row.Position);
        }

        Writer(Part.Density).Write(row.Density);
        Writer(Part.Speed).Write(row.Speed);
        Writer(Part.Flow).Write(row.Flow);
        rowCount++;
    }

    private void PackLabels(ZipArchive zip)
    {
        var units = road.Units;
        PackText(zip, "format", Format);
        using (var version = Open(zip, "version", Whole))
        {
            version.Write((long)Version);
        }

        PackText(zip, "model", $"{settings.Model}");
        PackText(zip, "units", $"{units}");
        PackText(zip, "time_unit", units.IsReal ? "s" : "");
        PackText(zip, "position_unit", units.LengthUnit);
        PackText(zip, "density_unit", units.DensityUnit);
        PackText(zip, "speed_unit", units.SpeedUnit);
        PackText(zip, "flow_unit", units.FlowUnit);
    }

    private void PackArrays(ZipArchive zip)
    {
        long samples = rowCount / RowsPerSample;
        Pack(zip, "time", Part.Time, Real, samples);
        if (road.Clock is not null)
        {
            Pack(zip, "clock", Part.Clock, Microseconds, samples);
        }

        using (var lanes = Open(zip, "lane", Whole, road.LaneCount))
        {
            foreach (var lane in road.Lanes)
            {
                lanes.Write((long)lane.Number);
            }
        }

        long[] shape = [samples, road.LaneCount, settings.CellCount];
        Pack(zip, "position", Part.Position, Real, settings.CellCount);
        Pack(zip, "density", Part.Density, Real, shape);
        Pack(zip, "speed", Part.Speed, Real, shape);
        Pack(zip, "flow", Part.Flow, Real, shape);
    }

    /// <summary>Copies a scratch file into the archive, and then deletes it to spare the disk.</summary>
    private void Pack(ZipArchive zip, string name, Part part, string type, params long[] shape)
    {
        using var values = Writer(part).BaseStream;
        using var entry = Open(zip, name, type, shape);
        values.Position = 0;
        byte[] buffer = new byte[CopyBytes];
        for (int count = values.Read(buffer); count > 0; count = values.Read(buffer))
        {
            cancellation.ThrowIfCancellationRequested();
            entry.Write(buffer, 0, count);
        }
    }
}

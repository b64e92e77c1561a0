using MultiLane.IO;

namespace MultiLane.Tests;

public class RoadFileTests
{
    [Fact]
    public void A_round_trip_changes_no_bit_of_the_results() => RandomRoads.ForSeeds(60, random =>
        {
            var road = random.Road();
            string json = RoadWriter.ToJson(road);
            var again = RoadReader.FromJson(json, "test");

            Assert.Equal(json, RoadWriter.ToJson(again));
            Assert.Equal(
                Runs.Macro(road, new() { Duration = 200 }).ToEnd().State(),
                Runs.Macro(again, new() { Duration = 200 }).ToEnd().State()
            );
        });

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        var folder = Directory.CreateTempSubdirectory();
        string path = Path.Combine(folder.FullName, "road.json");
        File.WriteAllText(path, "old");

        Assert.Throws<IOException>(() => AtomicFile.Write(path, overwrite: true, writer =>
            {
                writer.Write(new string('x', 1 << 20));
                throw new IOException("The disk is full.");
            }));

        Assert.Equal("old", File.ReadAllText(Assert.Single(folder.GetFiles()).FullName));
        folder.Delete(recursive: true);
    }
}

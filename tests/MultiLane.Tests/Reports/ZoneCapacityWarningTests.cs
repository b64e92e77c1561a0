using MultiLane.IO;

namespace MultiLane.Tests;

/// <summary>The manual gives 2093 − 154 × 2 = 1,785 cars an hour for one open lane of three.</summary>
public class ZoneCapacityWarningTests
{
    [Fact]
    public void A_closure_without_a_capacity_is_set_against_the_manual()
    {
        string warning = Assert.Single(WarningsOf("Metric", 2000, """ "lane": [2, 3] """));

        Assert.StartsWith("No work-zone capacity was applied", warning, StringComparison.Ordinal);
        Assert.Matches(@"passes 2,000\sveh/h here, .* gives 1,785\sveh/h", warning);
    }

    [Theory]
    [InlineData("Metric", 2000, """ "lane": [2, 3], "capacity": 1900 """)]
    [InlineData("Metric", 2000, """ "lane": [2, 3], "queueDischarge": 1900 """)]
    [InlineData("Metric", 2000, """ "lane": [1, 2, 3] """)]
    [InlineData("Metric", 2000, """ "lane": [3], "absent": true """)]
    [InlineData("Metric", 1700, """ "lane": [2, 3] """)]
    [InlineData("Normalized", null, """ "lane": [2, 3] """)]
    public void Nothing_is_said_where_the_manual_has_nothing_to_add(string units, int? capacity, string closure) =>
        Assert.Empty(WarningsOf(units, capacity, closure));

    private static IEnumerable<string> WarningsOf(string units, int? capacity, string closure)
    {
        string lane = capacity is null
            ? """{ "maxSpeed": 1 }"""
            : $$"""{ "maxSpeed": 100, "capacity": {{capacity}} }""";
        string json = $$"""
            {
              "format": "MultiLane.Road", "version": 2, "units": "{{units}}", "start": 0, "length": 10,
              "lanes": [{{lane}}, {{lane}}, {{lane}}],
              "closures": [{ "from": 8, "to": 10, {{closure}} }]
            }
            """;
        return RoadAssumptions.Warnings(RoadReader.FromJson(json, "test")).Select(warning => warning.ForReader);
    }
}

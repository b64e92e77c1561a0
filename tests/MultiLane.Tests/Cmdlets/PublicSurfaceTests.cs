namespace MultiLane.Tests;

public class PublicSurfaceTests
{
    private const string ListSurface = """
        $common = [Management.Automation.PSCmdlet]::CommonParameters
        foreach ($command in Get-Command -Module MultiLane) {
            $command.Parameters.Values | Where-Object Name -NotIn $common | ForEach-Object { "$command -$($_.Name) $($_.ParameterType.Name)" }
        }
        foreach ($type in [MultiLane.Road].Assembly.ExportedTypes) {
            $type.IsEnum ? $type.GetEnumNames().ForEach({ "$($type.Name).$_" }) : $type.GetProperties().ForEach({ "$($type.Name).$($_.Name) $($_.PropertyType -replace '\w+\.|`1')" })
        }
        """;

    /// <summary>Adding to the surface means adding a line to the list. A line may never be taken out of it.</summary>
    [Fact]
    public void Commands_and_types_are_as_promised()
    {
        using var shell = Host.With(ListSurface);
        string[] promised = File.ReadAllLines(
            Path.Combine(Host.Repository, "tests", "MultiLane.Tests", "Cmdlets", "PublicSurface.txt")
        );
        Assert.Equal(promised.Order(StringComparer.Ordinal), shell.Invoke<string>().Order(StringComparer.Ordinal));
    }
}

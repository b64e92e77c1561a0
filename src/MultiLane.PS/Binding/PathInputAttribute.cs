namespace MultiLane.PS;

/// <summary>
/// Keeps a parameter of paths from taking the text of a row for a path. See <see cref="Placeholders"/>.
/// </summary>
internal sealed class PathInputAttribute : ArgumentTransformationAttribute
{
    private const string Wanted = "the path of a file, or files from Get-ChildItem";

    private static readonly string[] PathProperties = ["LiteralPath", "PSPath", "LP"];

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        if (inputData is not PSObject item || PathProperties.Any(name => item.HasAll(name)))
        {
            return inputData;
        }

        bool isRow = item.IsOurs() || item.IsFormatted() || item.TypeNames.Contains(typeof(PSCustomObject).FullName!);

        // A placeholder is known by its reference, so it cannot be a literal.
        return isRow ? Placeholders.For(new string('?', 1), item, Wanted) : inputData;
    }
}

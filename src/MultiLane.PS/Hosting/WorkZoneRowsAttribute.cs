namespace MultiLane.PS;

/// <summary>Lets a parameter take work zones that have been through a job or a CSV file.</summary>
internal sealed class WorkZoneRowsAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var items = Arguments.Items(inputData).OfType<object>().Select(PSObject.AsPSObject).ToList();
        var text = new PipedText(items);
        WorkZone?[] zones = [.. items.Select(item => item.As<WorkZone>(text, "Id", "Placed"))];
        if (text.Doubt is { } doubt)
        {
            // Nothing can warn while a parameter is bound.
            throw new InputException("AmbiguousDate", doubt);
        }

        // Anything else is left for PowerShell to bind elsewhere, or to refuse.
        return zones.Contains(null) ? inputData : zones;
    }
}

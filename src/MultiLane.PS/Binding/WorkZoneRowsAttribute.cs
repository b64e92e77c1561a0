namespace MultiLane.PS;

/// <summary>Lets a parameter take work zones that have been through a job or a CSV file.</summary>
internal sealed class WorkZoneRowsAttribute : ArgumentTransformationAttribute
{
    private const string Wanted = "rows of Import-WorkZone, or a road and -Speed";

    /// <summary>
    /// Whether other rows are refused, because no other parameter of the command takes rows from the pipeline.
    /// </summary>
    public bool RefusesOtherRows { get; set; }

    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var items = Arguments.Items(inputData).OfType<object>().Select(PSObject.AsPSObject).ToList();
        var text = new PipedText(items);
        WorkZone?[] zones = [.. items.Select(item => item.As<WorkZone>(text, "Id", "Placed"))];
        if (text.DateWarning is { } doubt)
        {
            // Nothing can warn while a parameter is bound.
            throw new InputException("AmbiguousDate", doubt.Text);
        }

        int wrong = Array.IndexOf(zones, null);
        if (wrong < 0)
        {
            return zones;
        }

        bool mayBindElsewhere = !RefusesOtherRows || RoadConverter.IsRoad(items[wrong]);
        return mayBindElsewhere ? inputData : new[] { Placeholders.For(new WorkZone(), items[wrong], Wanted) };
    }
}

namespace MultiLane.PS;

/// <summary>Lets a parameter take detector rows that have been through a job or a CSV file.</summary>
internal sealed class DetectorRowsAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        DetectorRow?[] rows = [.. Arguments.Items(inputData).Select(ToRow)];

        // Anything else is left for PowerShell to bind elsewhere, or to refuse.
        return rows.Contains(null) ? inputData : rows;
    }

    private static DetectorRow? ToRow(object? item)
    {
        if (item is null)
        {
            return null;
        }

        return Arguments.Unwrap(item) as DetectorRow ?? PSObject.AsPSObject(item).AsDetectorRow();
    }
}

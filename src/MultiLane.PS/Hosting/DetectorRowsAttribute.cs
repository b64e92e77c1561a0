namespace MultiLane.PS;

/// <summary>Lets a parameter take detector rows that have been through a job or a CSV file.</summary>
internal sealed class DetectorRowsAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) =>
        Arguments
            .Items(inputData)
            .Select(item =>
                item is null ? null : Arguments.Unwrap(item) as DetectorRow ?? PSObject.AsPSObject(item).AsDetectorRow()
            )
            .ToArray()
            is var rows
        && !rows.Contains(null)
            ? rows
            : inputData;
}

namespace MultiLane.PS;

/// <summary>Keeps a parameter that takes any rows from taking the roads and work zones that others are for.</summary>
internal sealed class PlannerRowsAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData)
    {
        var items = Arguments.Items(inputData).OfType<object>().Select(PSObject.AsPSObject);
        if (items.Any(item => item.BaseObject is Road || item.HasAll("Placed")))
        {
            // After a failed cast, PowerShell offers a piped object to the next parameter.
            throw new PSInvalidCastException("Give rows of Find-ClosureWindow. Work zones go to -WorkZone.");
        }

        return inputData;
    }
}

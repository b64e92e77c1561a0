using System.Globalization;

namespace MultiLane.PS;

/// <summary>
/// Lets a parameter of text take an object of the type, live or from a job, in place of the property that names it.
/// </summary>
internal sealed class ObjectAsNameAttribute(Type type, string property) : ArgumentTransformationAttribute
{
    public Type Type { get; } = type;

    public string Property { get; } = property;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (inputData is null)
        {
            return null;
        }

        var item = PSObject.AsPSObject(inputData);
        bool isOfType = Type.IsInstanceOfType(item.BaseObject) || item.TypeNames.Contains($"Deserialized.{Type}");
        return isOfType ? Convert.ToString(item.Properties[Property]?.Value, CultureInfo.InvariantCulture) : inputData;
    }
}

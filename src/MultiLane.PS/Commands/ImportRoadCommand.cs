namespace MultiLane.PS;

/// <summary>Reads roads from JSON files.</summary>
[Cmdlet(VerbsData.Import, "Road", DefaultParameterSetName = InputFiles.ByPath), OutputType(typeof(Road))]
public sealed class ImportRoadCommand : FileCmdlet
{
    private protected override void Read(string path) => WriteObject(RoadReader.Read(path, Context.Warn));
}

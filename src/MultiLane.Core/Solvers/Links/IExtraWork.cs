namespace MultiLane;

/// <summary>Work that is not part of a road, and that a link solver puts in force beside the road's own.</summary>
internal interface IExtraWork
{
    /// <summary>Its closure and its speed limit, without times.</summary>
    IEnumerable<RoadStretch> StretchesOn(Road road);
}

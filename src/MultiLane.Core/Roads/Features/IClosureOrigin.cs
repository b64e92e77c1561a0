namespace MultiLane;

/// <summary>
/// A record of the search that a closure came from. A road only carries it; the planners give it a meaning.
/// </summary>
internal interface IClosureOrigin;

namespace MultiLane;

public enum RoadBoundary
{
    Ring,
    Open,
}

namespace MultiLane;

public enum AreaType
{
    Urban,
    Rural,
}

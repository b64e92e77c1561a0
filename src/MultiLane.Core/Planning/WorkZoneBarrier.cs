namespace MultiLane;

public enum WorkZoneBarrier
{
    Concrete,
    Cones,
    Drums,
}

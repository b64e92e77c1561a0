namespace MultiLane;

public enum SimulationOutput
{
    Lane,
    Cell,
    Detector,
    TravelTime,
    Vehicle,
    LaneChange,
    Summary,
    Result,
}

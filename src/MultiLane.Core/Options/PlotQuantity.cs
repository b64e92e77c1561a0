namespace MultiLane;

public enum PlotQuantity
{
    Density,
    Speed,
    Flow,
}

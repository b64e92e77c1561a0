namespace MultiLane;

/// <summary>One lane's cells. At first order a cell's faces are the cell itself.</summary>
internal readonly unsafe struct LaneCells(double* density, double* upstreamFace, double* downstreamFace)
{
    public readonly double* Density = density;
    public readonly double* UpstreamFace = upstreamFace;
    public readonly double* DownstreamFace = downstreamFace;
}

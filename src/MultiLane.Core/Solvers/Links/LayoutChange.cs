using System.Numerics;

namespace MultiLane;

/// <summary>
/// Gives the links the lanes and limits of a new layout. Vehicles in a lane that closes drive on to the closure's end
/// beside the other traffic, as they do on the cells, and so take none of the work zone's capacity.
/// </summary>
internal sealed class LayoutChange(RoadModel model, Link[] links, LinkNode[] nodes, LinkCounts counts)
{
    public void Apply(LinkLayout next, double time)
    {
        double vehicles = 0;
        double drive = 0;
        for (int i = 0; i < links.Length; i++)
        {
            int open = links[i].Diagram.OpenLanes;
            int closing = ClosingLanes(i, next);
            double inClosing = links[i].Change(next.Diagrams[i], closing == 0 ? 1 : 1 - JamOf(closing) / JamOf(open));
            if (closing == 0)
            {
                continue;
            }

            vehicles += inClosing;
            drive += links[i].Length / next.Diagrams[i].FreeSpeed;
            if (counts.AreKept)
            {
                counts.Leaving[i].Jump(time, inClosing);
            }

            if (i + 1 == links.Length || ClosingLanes(i + 1, next) == 0)
            {
                double share = (double)BitOperations.PopCount((uint)closing) / BitOperations.PopCount((uint)open);
                nodes[i + 1].ExpectDrivingOut(StepSeries.Constant(vehicles / drive).EndedAt(time + drive), share);
                vehicles = 0;
                drive = 0;
            }
        }
    }

    /// <summary>A bit for each lane of a link that is still open, and is not in the next layout.</summary>
    private int ClosingLanes(int link, LinkLayout next) =>
        links[link].Diagram.OpenLanes & ~next.Diagrams[link].OpenLanes;

    private double JamOf(int lanes)
    {
        double jam = 0;
        for (int lane = 0; lane < model.LaneCount; lane++)
        {
            jam += (lanes >> lane & 1) * model.Jam[lane];
        }

        return jam;
    }
}

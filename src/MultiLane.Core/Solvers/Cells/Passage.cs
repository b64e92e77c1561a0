namespace MultiLane;

/// <summary>What becomes of the vehicles of one lane at a face.</summary>
internal enum LaneRole
{
    /// <summary>They go on in whichever lane has room.</summary>
    Pooled,

    /// <summary>They go on only as far as their own lane lets them, as in the paper.</summary>
    KeepsLane,

    /// <summary>They were inside a closure when it began, and drive on beside the open lanes' traffic.</summary>
    DrivesOut,
}

/// <summary>
/// The segments that meet at one face: the upstream cell's, those too short for a cell of their own, and the
/// downstream cell's.
/// </summary>
internal sealed class Passage
{
    public Passage(Segment[] segments, bool poolsLanes)
    {
        Segments = segments;
        var lanes = Enumerable.Range(0, First.Lanes.Length).ToList();
        Walled =
        [
            .. lanes.Select(lane =>
                segments.Zip(segments.Skip(1)).Any(pair => pair.First.Lanes[lane].IsWalledBy(pair.Second.Lanes[lane]))
            ),
        ];
        Preferred = [.. lanes.Select(lane => !Walled[lane] && !(poolsLanes && Last.Lanes[lane].IsShunned))];
        Roles = [.. lanes.Select(lane => RoleOf(lane, poolsLanes))];

        int shut = Array.FindIndex(segments, segment => segment.OpenLanes == 0);
        ShutAt = shut > 0 ? shut : null;

        bool changes = segments.Any(segment => !segment.Lanes.SequenceEqual(First.Lanes));
        bool hasRamps = segments.Skip(1).Any(segment => segment.HasRamps);
        bool crossesLanes = changes && Roles.Contains(LaneRole.Pooled);
        bool hidesChange = changes && segments.Length > 2;
        bool breaksDown = changes && Last.CanBreakDown;
        IsPlain = !(hasRamps || crossesLanes || hidesChange || breaksDown);
    }

    public Segment[] Segments { get; }
    public Segment First => Segments[0];
    public Segment Last => Segments[^1];

    /// <summary>Whether a closure begins at this face, by lane.</summary>
    public bool[] Walled { get; }

    /// <summary>Whether each lane goes on unbroken and is not avoided, as <see cref="LanePool"/> takes it.</summary>
    public bool[] Preferred { get; }
    public LaneRole[] Roles { get; }

    /// <summary>The first segment without an open lane, if traffic comes from one that has any.</summary>
    public int? ShutAt { get; }

    /// <summary>Whether each lane's flux follows from its own two cells alone.</summary>
    public bool IsPlain { get; }

    private LaneRole RoleOf(int lane, bool poolsLanes)
    {
        if (!Walled[lane] && !First.Lanes[lane].IsOpen)
        {
            return LaneRole.DrivesOut;
        }

        bool isTrapped = Walled[lane] && !HasWayOut(lane, 1) && !HasWayOut(lane, -1);
        return poolsLanes || isTrapped ? LaneRole.Pooled : LaneRole.KeepsLane;
    }

    /// <summary>Whether open lanes on one side lead to one that goes on.</summary>
    private bool HasWayOut(int lane, int side)
    {
        for (int other = lane + side; other >= 0 && other < Walled.Length && First.Lanes[other].IsOpen; other += side)
        {
            if (!Walled[other])
            {
                return true;
            }
        }

        return false;
    }
}

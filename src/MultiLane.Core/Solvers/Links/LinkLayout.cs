namespace MultiLane;

/// <summary>The segments that are in force at one time, and the diagram that they give each link.</summary>
internal sealed class LinkLayout
{
    public LinkLayout(LinkNetwork network, Segment[] segments, double queueSpeedFraction)
    {
        Segments = segments;
        SegmentOfLink =
        [
            .. network.Probes.Select(probe => Array.FindLastIndex(segments, segment => segment.From <= probe)),
        ];
        Diagrams = new FundamentalDiagram[network.LinkCount];
        for (int link = 0; link < Diagrams.Length; link++)
        {
            var segment = segments[SegmentOfLink[link]];
            bool isAsBefore = link > 0 && segment.Lanes.AsSpan().SequenceEqual(segments[SegmentOfLink[link - 1]].Lanes);
            Diagrams[link] = isAsBefore ? Diagrams[link - 1] : new(network.Model, segment, queueSpeedFraction);
        }

        LeastDischarge = segments.Min(segment => segment.Discharge);
        CanBreakDown = Array.Exists(segments, segment => segment.CanBreakDown);
    }

    public Segment[] Segments { get; }
    public int[] SegmentOfLink { get; }
    public FundamentalDiagram[] Diagrams { get; }

    /// <summary>What the tightest place passes behind a queue, in vehicles a second.</summary>
    public double LeastDischarge { get; }

    public bool CanBreakDown { get; }

    /// <summary>
    /// The segments that meet at a node, from that of the link before it to that of the link after it.
    /// </summary>
    public Segment[] SegmentsAt(int node)
    {
        int first = node == 0 ? 0 : SegmentOfLink[node - 1];
        int last = node == SegmentOfLink.Length ? Segments.Length - 1 : SegmentOfLink[node];
        return Segments[first..(last + 1)];
    }
}

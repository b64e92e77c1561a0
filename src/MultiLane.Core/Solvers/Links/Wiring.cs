namespace MultiLane;

/// <summary>The rules of a layout's nodes and detours, tied to the ledger of one solver.</summary>
internal sealed class Wiring
{
    public Wiring(LinkLayout layout, RoadModel model, Ledger ledger)
    {
        var nodes = Enumerable.Range(0, layout.Diagrams.Length + 1).Select(layout.SegmentsAt);
        Chains = [.. nodes.Select(segments => segments.Length > 1 ? new NodeChain(segments, ledger) : null)];
        EntryBreakdown = layout.Segments[0].HasWork ? Breakdown.At(layout.Segments[0], ledger) : null;
        Diversion = model.Road.Detours.Count == 0 ? null : new(model, ledger, layout.Segments);
        LinksOfSegment = new (int, int)[layout.Segments.Length];
        for (int link = layout.SegmentOfLink.Length - 1; link >= 0; link--)
        {
            ref var links = ref LinksOfSegment[layout.SegmentOfLink[link]];
            links = (link, Math.Max(links.End, link + 1));
        }
    }

    /// <summary>By node; null where the road does not change.</summary>
    public NodeChain?[] Chains { get; }

    /// <summary>The entry is no bottleneck by itself, but work that begins there is.</summary>
    public Breakdown? EntryBreakdown { get; }

    /// <summary>Null on a road without detours.</summary>
    public Diversion? Diversion { get; }

    /// <summary>The links [First, End) of each segment. One that is too short for a link has none.</summary>
    public (int First, int End)[] LinksOfSegment { get; }
}

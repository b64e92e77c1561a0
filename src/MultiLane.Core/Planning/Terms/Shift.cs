namespace MultiLane;

/// <summary>Work between two times, in seconds since the start of the run.</summary>
internal sealed record Shift(Work Work, double Start, double End)
{
    /// <summary>The pieces of one shift as a whole, with the figures of the piece that carries least.</summary>
    public static Shift Whole(IReadOnlyList<Shift> pieces) =>
        new(pieces.MinBy(piece => piece.Work.QueuedFlow)!.Work, pieces[0].Start, pieces[^1].End);
}

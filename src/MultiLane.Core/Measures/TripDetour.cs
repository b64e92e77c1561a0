namespace MultiLane;

/// <summary>
/// A detour on a probe trip's way: its face of the grid, its extra time, and the free-flow time of the road beyond.
/// </summary>
internal readonly record struct TripDetour(int Index, int Face, double ExtraTime, double RestOfTrip)
{
    /// <summary>The detours past a distance from the road's start, in order.</summary>
    public static TripDetour[] Beyond(Solver solver, double start)
    {
        var road = solver.Model.Road;
        double speed = solver.Model.Laws.Average(law => law.FreeSpeed);
        var detours = road
            .Detours.Select((detour, index) => (Index: index, Place: road.PlaceOf(detour), detour.ExtraTime))
            .Where(detour => detour.Place > start)
            .OrderBy(detour => detour.Place);
        return [.. detours.Select(detour => Create(detour.Index, detour.Place, detour.ExtraTime))];

        TripDetour Create(int index, double place, double extraTime)
        {
            int face = solver.Grid.FeatureFace(place);
            return new(index, face, extraTime, (road.Length - face * solver.Grid.CellLength) / speed);
        }
    }
}

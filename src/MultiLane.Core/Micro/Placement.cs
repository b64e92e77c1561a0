namespace MultiLane;

/// <summary>Turns a lane's density at the start into vehicles, with equal numbers of vehicles' worth of density between them.</summary>
internal static class Placement
{
    public static int[] Counts(RoadModel model, IReadOnlyList<int>? given)
    {
        var road = model.Road;
        double[] counts =
        [
            .. road.Lanes.Select(
                (lane, i) =>
                    given?[i]
                    ?? Math.Min(Math.Round(road.Density[i] * road.VehiclesPerDensity * road.Length), Room(model, i))
            ),
        ];
        double onOpenRoad = road.IsRing && road.OnRamps.Count == 0 ? 0 : model.Jam.Sum() * road.Length;
        Limits.Require(
            "TooManyVehicles",
            "vehicles",
            Math.Max(counts.Sum(), onOpenRoad),
            Limits.Vehicles,
            "Shorten the road, or use Invoke-MacroSimulation."
        );
        return [.. counts.Select(count => (int)count)];
    }

    public static void Fill(VehicleLane lane, RoadModel model, int count, int firstId)
    {
        var road = model.Road;
        var described = road.Lanes[lane.Index];
        var pieces = Occupied(road, described) is { Count: > 0 } occupied ? occupied : Everywhere(road, described);
        double each = pieces.Sum(piece => piece.Integral(piece.From, piece.To)) / count,
            before = 0;
        var vehicles = new Newcomer[count];
        for (int i = 0, at = 0; i < count && pieces.Count > 0; i++)
        {
            for (
                double held;
                at < pieces.Count - 1
                    && before + (held = pieces[at].Integral(pieces[at].From, pieces[at].To)) <= (i + 1e-9) * each;
                at++
            )
            {
                before += held;
            }

            var piece = pieces[at];
            double inside =
                (piece.To - piece.From) * Math.Clamp((i * each - before) / piece.Integral(piece.From, piece.To), 0, 1);
            vehicles[count - 1 - i] = new(piece.From - road.Start + inside, firstId + i, double.NegativeInfinity);
        }

        if (count > Room(model, lane.Index) || !Spread(vehicles, lane, road.Length))
        {
            throw InputException.Of(
                "VehiclesDoNotFit",
                $"-VehicleCount is {count} in lane {lane.Index + 1}, but so many do not fit: the lane holds {Room(model, lane.Index)}, each {lane.Spacing:G4} behind the next. Give fewer, or shorter vehicles."
            );
        }

        lane.Insert(vehicles);
    }

    private static double Room(RoadModel model, int lane) =>
        Math.Floor(
            Everywhere(model.Road, model.Road.Lanes[lane]).Sum(piece => piece.To - piece.From)
                * model.Jam[lane]
                * (1 + 1e-12)
        );

    /// <summary>An even density wherever the lane exists.</summary>
    private static List<DensityPiece> Everywhere(Road road, Lane lane) =>
        Occupied(road, lane with { Density = new([new(road.Start, road.End, [1], Smooth: false)]) });

    private static List<DensityPiece> Occupied(Road road, Lane lane) =>
        [.. road.InitialDensity(lane).Pieces().Where(piece => piece.Integral(piece.From, piece.To) > 0)];

    /// <summary>
    /// Rounding the count up can crowd a jam. This pushes vehicles, listed from the front, just far enough apart,
    /// first forward and then back from the road's end, past any stretch where the lane is absent.
    /// </summary>
    private static bool Spread(Newcomer[] vehicles, VehicleLane lane, double length)
    {
        double least = lane.Spacing * (1 - 1e-10),
            neighbour = double.NegativeInfinity;
        for (int i = vehicles.Length - 1; i >= 0; i--)
        {
            double position =
                vehicles[i].Position - neighbour < least ? neighbour + lane.Spacing : vehicles[i].Position;
            while (position < length && lane.ZoneAt(position) is { Rules.IsAbsent: true } gap)
            {
                position = gap.To;
            }

            vehicles[i] = vehicles[i] with { Position = neighbour = position };
        }

        neighbour = length;
        for (int i = 0; i < vehicles.Length; i++)
        {
            double position =
                neighbour - vehicles[i].Position < least ? neighbour - lane.Spacing : vehicles[i].Position;
            while (position >= 0 && lane.ZoneAt(position) is { Rules.IsAbsent: true } gap)
            {
                position = gap.From - 1e-6 * lane.Spacing;
            }

            if (position < -1e-7 * lane.Spacing)
            {
                return false;
            }

            vehicles[i] = vehicles[i] with { Position = neighbour = Math.Max(position, 0) };
        }

        return true;
    }
}

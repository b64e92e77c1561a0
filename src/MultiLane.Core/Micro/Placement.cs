namespace MultiLane;

/// <summary>Turns a lane's density at the start into vehicles, with equal numbers of vehicles' worth of density between them.</summary>
internal static class Placement
{
    public static int[] Counts(RoadModel model, IReadOnlyList<int>? given)
    {
        var road = model.Road;
        double[] counts = [.. road.Lanes.Select((lane, i) => given?[i] ?? Math.Min(Math.Round(road.Density[i] * road.VehiclesPerDensity * road.Length), Room(model, i)))];
        double onOpenRoad = road.IsRing && road.OnRamps.Count == 0 ? 0 : model.Jam.Sum() * road.Length;
        Limits.Require("TooManyVehicles", "vehicles", Math.Max(counts.Sum(), onOpenRoad), Limits.Vehicles, "Shorten the road, or use Invoke-MacroSimulation.");
        return [.. counts.Select(count => (int)count)];
    }

    public static void Fill(VehicleLane lane, RoadModel model, int count, int firstId)
    {
        var road = model.Road;
        var described = road.Lanes[lane.Index];
        var pieces = Occupied(road, described);
        if (pieces.Count == 0)
        {
            pieces = Occupied(road, described with { Density = new([new(road.Start, road.End, [1], Smooth: false)]) });
        }

        double each = pieces.Sum(piece => piece.Integral(piece.From, piece.To)) / count, before = 0;
        var vehicles = new Newcomer[count];
        for (int i = 0, at = 0; i < count && pieces.Count > 0; i++)
        {
            for (double held; at < pieces.Count - 1 && before + (held = pieces[at].Integral(pieces[at].From, pieces[at].To)) <= (i + 1e-9) * each; at++)
            {
                before += held;
            }

            var piece = pieces[at];
            double inside = (piece.To - piece.From) * Math.Clamp((i * each - before) / piece.Integral(piece.From, piece.To), 0, 1);
            vehicles[count - 1 - i] = new(piece.From - road.Start + inside, firstId + i, double.NegativeInfinity);
        }

        if (count > Room(model, lane.Index) || (count > 0 && pieces.Count == 0) || !Spread(vehicles, lane.Spacing, road) || vehicles.Any(vehicle => lane.ZoneAt(vehicle.Position).Rules.ClosedSince == double.NegativeInfinity))
        {
            throw InputException.Of("VehiclesDoNotFit", $"-VehicleCount is {count} in lane {lane.Index + 1}, but so many do not fit: the whole length holds {Room(model, lane.Index)}, each {lane.Spacing:G4} behind the next. Give fewer, or shorter vehicles.");
        }

        lane.Insert(vehicles);
    }

    private static double Room(RoadModel model, int lane) => Math.Floor(model.Road.Length * model.Jam[lane] * (1 + 1e-12));

    private static List<DensityPiece> Occupied(Road road, Lane lane) => [.. road.InitialDensity(lane).Pieces().Where(piece => piece.Integral(piece.From, piece.To) > 0)];

    /// <summary>Rounding the count up can crowd a jam; this pushes vehicles, listed from the front, just far enough apart.</summary>
    private static bool Spread(Newcomer[] vehicles, double spacing, Road road)
    {
        double least = spacing * (1 - 1e-10);
        for (int i = vehicles.Length - 2; i >= 0; i--)
        {
            if (vehicles[i].Position - vehicles[i + 1].Position < least)
            {
                vehicles[i] = vehicles[i] with { Position = vehicles[i + 1].Position + spacing };
            }
        }

        double leader = road.Length;
        for (int i = 0; i < vehicles.Length; i++)
        {
            if (leader - vehicles[i].Position < least)
            {
                vehicles[i] = vehicles[i] with { Position = Math.Max(leader - spacing, 0) };
            }

            if (leader - vehicles[i].Position < spacing * (1 - 1e-7))
            {
                return false;
            }

            leader = vehicles[i].Position;
        }

        return true;
    }
}

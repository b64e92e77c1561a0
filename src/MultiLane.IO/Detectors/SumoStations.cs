using System.Globalization;

namespace MultiLane.IO;

/// <summary>
/// Gathers SUMO's loops into stations. Loops that are defined side by side on an edge are one station. Without its
/// definition, a loop "name_2" is lane 2, from 0 at the right, of station "name".
/// </summary>
internal static class SumoStations
{
    /// <summary>
    /// The distance in metres within which loops are side by side. Loops that are placed by hand are never quite level.
    /// </summary>
    private const double SideBySideMetres = 25;

    /// <summary>
    /// The stem of netedit's default ids. It numbers its loops e1_0, e1_1 and so on as they are made, whatever their
    /// lanes.
    /// </summary>
    private const string NeteditName = "e1";

    public static void Gather(List<DetectorFile> all, Action<Warning> warn)
    {
        var files = all.FindAll(file => file.SumoDefinitions is not null);
        var loops = files.SelectMany(file => file.SumoDefinitions!).DistinctBy(loop => loop.Id).ToList();
        var stations = Named(SideBySide(loops));
        var places = stations
            .SelectMany(station => station.Value.Select(loop => (loop.Id, (station.Key, Split(loop.LaneId).Index))))
            .ToDictionary();
        files.ForEach(file => Rename(file, places, warn));
        if (files.Find(file => file.SumoDefinitions!.Count > 0) is { } definitions)
        {
            Place(stations, definitions, warn);
        }
    }

    private static List<List<SumoLoop>> SideBySide(List<SumoLoop> loops)
    {
        var stations = new List<List<SumoLoop>>();
        foreach (var edge in loops.GroupBy(loop => (Edge(loop), FromEnd: loop.Position < 0)))
        {
            List<SumoLoop>? station = null;
            foreach (var loop in edge.OrderBy(loop => loop.Position))
            {
                if (station is null || !Joins(loop, station))
                {
                    station = [];
                    stations.Add(station);
                }

                station.Add(loop);
            }
        }

        return stations;
    }

    private static bool Joins(SumoLoop loop, List<SumoLoop> station) =>
        loop.Position - station[0].Position <= SideBySideMetres
        && station.Count < Limits.Lanes
        && !station.Exists(other => other.LaneId == loop.LaneId);

    /// <summary>
    /// Names each station by the name that its loops share and no others have; else by its rightmost loop's id.
    /// </summary>
    private static Dictionary<string, List<SumoLoop>> Named(List<List<SumoLoop>> stations)
    {
        var loops = stations.SelectMany(station => station).ToList();
        var namesakes = loops.ToLookup(loop => Split(loop.Id).Name);
        var ids = loops.Select(loop => loop.Id).ToHashSet();
        return stations.ToDictionary(station =>
        {
            string id = station.MinBy(loop => Split(loop.LaneId).Index)!.Id;
            string name = Split(id).Name;
            bool isShared = station.TrueForAll(loop => Split(loop.Id).Name == name);
            bool isOwn = namesakes[name].Count() == station.Count && !ids.Contains(name);
            return isShared && isOwn ? name : id;
        });
    }

    private static void Rename(DetectorFile file, Dictionary<string, (string, int)> places, Action<Warning> warn)
    {
        var undefined = file.Readings.Select(reading => reading.Station).Distinct().Except(places.Keys).ToList();
        if (undefined.Count(id => Split(id).Name == NeteditName) > 1)
        {
            warn(DetectorWarnings.NeteditLoopNames(file.Source));
        }

        var byName = undefined.ToDictionary(id => id, Split);
        var readings = file.Readings.ToList();
        file.Readings.Clear();
        foreach (var reading in readings)
        {
            var (station, index) = places.TryGetValue(reading.Station, out var place) ? place : byName[reading.Station];
            if (index < Limits.Lanes)
            {
                file.Readings.Add(reading with { Station = station, Lane = index + 1 });
            }
            else
            {
                // A number that is too high for a lane is part of the name.
                file.Readings.Add(reading);
            }
        }
    }

    private static void Place(Dictionary<string, List<SumoLoop>> stations, DetectorFile file, Action<Warning> warn)
    {
        int edges = stations.Values.DistinctBy(station => Edge(station[0])).Count();
        if (edges > 1)
        {
            warn(DetectorWarnings.LoopsOnSeveralEdges(file.Source, edges));
            return;
        }

        foreach (var (name, loops) in stations.Where(station => station.Value[0].Position >= 0))
        {
            file.Positions[name] = loops[0].Position;
        }

        if (file.Positions.Count < stations.Count)
        {
            warn(DetectorWarnings.LoopsPlacedFromLaneEnd(file.Source, stations.Count - file.Positions.Count));
        }
    }

    private static string Edge(SumoLoop loop) => Split(loop.LaneId).Name;

    private static (string Name, int Index) Split(string id)
    {
        int mark = id.LastIndexOf('_');
        var digits = id.AsSpan(mark + 1);
        return mark > 0 && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int index)
            ? (id[..mark], index)
            : (id, 0);
    }
}

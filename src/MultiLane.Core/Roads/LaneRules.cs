namespace MultiLane;

/// <summary>What closures and speed limits make of one lane at one place, in the solvers' units. Infinity means open, or no capacity.</summary>
internal readonly record struct LaneRules(double ClosedSince, double Speed, double Capacity)
{
    public bool IsOpen => double.IsPositiveInfinity(ClosedSince);
    public bool IsAbsent => double.IsNegativeInfinity(ClosedSince);

    /// <summary>Where features overlap, the lowest speed and capacity hold.</summary>
    public static LaneRules Under(IEnumerable<RoadStretch> features, RoadModel model, int lane)
    {
        var rules = new LaneRules(double.PositiveInfinity, model.Laws[lane].FreeSpeed, double.PositiveInfinity);
        foreach (var feature in features)
        {
            bool applies = feature.Lane.Contains(lane + 1);
            rules = feature switch
            {
                SpeedLimit limit when applies => rules with
                {
                    Speed = Math.Min(rules.Speed, limit.Speed / model.Road.Units.Hour),
                },
                LaneClosure closure when applies => rules with
                {
                    ClosedSince = Math.Min(
                        rules.ClosedSince,
                        closure.IsAbsent ? double.NegativeInfinity : closure.StartTime ?? 0
                    ),
                },
                LaneClosure { Capacity: { } flow } when flow < model.Road.Lanes[lane].Capacity => rules with
                {
                    Capacity = Math.Min(rules.Capacity, model.VehicleRate(flow)),
                },
                _ => rules,
            };
        }

        return rules;
    }
}

namespace MultiLane;

/// <summary>
/// Keeps traffic from counting as queued just after a speed limit is lifted. Traffic that was dense only because of the
/// limit speeds up from the front, which takes the limit's length over the wave speed; until then the limit's queue
/// speed holds.
/// </summary>
internal sealed unsafe class LiftedLimits(Solver solver)
{
    private readonly Road road = solver.Model.Road;
    private readonly SpeedLimit[] limits = [.. solver.Model.Road.SpeedLimits];
    private readonly double waveSpeed = solver.Model.Laws.Min(law => law.WaveSpeed(1));
    private readonly Dictionary<(int Lane, double Speed), QueueWeight> weights = [];

    /// <summary>Lowers the queue weights in a surveyed block of cells, where a limit has just been lifted.</summary>
    public void Correct(int first, int count, CrossSections block)
    {
        foreach (var limit in limits)
        {
            if (!Lingers(limit))
            {
                continue;
            }

            var (from, to) = CellsOf(limit);
            for (int cell = Math.Max(from, first); cell < Math.Min(to, first + count); cell++)
            {
                bool movesInQueue = block.Queued[cell - first] > 0 && block.Flow[cell - first] > 0;
                if (movesInQueue)
                {
                    block.Queued[cell - first] = Math.Min(block.Queued[cell - first], WeightAt(cell));
                }
            }
        }
    }

    private bool Lingers(SpeedLimit limit)
    {
        double thinningTime = Math.Abs(limit.To - limit.From) / waveSpeed;
        return limit.EndTime is > 0 and var end && solver.Time >= end && solver.Time < end + thinningTime;
    }

    /// <summary>The cells [First, End) that the limit touches.</summary>
    private (int First, int End) CellsOf(SpeedLimit limit)
    {
        double cellLength = solver.Grid.CellLength;
        return ((int)(road.Along(limit.From) / cellLength), (int)Math.Ceiling(road.Along(limit.To) / cellLength));
    }

    /// <summary>
    /// The queue weight of a cell's most queued lane, each judged by the lowest limit that holds or lingers in it.
    /// </summary>
    private double WeightAt(int cell)
    {
        Span<double> density = stackalloc double[1];
        Span<double> speed = stackalloc double[1];
        double weight = 0;
        for (int lane = 0; lane < road.LaneCount; lane++)
        {
            solver.ReadCells(lane, cell, density, speed);
            weight = Math.Max(weight, WeightUnder(lane, LowestLimit(lane, cell)).OfSpeed(speed[0]));
        }

        return weight;
    }

    /// <summary>
    /// The lowest speed limit that holds or lingers in a lane's cell, in the solvers' units; infinite if none does.
    /// </summary>
    private double LowestLimit(int lane, int cell)
    {
        double lowest = double.PositiveInfinity;
        foreach (var limit in limits)
        {
            var (first, end) = CellsOf(limit);
            bool holds = limit.IsActiveAt(solver.Time) || Lingers(limit);
            if (holds && first <= cell && cell < end && limit.Lane.Contains(lane + 1))
            {
                lowest = Math.Min(lowest, limit.Speed / road.Units.Hour);
            }
        }

        return lowest;
    }

    private QueueWeight WeightUnder(int lane, double speed)
    {
        if (!weights.TryGetValue((lane, speed), out var weight))
        {
            var law = solver.Model.Laws[lane].Limited(speed, LaneRules.Uncapped);
            weight = QueueWeight.For(law, solver.Settings.QueueSpeedFraction);
            weights.Add((lane, speed), weight);
        }

        return weight;
    }
}

namespace MultiLane;

/// <summary>
/// Makes sure that a run of a chart or a schedule keeps the limits too. A run's cells measure a little differently from
/// the link model, so the search leaves room for that, and what comes near a limit is then run lane by lane.
/// </summary>
internal static class CellCheck
{
    /// <summary>The spells of queueing that are nearest to a limit are run first, for this many hours in all.</summary>
    private const double HoursInBatch = 24;

    /// <summary>A figure below this share of its limit is not worth a run.</summary>
    private const double NearShare = 0.5;

    /// <summary>What a run may add to a figure: this share of it, and what belongs to so many cells.</summary>
    private const double ShareOfError = 0.005;
    private const double CellsOfError = 0.5;
    private const double MostCellsOfError = 1.5;

    /// <summary>
    /// A queue takes about this long to fill a cell that is 100 m long, and its vehicles to cross one.
    /// </summary>
    private const double MinutesToFillCell = 2;
    private const double MinutesToCrossCell = 0.15;

    extension(Project project)
    {
        /// <summary>Whether the limits hold with room for the cells' error.</summary>
        public bool AcceptsWithRoom(Impact impact) => project.Terms.Accepts(project.WithError(impact, CellsOfError));

        /// <summary>The same with room for all of that error, for a queue that no run on the cells will check.</summary>
        public bool AcceptsUnchecked(Impact impact) =>
            project.Terms.Accepts(project.WithError(impact, MostCellsOfError));

        /// <summary>The highest share of a limit that a figure of the link model reaches; 0 if none is near.</summary>
        public double Nearness(Impact impact)
        {
            var terms = project.Terms;
            // The road's own queues count here, since the cells may find that the work lengthens them.
            var worst = impact.Worst;
            double queue = Math.Max(worst.MaxQueueLength, worst.MaxRampQueueLength ?? 0);
            double nearness = Math.Max(
                Math.Max(ShareOf(queue, terms.MaxQueueLength), ShareOf(worst.MaxDelayMinutes, terms.MaxDelayMinutes)),
                Math.Max(
                    ShareOf(worst.MaxQueueDuration ?? 0, terms.MaxQueueDuration),
                    ShareOf(impact.DivertedFlow, terms.MaxDiverted)
                )
            );
            return impact.IsOfLinks && terms.Accepts(impact) && nearness >= NearShare ? nearness : 0;
        }

        private Impact WithError(Impact impact, double cellsOfError)
        {
            var judged = impact.Judged;
            if (!impact.IsOfLinks || judged is { MaxQueueLength: 0, MaxDelayMinutes: 0, MaxQueueDuration: 0 })
            {
                return impact;
            }

            var units = project.Road.Units;
            double cell = cellsOfError * project.Settings.CellLength;
            double cells = cell / units.FromMetres(100);
            return impact with
            {
                Judged = judged with
                {
                    MaxQueueLength = Raised(judged.MaxQueueLength, cell),
                    MaxDelayMinutes = Raised(judged.MaxDelayMinutes, cells * MinutesToCrossCell),
                    MaxQueueDuration = Raised(judged.MaxQueueDuration ?? 0, cells * MinutesToFillCell * units.Minute),
                },
                LooserZoneQueue = Raised(impact.LooserZoneQueue, cell),
                DivertedFlow = Raised(impact.DivertedFlow, 0),
            };
        }
    }

    /// <summary>
    /// Checks spells in batches, the nearest to a limit first, until a batch has no failure. The function runs a batch,
    /// and says whether all of it held.
    /// </summary>
    public static void InBatches<T>(IEnumerable<T> nearestFirst, Func<T, double> hoursOf, Func<List<T>, bool> holds)
    {
        List<T> batch = [];
        foreach (var spell in nearestFirst)
        {
            batch.Add(spell);
            if (batch.Sum(hoursOf) >= HoursInBatch)
            {
                if (holds(batch))
                {
                    return;
                }

                batch = [];
            }
        }

        _ = holds(batch);
    }

    private static double Raised(double figure, double more) => figure > 0 ? figure * (1 + ShareOfError) + more : 0;

    private static double ShareOf(double figure, double? limit) => figure > 0 && limit is { } most ? figure / most : 0;
}

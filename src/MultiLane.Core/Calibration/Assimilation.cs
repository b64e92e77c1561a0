namespace MultiLane;

/// <summary>
/// Corrects a replay with the end stations alone. Their measurements are carried inward along the law's waves: downstream
/// at free speed, upstream at the backward wave in a queue. To that is added what the model knows beyond the same
/// carrying of its own ends, as far as it deserves trust. At full trust this is the model plus its carried residuals.
/// </summary>
internal static class Assimilation
{
    /// <summary>Shares of the free speed: over which a state turns from free to queued, and by which a detector's speed scatters.</summary>
    private const double Transition = 0.15,
        DetectorNoise = 0.05;

    public static Trace Correct(LaneLaw law, Corridor corridor, int station, Trace[] measuredEnds, Trace[] modelled)
    {
        double hour = corridor.Units.Hour,
            freeSpeed = law.FreeSpeed * hour,
            backwardWave = law.WaveSpeed((1 + law.CriticalDensity) / 2);
        double fromEntry = corridor.Stations[station].Distance,
            toExit = corridor.Length - fromEntry,
            weight = fromEntry / corridor.Length;
        double trust = Trust(measuredEnds, modelled, freeSpeed);
        var corrected = Trace.Unknown(modelled[0].Length);
        for (int slot = 0; slot < corrected.Length; slot++)
        {
            double slowest = Math.Min(
                Along(measuredEnds[0].Speed, measuredEnds[1].Speed, law.FreeSpeed),
                Along(measuredEnds[0].Speed, measuredEnds[1].Speed, -backwardWave)
            );
            double queued = (1 + Math.Tanh((Replay.QueuedBelow - slowest / freeSpeed) / Transition)) / 2;
            corrected.Speed[slot] = Math.Max(Estimate(trace => trace.Speed), 0.01 * freeSpeed);
            corrected.Flow[slot] = Math.Max(Estimate(trace => trace.Flow), 0);

            double Estimate(Func<Trace, double[]> series) =>
                Carried(series(measuredEnds[0]), series(measuredEnds[1]))
                + trust * (series(modelled[station])[slot] - Carried(series(modelled[0]), series(modelled[^1])));

            double Carried(double[] entry, double[] exit) =>
                queued * Along(entry, exit, -backwardWave) + (1 - queued) * Along(entry, exit, law.FreeSpeed);

            double Along(double[] entry, double[] exit, double wave) =>
                (1 - weight) * Trace.At(entry, slot - fromEntry / wave / corridor.Slot)
                + weight * Trace.At(exit, slot + toExit / wave / corridor.Slot);
        }

        return corrected;
    }

    /// <summary>As a Kalman gain weighs them: the detectors' variance against that and the model's misfit at the two ends.</summary>
    private static double Trust(Trace[] measuredEnds, Trace[] modelled, double freeSpeed)
    {
        double misfit = measuredEnds
            .Zip([modelled[0], modelled[^1]])
            .Average(end =>
                end.First.Speed.Zip(end.Second.Speed, (measured, model) => Math.Pow(measured - model, 2)).Average()
            );
        return 1 / (1 + misfit / Math.Pow(DetectorNoise * freeSpeed, 2));
    }
}

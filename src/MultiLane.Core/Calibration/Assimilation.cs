namespace MultiLane;

/// <summary>
/// Data assimilation: corrects a replay with the end stations alone. Their measurements are carried inward along the
/// law's waves: downstream at free speed, upstream at the backward wave in a queue, as in the adaptive smoothing of
/// Treiber and Helbing (2002, Cooperative Transportation Dynamics 1). To that is added what the model knows beyond the
/// same carrying of its own ends: estimate = carried(measured ends) + gain·(model − carried(model's ends)).
/// </summary>
internal sealed class Assimilation
{
    /// <summary>The share of the free speed over which a state turns from free to queued.</summary>
    private const double Transition = 0.15;

    /// <summary>The share of the free speed by which a detector's speed scatters.</summary>
    private const double DetectorNoise = 0.05;

    private const double SlowestShare = 0.01;

    private readonly Corridor corridor;
    private readonly double fromEntry;
    private readonly double forwardWave;
    private readonly double backwardWave;

    private Assimilation(LaneLaw law, Corridor corridor, int station)
    {
        this.corridor = corridor;
        fromEntry = corridor.Stations[station].Distance;
        forwardWave = law.FreeSpeed;
        backwardWave = -law.WaveSpeed((1 + law.CriticalDensity) / 2);
    }

    /// <summary>The free speed in the road's units, as traces have it.</summary>
    private double FreeSpeed => forwardWave * corridor.Units.Hour;

    public static Trace Correct(LaneLaw law, Corridor corridor, int station, Trace[] measuredEnds, Trace[] modelled) =>
        new Assimilation(law, corridor, station).Correct(measuredEnds, modelled[station], [modelled[0], modelled[^1]]);

    private static double MeanSquaredError(Trace measured, Trace model) =>
        measured.Speed.Zip(model.Speed, (seen, predicted) => Math.Pow(seen - predicted, 2)).Average();

    private Trace Correct(Trace[] measuredEnds, Trace model, Trace[] modelEnds)
    {
        double gain = KalmanGain(measuredEnds, modelEnds);
        var corrected = Trace.Unknown(model.Length);
        for (int slot = 0; slot < corrected.Length; slot++)
        {
            corrected.Speed[slot] = Math.Max(Estimate(trace => trace.Speed, slot), SlowestShare * FreeSpeed);
            corrected.Flow[slot] = Math.Max(Estimate(trace => trace.Flow, slot), 0);
        }

        return corrected;

        double Estimate(Func<Trace, double[]> series, int slot)
        {
            double queued = QueuedWeight(measuredEnds, slot);
            double measured = Carried(series(measuredEnds[0]), series(measuredEnds[1]), slot, queued);
            double modelled = Carried(series(modelEnds[0]), series(modelEnds[1]), slot, queued);
            return measured + gain * (series(model)[slot] - modelled);
        }
    }

    /// <summary>
    /// A Kalman gain, σ²/(σ² + misfit), of the detectors' variance and the model's misfit at the two ends.
    /// </summary>
    private double KalmanGain(Trace[] measuredEnds, Trace[] modelEnds)
    {
        double misfit = measuredEnds.Zip(modelEnds, MeanSquaredError).Average();
        return 1 / (1 + misfit / Math.Pow(DetectorNoise * FreeSpeed, 2));
    }

    /// <summary>
    /// The weight of the congested state, w = ½(1 + tanh((v_queued − v)/Δv)), with v the lower of the speeds that the
    /// two waves bring.
    /// </summary>
    private double QueuedWeight(Trace[] ends, int slot)
    {
        double ifFree = Along(ends[0].Speed, ends[1].Speed, slot, forwardWave);
        double ifQueued = Along(ends[0].Speed, ends[1].Speed, slot, backwardWave);
        return (1 + Math.Tanh((Replay.QueuedBelow - Math.Min(ifFree, ifQueued) / FreeSpeed) / Transition)) / 2;
    }

    private double Carried(double[] entry, double[] exit, int slot, double queued) =>
        queued * Along(entry, exit, slot, backwardWave) + (1 - queued) * Along(entry, exit, slot, forwardWave);

    /// <summary>Interpolates between the two ends, each read when a wave through the station passes it.</summary>
    private double Along(double[] entry, double[] exit, int slot, double wave)
    {
        double toExit = corridor.Length - fromEntry;
        double weight = fromEntry / corridor.Length;
        double atEntry = Trace.At(entry, slot - fromEntry / wave / corridor.Slot);
        double atExit = Trace.At(exit, slot + toExit / wave / corridor.Slot);
        return (1 - weight) * atEntry + weight * atExit;
    }
}

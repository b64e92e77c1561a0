namespace MultiLane;

/// <summary>Integrates dx/dt = V(headway) for one lane over one step.</summary>
internal abstract class MotionKernel
{
    public static MotionKernel Create(Type pack, VehicleLane lane, Road road) =>
        Packs.Specialise<MotionKernel>(
            typeof(MotionKernel<,>),
            [pack, lane.Law.Boxed.GetType()],
            lane.Law.Boxed,
            lane,
            road
        );

    public abstract void Move(double step);
}

/// <summary>
/// Butcher's fifth-order Runge-Kutta method, whose weights are not negative, so nobody backs up. A vehicle depends on
/// one more leader with each stage, so the lane is taken in cache-sized batches, each with a few vehicles of the next.
/// </summary>
internal sealed unsafe class MotionKernel<T, TLaw>(TLaw formula, VehicleLane lane, Road road) : MotionKernel
    where T : struct, ISimd<T>
    where TLaw : struct, ISpeedLaw
{
    private const int Stages = 6,
        Batch = 256,
        Overlap = Packs.MaxWidth;
    private const int Start = Stages,
        Stop = Stages + 1,
        SpeedCap = Stages + 2,
        PerGap = Stages + 3,
        Trial = Stages + 4;

    /// <summary>Row m weighs the slopes for the positions after stage m; the last row gives the step's result.</summary>
    private static readonly double[] Tableau =
    [
        1.0 / 4,
        0,
        0,
        0,
        0,
        0,
        1.0 / 8,
        1.0 / 8,
        0,
        0,
        0,
        0,
        0,
        -1.0 / 2,
        1,
        0,
        0,
        0,
        3.0 / 16,
        0,
        0,
        9.0 / 16,
        0,
        0,
        -3.0 / 7,
        2.0 / 7,
        12.0 / 7,
        -12.0 / 7,
        8.0 / 7,
        0,
        7.0 / 90,
        0,
        32.0 / 90,
        12.0 / 90,
        32.0 / 90,
        7.0 / 90,
    ];

    /// <summary>The slopes of each stage, then the rows named above, the last twice.</summary>
    private readonly AlignedRows rows = new(Trial + 2, Batch + 2 * Overlap);

    [MethodImpl(Hot)]
    public override void Move(double step)
    {
        Span<double> positions = lane.Positions,
            previous = lane.Previous;
        positions.CopyTo(previous);
        double beyond = lane.Beyond;
        for (int first = 0; first < positions.Length; first += Batch)
        {
            int count = Math.Min(Batch, positions.Length - first);
            Gather(first, count + Overlap, beyond);
            Integrate(count + Stages, step);
            new Span<double>(rows[Trial + 1], count).CopyTo(positions[first..]);
        }

        KeepApart(positions, previous);
    }

    /// <summary>Past the first vehicle come the rearmost again on a ring, and evenly spaced stand-ins on an open road.</summary>
    [MethodImpl(Hot)]
    private void Gather(int first, int count, double beyond)
    {
        var previous = lane.Previous;
        int real = Math.Min(count, previous.Length - first);
        double* start = rows[Start],
            stop = rows[Stop];
        previous.Slice(first, real).CopyTo(new(start, real));
        for (int i = 0, end; i < real; i = end)
        {
            var zone = lane.ZoneAt(start[i]);
            end = start[real - 1] < zone.To ? real : i + 1;
            while (end < real && start[end] < zone.To)
            {
                end++;
            }

            Fill(i, end - i, zone, 0);
        }

        for (int i = real, ghost = 0, laps = 1; i < count; i++, ghost++)
        {
            (ghost, laps) = road.IsRing && ghost == previous.Length ? (0, laps + 1) : (ghost, laps);
            start[i] = road.IsRing ? previous[ghost] + laps * road.Length : beyond + ghost * (beyond - previous[^1]);
            Fill(
                i,
                1,
                road.IsRing ? lane.ZoneAt(previous[ghost]) : lane.Zones[^1],
                road.IsRing ? laps * road.Length : double.PositiveInfinity
            );
        }

        foreach (var (vehicle, position) in lane.Yields)
        {
            for (
                int i = vehicle - first, laps = 0;
                i < count && (laps == 0 || road.IsRing);
                i += previous.Length, laps++
            )
            {
                if (i >= 0)
                {
                    stop[i] = Math.Min(stop[i], position + laps * road.Length);
                }
            }
        }
    }

    [MethodImpl(Inline)]
    private void Fill(int first, int count, Zone zone, double shift)
    {
        new Span<double>(rows[Stop] + first, count).Fill(zone.Wall + shift);
        new Span<double>(rows[SpeedCap] + first, count).Fill(zone.Rules.Speed);
        new Span<double>(rows[PerGap] + first, count).Fill(zone.SpeedPerGap);
    }

    [MethodImpl(Hot)]
    private void Integrate(int count, double step)
    {
        TLaw law = formula;
        T spacing = T.All(lane.Spacing),
            perSpacing = T.All(1 / lane.Spacing),
            dt = T.All(step);
        double* start = rows[Start],
            stop = rows[Stop],
            speedCap = rows[SpeedCap],
            perGap = rows[PerGap],
            slopes = rows[0],
            now = start;
        long stride = rows[1] - rows[0];
        fixed (double* tableau = Tableau)
        {
            for (int stage = 0; stage < Stages; stage++)
            {
                double* next = rows[Trial + (stage & 1)],
                    weights = tableau + stage * Stages;
                for (nint i = 0; i < count; i += T.Width)
                {
                    // V(h) = f(s/h)·h/s, which takes one division for every law.
                    T headway = T.Max(T.Min(T.Load(now + i + 1), T.Load(stop + i)) - T.Load(now + i), spacing);
                    T speed = T.Min(
                        law.Flow(spacing / headway) * perSpacing * headway,
                        T.Min(T.Load(perGap + i) * (headway - spacing), T.Load(speedCap + i))
                    );
                    T.Store(slopes + stage * stride + i, speed);
                    T sum = T.All(weights[stage]) * speed;
                    for (int earlier = 0; earlier < stage; earlier++)
                    {
                        sum = T.MulAdd(T.All(weights[earlier]), T.Load(slopes + earlier * stride + i), sum);
                    }

                    T from = T.Load(start + i),
                        to = T.MulAdd(dt, sum, from);
                    T.Store(next + i, stage < Stages - 1 ? to : T.Max(from, T.Min(to, T.Load(stop + i) - spacing)));
                }

                now = next;
            }
        }
    }

    /// <summary>The equations keep headways at s or more; this takes back what the method's error would not.</summary>
    [MethodImpl(Hot)]
    private void KeepApart(Span<double> positions, Span<double> previous)
    {
        double spacing = lane.Spacing,
            least = spacing * (1 - 1e-13);
        for (bool again = positions.Length > 0; again; )
        {
            double leader = road.IsRing ? positions[0] + road.Length : double.PositiveInfinity,
                rearmost = positions[0];
            for (int i = positions.Length - 1; i >= 0; i--)
            {
                if (leader - positions[i] < least)
                {
                    positions[i] = Fast.Max(previous[i], Fast.Min(positions[i], leader - spacing));
                }

                leader = positions[i];
            }

            again =
                road.IsRing
                && positions[0] < rearmost
                && positions[0] + road.Length - positions[^1] < spacing * (1 - 1e-10);
        }
    }
}

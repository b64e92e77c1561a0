namespace MultiLane.Tests;

/// <summary>
/// The scheme on a ring with one jam density, written as the equations read, and sharing no code with the kernels.
/// </summary>
internal sealed class ScalarReference(Road road, FluxScheme flux)
{
    private const double Mu = 0.5;

    public void Step(double[][] rho, double dt)
    {
        int n = rho[0].Length;
        double dx = road.Length / n;
        for (int j = 0; j < rho.Length; j++)
        {
            double[] old = [.. rho[j]];
            for (int i = 0; i < n; i++)
            {
                rho[j][i] =
                    old[i] - dt / dx * (Flux(j, old[i], old[(i + 1) % n]) - Flux(j, old[(i + n - 1) % n], old[i]));
            }
        }

        for (int j = 0; j + 1 < rho.Length; j++)
        {
            for (int i = 0; i < n; i++)
            {
                bool leftIsBetter = Incentive(j + 1, rho[j + 1][i]) > Incentive(j, rho[j][i]);
                int h = leftIsBetter ? j : j + 1;
                int k = leftIsBetter ? j + 1 : j;
                double moved = Moved(h, k, rho[h][i], rho[k][i], dt);
                rho[h][i] -= moved;
                rho[k][i] += moved;
            }
        }
    }

    private double Moved(int h, int k, double from, double into, double dt)
    {
        bool paper = road.LaneChangeModel == LaneChangeModel.Paper;
        double gain = Incentive(k, into) - Incentive(h, from);
        double full = paper ? Mu : 1;
        if (gain <= 1e-15 || into >= full)
        {
            return 0;
        }

        double seeded = Math.Max(into, (road.VehicleLength + road.SafetyDistance) / road.Length);
        double lambda = road.Lambda ?? 1 - from;
        double rate = paper ? (1 - 2 * into) * (1 / (lambda + (1 - 2 * lambda) * seeded) - 1) * seeded : gain * from;

        // Bisection for the amount that makes the speeds equal, if that is the least of the limits.
        double low = 0;
        double high = Math.Min(road.LaneChangeRate * dt * rate, Math.Min(from, full - into));
        for (int i = 0; i < 60; i++)
        {
            double middle = (low + high) / 2;
            if (Incentive(k, into + middle) > Incentive(h, from - middle))
            {
                low = middle;
            }
            else
            {
                high = middle;
            }
        }

        return high;
    }

    private double Flux(int j, double l, double r) =>
        flux == FluxScheme.Godunov
            ? Math.Min(Flow(j, Math.Min(l, Critical(j))), Flow(j, Math.Max(r, Critical(j))))
            : (Flow(j, l) + Flow(j, r) - Math.Max(Wave(j, l), Wave(j, r)) * (r - l)) / 2;

    private double Incentive(int j, double rho) =>
        Speed(j, rho) / (road.Incentive == MultiLane.Incentive.Speed ? road.MaxSpeed.Max() : road.MaxSpeed[j]);

    private double Flow(int j, double rho) => rho * Speed(j, rho);

    private double Speed(int j, double rho) =>
        road.Lanes[j].SpeedLaw switch
        {
            SpeedLaw.Triangular when rho <= Critical(j) => road.MaxSpeed[j],
            _ when road.Lanes[j].SpeedLaw == SpeedLaw.Linear || rho <= Critical(j) => road.MaxSpeed[j] * (1 - rho),
            _ => Backward(j) * (1 / rho - 1),
        };

    private double Wave(int j, double rho) =>
        road.Lanes[j].SpeedLaw switch
        {
            SpeedLaw.Triangular when rho <= Critical(j) => road.MaxSpeed[j],
            _ when road.Lanes[j].SpeedLaw == SpeedLaw.Linear || rho <= Critical(j) => road.MaxSpeed[j]
                * Math.Abs(1 - 2 * rho),
            _ => Backward(j),
        };

    private double Backward(int j) => road.Lanes[j].Capacity / (1 - Critical(j));

    private double Critical(int j) =>
        road.Lanes[j].SpeedLaw switch
        {
            SpeedLaw.Linear => 0.5,
            SpeedLaw.Triangular => road.Lanes[j].Capacity / road.MaxSpeed[j],
            _ => 0.5 - Math.Sqrt(0.25 - road.Lanes[j].Capacity / road.MaxSpeed[j]),
        };
}

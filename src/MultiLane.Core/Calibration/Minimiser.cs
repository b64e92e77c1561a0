using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace MultiLane;

internal static class Minimiser
{
    /// <summary>
    /// The simplex method of Nelder and Mead (1965), which needs no gradient: a speed law has a corner. If it runs out
    /// of iterations, the best point so far stands.
    /// </summary>
    public static double[] Minimise(
        Func<double[], double> cost,
        double[] start,
        double step,
        double tolerance,
        int iterations
    )
    {
        double[] bestPoint = start;
        double leastCost = cost(start);
        var objective = ObjectiveFunction.Value(vector =>
        {
            double[] point = [.. vector];
            double value = cost(point);
            if (value < leastCost)
            {
                bestPoint = point;
                leastCost = value;
            }

            return value;
        });
        try
        {
            NelderMeadSimplex.Minimum(
                objective,
                CreateVector.DenseOfArray(start),
                CreateVector.Dense(start.Length, step),
                tolerance,
                iterations
            );
        }
        catch (MaximumIterationsException)
        {
            return bestPoint;
        }

        return bestPoint;
    }
}

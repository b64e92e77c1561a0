using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace MultiLane;

/// <summary>Minimises a function of several parameters without derivatives.</summary>
internal static class Minimiser
{
    /// <summary>
    /// The best point that the simplex method of Nelder and Mead (1965, Computer Journal 7) finds within the
    /// iterations. It needs no gradient, which a speed law lacks at its corner.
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

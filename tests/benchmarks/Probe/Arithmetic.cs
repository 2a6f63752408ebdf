using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Probe;

internal sealed class Arithmetic : ILaneFactory<double>
{
    private const int Rounds = 20_000_000, Strands = 10, Alphas = 10_000, Batches = 4000;

    /// <summary>
    /// The floating-point operations in a point of the benchmark's fine grid, from running the real kernels on counting lanes.
    /// </summary>
    public static double OperationsPerPoint()
    {
        var model = Model.Load("stepped-unsymmetric");
        ILaneFactory<Evaluator> calculation = new Calculation(
            model, model.Parameters, new Dictionary<Parameter, double>(), model.Outputs);
        Evaluator evaluator = calculation.Create<Counting>();
        for (int batch = 0; batch < Batches; batch++)
        {
            for (int point = 0; point < BatchArray.Length; point++)
            {
                (int row, int column) = Math.DivRem((batch * BatchArray.Length) + point, Alphas);
                (evaluator.Inputs[0][point], evaluator.Inputs[1][point]) = (1 + row, column / (Alphas - 1.0));
            }

            evaluator.Evaluate(BatchArray.Length, CancellationToken.None);
        }

        return Counting.Operations / ((double)Batches * BatchArray.Length);
    }

    /// <summary>What one core reaches on independent fused multiply-adds and nothing else.</summary>
    public static double PeakOperationsPerSecond() => Enumerable.Range(0, 7).Max(_ => LaneWidths.Chosen.Create(new Arithmetic()));

    public double Create<T>()
        where T : unmanaged, ILanes<T>
    {
        long start = Stopwatch.GetTimestamp();
        MultiplyAndAdd<T>(0.5);
        return 2.0 * Strands * Rounds * T.Count / Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    [MethodImpl(Jit.Kernel)]
    private static T MultiplyAndAdd<T>(double factor)
        where T : unmanaged, ILanes<T>
    {
        T m = factor, a = m, b = a + m, c = b + m, d = c + m, e = d + m, f = e + m, g = f + m, h = g + m, i = h + m, j = i + m;
        for (int round = 0; round < Rounds; round++)
        {
            a = T.Fma(a, m, m);
            b = T.Fma(b, m, m);
            c = T.Fma(c, m, m);
            d = T.Fma(d, m, m);
            e = T.Fma(e, m, m);
            f = T.Fma(f, m, m);
            g = T.Fma(g, m, m);
            h = T.Fma(h, m, m);
            i = T.Fma(i, m, m);
            j = T.Fma(j, m, m);
        }

        return a + b + c + d + e + f + g + h + i + j;
    }
}

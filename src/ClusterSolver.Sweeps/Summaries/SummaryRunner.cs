using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Summaries;

/// <summary>
/// Reduces a job to statistics. It keeps eight running totals whatever the vector width, so every width adds alike.
/// </summary>
internal sealed class SummaryRunner<T>(Grid grid, Evaluator evaluator) : IJobRunner
    where T : unmanaged, ILanes<T>
{
    private const int Accumulators = 8;

    private readonly TroubleCounter troubles = new();

    // For each output, the accumulators of: count, sum, min, where, max, where, and the latest batch's sum.
    private readonly BatchArray[] totals = BatchArray.Many(evaluator.Outputs.Length);

    private static ReadOnlySpan<double> Offsets => [0, 1, 2, 3, 4, 5, 6, 7];

    [MethodImpl(Jit.Kernel)]
    public void Run(JobRange range, Span<byte> payload, CancellationToken cancellation)
    {
        troubles.Clear();
        foreach (BatchArray total in totals)
        {
            total.Values.Clear();
            total.Values.Slice(2 * Accumulators, Accumulators).Fill(double.PositiveInfinity);
            total.Values.Slice(4 * Accumulators, Accumulators).Fill(double.NegativeInfinity);
        }

        for (long first = range.First; first < range.Beyond; first += BatchArray.Length)
        {
            int points = (int)Math.Min(BatchArray.Length, range.Beyond - first);
            grid.Fill(first, points, evaluator.Inputs);
            evaluator.Evaluate(points, cancellation);
            troubles.Add(evaluator, first, points);
            for (int i = 0; i < totals.Length; i++)
            {
                if (points < BatchArray.Length || !AddIfWithin(evaluator.Outputs[i], totals[i]))
                {
                    Add(evaluator.Outputs[i], totals[i], first, points);
                }
            }
        }

        troubles.Write(payload);
        Span<Statistics> results = MemoryMarshal.Cast<byte, Statistics>(payload[TroubleCounter.PayloadSize..]);
        for (int i = 0; i < totals.Length; i++)
        {
            results[i] = Statistics.None;
            for (int accumulator = 0; accumulator < Accumulators; accumulator++)
            {
                Span<double> t = totals[i].Values[accumulator..];
                results[i] = results[i]
                    .With(new(t[0], t[Accumulators], 0, t[2 * Accumulators], t[3 * Accumulators], t[4 * Accumulators],
                        t[5 * Accumulators]));
            }
        }
    }

    /// <summary>Most batches are all finite and hold no new extreme, so only their sums count.</summary>
    [MethodImpl(Jit.Kernel)]
    private static bool AddIfWithin(BatchArray output, BatchArray totals)
    {
        int step = Accumulators / T.Count;
        Span<T> values = output.As<T>(), t = totals.As<T>();
        for (int part = 0; part < step; part++)
        {
            T sum = 0, min = double.PositiveInfinity, max = double.NegativeInfinity;
            for (int v = part; v < values.Length; v += step)
            {
                (sum, min, max) = (T.Fma(values[v], Statistics.Scale, sum), T.Min(min, values[v]), T.Max(max, values[v]));
            }

            t[(6 * step) + part] = sum;
            if (!T.All(LaneMath.IsFinite(sum) & (min >= t[(2 * step) + part]) & (max <= t[(4 * step) + part])))
            {
                return false;
            }
        }

        for (int part = 0; part < step; part++)
        {
            t[part] += BatchArray.Length / Accumulators;
            t[step + part] += t[(6 * step) + part];
        }

        return true;
    }

    [MethodImpl(Jit.Kernel)]
    private static void Add(BatchArray output, BatchArray totals, long first, int points)
    {
        int step = Accumulators / T.Count, rounds = (points + Accumulators - 1) / Accumulators;
        if (points < rounds * Accumulators)
        {
            output.Values[points..(rounds * Accumulators)].Fill(double.NaN);
        }

        Span<T> values = output.As<T>()[..(rounds * step)];
        for (int part = 0; part < step; part++)
        {
            Span<T> t = totals.As<T>()[part..];
            T count = t[0], sum = 0, min = t[2 * step], minAt = t[3 * step], max = t[4 * step], maxAt = t[5 * step];
            T at = MemoryMarshal.Cast<double, T>(Offsets)[part] + first;
            for (int v = part; v < values.Length; v += step, at += Accumulators)
            {
                T value = values[v], finite = LaneMath.IsFinite(value), lower = finite & (value < min),
                    higher = finite & (value > max);
                count += finite & 1;
                sum = T.Fma(finite & value, Statistics.Scale, sum);
                (min, minAt) = (T.Select(lower, value, min), T.Select(lower, at, minAt));
                (max, maxAt) = (T.Select(higher, value, max), T.Select(higher, at, maxAt));
            }

            (t[0], t[step], t[2 * step], t[3 * step], t[4 * step], t[5 * step]) = (count, t[step] + sum, min, minAt, max, maxAt);
        }
    }
}

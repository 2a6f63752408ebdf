using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Envelopes;

/// <summary>Reduces a job to the point that governs each output in each group.</summary>
internal sealed class EnvelopeRunner(EnvelopePlan plan) : IJobRunner
{
    private readonly Evaluator evaluator = plan.Source.CreateEvaluator();
    private readonly TroubleCounter troubles = new();

    [MethodImpl(Jit.Kernel)]
    public void Run(JobRange range, Span<byte> payload, CancellationToken cancellation)
    {
        Span<Extreme> extremes = MemoryMarshal.Cast<byte, Extreme>(payload[TroubleCounter.PayloadSize..]);
        extremes.Fill(Extreme.None);
        troubles.Clear();
        long left = plan.Groups.Size - (range.First % plan.Groups.Size);
        for (long first = range.First; first < range.Beyond; first += BatchArray.Length)
        {
            int points = (int)Math.Min(BatchArray.Length, range.Beyond - first);
            plan.Grid.Fill(first, points, evaluator.Inputs);
            evaluator.Evaluate(points, cancellation);
            troubles.Add(evaluator, first, points);
            for (int from = 0, to; from < points; from = to)
            {
                to = (int)Math.Min(points, from + left);
                for (int i = 0; i < evaluator.Outputs.Length; i++)
                {
                    extremes[i] = Govern(extremes[i], evaluator.Outputs[i].Values[..to], from, first);
                }

                if ((left -= to - from) == 0)
                {
                    extremes = extremes[evaluator.Outputs.Length..];
                    left = plan.Groups.Size;
                }
            }
        }

        troubles.Write(payload);
    }

    [MethodImpl(Jit.Inline)]
    private Extreme Govern(Extreme best, ReadOnlySpan<double> values, int from, long first)
    {
        double sign = plan.Sign;
        for (int point = from; point < values.Length; point++)
        {
            if (!(sign * values[point] <= sign * best.Value))
            {
                best = best.Then(new(values[point], first + point, (long)evaluator.Faults[point]), sign);
            }
        }

        return best;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Inverse;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>Draws, solves and sums the samples of a job. A sample belongs to the range that holds its first point.</summary>
internal sealed class SampledRunner(SampledPlan plan) : IJobRunner
{
    private readonly Evaluator evaluator = plan.Calculation.CreateEvaluator();
    private readonly SampleBatch batch = new(plan.Estimator, plan.Study.Seed);
    private readonly IAccumulator[] accumulators = [.. plan.Resolved.Outputs.Select(_ => plan.Estimator.CreateAccumulator())];
    private readonly BatchArray[][] values = [.. plan.Resolved.Outputs.Select(_ => BatchArray.Many(plan.Estimator.Points))];
    private readonly TroubleCounter troubles = new();
    private readonly int points = plan.Estimator.Points;

    public void Run(JobRange range, Span<byte> payload, CancellationToken cancellation)
    {
        payload.Clear();
        troubles.Clear();
        Span<double> pieces = MemoryMarshal.Cast<byte, double>(payload[TroubleCounter.PayloadSize..]);
        for (long group = plan.Groups.First(range); !pieces.IsEmpty; group++, pieces = pieces[plan.PieceLength..])
        {
            for (int i = 0; i < plan.Grid.Inputs.Count; i++)
            {
                evaluator.Inputs[i].Values.Fill(plan.Grid.Input(i, group / plan.Estimator.Replicates));
            }

            try
            {
                Sum(group, plan.Groups.Part(range, group), pieces, cancellation);
            }
            finally
            {
                // A cancelled job must leave nothing behind for the next.
                for (int output = 0; output < accumulators.Length; output++)
                {
                    accumulators[output].Finish(plan.Sums(pieces, output));
                }
            }
        }

        troubles.Write(payload);
    }

    /// <summary>
    /// Copies an output, and returns whether all of it is finite. Unused lanes can only cause a needless slow check.
    /// </summary>
    [MethodImpl(Jit.Kernel)]
    private static bool CopyFinite(BatchArray from, BatchArray to)
    {
        Span<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(from.Values);
        Span<Vector<double>> target = MemoryMarshal.Cast<double, Vector<double>>(to.Values);
        Vector<long> finite = Vector<long>.AllBitsSet;
        for (int v = 0; v < source.Length; v++)
        {
            finite &= Vector.LessThan(Vector.Abs(target[v] = source[v]), new(double.PositiveInfinity));
        }

        return finite == Vector<long>.AllBitsSet;
    }

    [MethodImpl(Jit.Kernel)]
    private void Sum(long group, JobRange part, Span<double> piece, CancellationToken cancellation)
    {
        ref ReplicateOutcome outcome = ref MemoryMarshal.Cast<double, ReplicateOutcome>(piece)[0];
        long beyond = (part.Beyond + points - 1) / points;
        for (long first = (part.First + points - 1) / points; first < beyond; first += BatchArray.Length)
        {
            batch.Draw((int)(group % plan.Estimator.Replicates), first, (int)Math.Min(BatchArray.Length, beyond - first));
            for (int point = 0; point < points; point++)
            {
                if (!Evaluate(point, cancellation) || !evaluator.AllOk)
                {
                    outcome = outcome.With(Inspect((group * plan.Groups.Size) + (first * points) + point));
                }
            }

            outcome = outcome with { Hits = outcome.Hits + (plan.Condition is { } condition ? Hits(condition) : 0) };
            for (int output = 0; outcome.Failures == 0 && output < accumulators.Length; output++)
            {
                accumulators[output].Add(plan.Sums(piece, output), values[output], batch);
            }
        }
    }

    /// <summary>Solves one of the points of each sample, and says whether every output is surely finite.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool Evaluate(int point, CancellationToken cancellation)
    {
        for (int parameter = 0, input = plan.Grid.Inputs.Count; input < evaluator.Inputs.Length; parameter++, input++)
        {
            batch.Values(point, parameter).CopyTo(evaluator.Inputs[input].Values);
        }

        evaluator.Evaluate(batch.Count, cancellation);
        bool finite = true;
        for (int output = 0; output < evaluator.Outputs.Length; output++)
        {
            finite &= CopyFinite(
                evaluator.Outputs[output], output < values.Length ? values[output][point] : evaluator.Outputs[output]);
        }

        return finite;
    }

    [MethodImpl(Jit.Kernel)]
    private int Hits(Condition condition)
    {
        Span<double> greater = evaluator.Outputs[^2].Values[..batch.Count], lesser = evaluator.Outputs[^1].Values;
        int hits = 0;
        for (int sample = 0; sample < greater.Length; sample++)
        {
            double margin = Condition.Margin(greater[sample], lesser[sample]);
            hits += condition.Holds(margin, condition.Slack(margin, lesser[sample])) ? 1 : 0;
        }

        return hits;
    }

    /// <summary>Counts the troubles and failures of the points just solved.</summary>
    private ReplicateOutcome Inspect(long firstPoint)
    {
        ReplicateOutcome failures = default;
        for (int sample = 0; sample < batch.Count; sample++)
        {
            (long point, var fault) = (firstPoint + ((long)sample * points), (Fault)evaluator.Faults[sample]);
            troubles.Add(point, fault);
            for (int output = 0; output < evaluator.Outputs.Length; output++)
            {
                // A side of the condition may be infinite, but it must have a value.
                double value = evaluator.Outputs[output][sample];
                if (output < values.Length ? !double.IsFinite(value) : double.IsNaN(value))
                {
                    failures = failures.With(new(0, 1, point, output, (long)fault, value));
                    break;
                }
            }
        }

        return failures;
    }
}

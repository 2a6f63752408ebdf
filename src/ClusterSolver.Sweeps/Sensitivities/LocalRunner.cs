using System.Runtime.InteropServices;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// Solves at a series of doubling steps on both sides of each point, since no one step suits every model and unit.
/// </summary>
internal sealed class LocalRunner(LocalPlan plan) : IJobRunner
{
    // Steps run from 2^-30 of the value to 2^10 of it, or of 1 if that is more: a small value need not be the scale of
    // its effect.
    private const int Finest = -30, Coarsest = 10, LeastExponent = -1000;

    private readonly Evaluator centre = plan.Centre.CreateEvaluator();
    private readonly TroubleCounter troubles = new();
    private readonly (int Input, Evaluator Evaluator)[] moving =
    [
        .. plan.Parameters.Select(parameter => plan.Moving(parameter) is var calculation
            ? (calculation.Inputs.ToList().IndexOf(parameter), calculation.CreateEvaluator()) : default),
    ];

    public void Run(JobRange range, Span<byte> payload, CancellationToken cancellation)
    {
        troubles.Clear();
        Span<Derivative> results = MemoryMarshal.Cast<byte, Derivative>(payload[TroubleCounter.PayloadSize..]);
        for (long point = range.First; point < range.Beyond; point++, results = results[plan.RowsPerStudy..])
        {
            plan.Grid.Fill(point, 1, centre.Inputs);
            centre.Evaluate(1, cancellation);
            troubles.Add(centre, point, 1);
            for (int parameter = 0; parameter < moving.Length; parameter++)
            {
                Differentiate(parameter, results, cancellation);
            }
        }

        troubles.Write(payload);
    }

    private static double[] Ladder(Parameter parameter, double at, double finest) =>
    [
        .. Enumerable.Range(0, Math.ILogB(Math.Max(Math.Abs(at), 1)) + Coarsest - Math.ILogB(finest) + 1)
            .Select(step => at + Math.ScaleB(finest, step)).TakeWhile(value => double.IsFinite(value) && parameter.Allows(value)),
    ];

    private void Differentiate(int parameter, Span<Derivative> results, CancellationToken cancellation)
    {
        double at = centre.Outputs[parameter][0];
        bool finite = double.IsFinite(at);
        double finest = Math.ScaleB(1, Math.Max((finite && at != 0 ? Math.ILogB(at) : 0) + Finest, LeastExponent));
        double[] below = finite ? Ladder(plan.Parameters[parameter], at, -finest) : [];
        double[][] values = finite
            ? Solve(parameter, [at, .. below, .. Ladder(plan.Parameters[parameter], at, finest)], cancellation) : [];
        for (int output = 0; output < plan.Resolved.Outputs.Count; output++)
        {
            results[(output * moving.Length) + parameter] =
                finite && values[output].AsSpan() is [var value, .. var around] && double.IsFinite(value)
                ? new Neighbourhood(at, value, finest, around[..below.Length], around[below.Length..], plan.Rounding).Derivative()
                : Derivative.None(at, centre.Outputs[moving.Length + output][0], LocalShape.Undefined);
        }
    }

    /// <summary>Each output at these values of one parameter, with the others as they are at the centre.</summary>
    private double[][] Solve(int parameter, double[] places, CancellationToken cancellation)
    {
        (int input, Evaluator evaluator) = moving[parameter];
        for (int i = 0; i < centre.Inputs.Length; i++)
        {
            evaluator.Inputs[i].Values.Fill(centre.Inputs[i][0]);
        }

        double[][] values = [.. evaluator.Outputs.Select(_ => new double[places.Length])];
        for (int done = 0; done < places.Length; done += BatchArray.Length)
        {
            int count = Math.Min(BatchArray.Length, places.Length - done);
            places.AsSpan(done, count).CopyTo(evaluator.Inputs[input].Values);
            evaluator.Evaluate(count, cancellation);
            for (int output = 0; output < values.Length; output++)
            {
                evaluator.Outputs[output].Values[..count].CopyTo(values[output].AsSpan(done));
            }
        }

        return values;
    }
}

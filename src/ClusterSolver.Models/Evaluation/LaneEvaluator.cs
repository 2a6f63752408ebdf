using System.Runtime.CompilerServices;
using ClusterSolver.Mechanics;
using ClusterSolver.Numerics.Simd;
using static ClusterSolver.Mechanics.Faults;

namespace ClusterSolver.Models.Evaluation;

/// <summary>Evaluates points whose structures all have the same parts.</summary>
internal sealed class LaneEvaluator<T> : Evaluator
    where T : unmanaged, ILanes<T>
{
    private readonly Compiler compiler;
    private readonly BatchArray[] values, required, factors;
    private readonly IBatchSolver[] solvers;

    public LaneEvaluator(Calculation calculation, IReadOnlyList<int> counts)
        : base(calculation)
    {
        compiler = new(calculation, Inputs);
        values = [.. calculation.Outputs.Select(output => compiler.Compile(output).Values)];
        required = [.. values.Where((_, i) => !calculation.MayBeEmpty(calculation.Outputs[i]))];
        factors = [.. compiler.Queries.Where(query => query.Result.IsLoadFactor && !query.ByHand).Select(query => query.Values)];
        solvers = [.. calculation.Model.Structure?.CreateSolvers<T>(compiler, counts) ?? []];
    }

    [MethodImpl(Jit.Kernel)]
    public override void Evaluate(int points, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        int vectors = BatchArray.Vectors<T>(points);
        Pad(points, vectors * T.Count);
        Faults.Fill<T>(0);
        compiler.Before.Run<T>(vectors);
        foreach ((Parameter parameter, BatchArray follower) in compiler.Followers)
        {
            for (int point = 0; point < points; point++)
            {
                Raise(ref Faults[point], parameter.Allows(follower[point]) ? Fault.None : Fault.OutOfRange);
            }
        }

        foreach (IBatchSolver solver in solvers)
        {
            solver.Solve(Faults, points, cancellation);
        }

        compiler.After.Run<T>(vectors);
        AllOk = CopyIfAllOk(vectors);
        if (!AllOk)
        {
            foreach (BatchArray value in required)
            {
                FlagMissingValues(value, vectors);
            }

            CopyWithFaults(points, vectors);
        }
    }

    /// <summary>The usual batch, with no fault and no missing value, takes one pass.</summary>
    [MethodImpl(Jit.Kernel)]
    private bool CopyIfAllOk(int vectors)
    {
        T greatest = 0, gaps = 0;
        foreach (T fault in Faults.As<T>()[..vectors])
        {
            greatest |= fault;
        }

        for (int i = 0; i < values.Length; i++)
        {
            Span<T> value = values[i].As<T>()[..vectors], output = Outputs[i].As<T>();
            for (int v = 0; v < value.Length; v++)
            {
                gaps |= LaneMath.IsNaN(output[v] = value[v] + 0);
            }
        }

        return T.All(T.Equal(greatest, 0) & ~gaps);
    }

    /// <summary>An output with no value makes the point invalid, unless a fault or a negative load factor explains it.</summary>
    [MethodImpl(Jit.Kernel)]
    private void FlagMissingValues(BatchArray output, int vectors)
    {
        Span<T> value = output.As<T>()[..vectors], fault = Faults.As<T>();
        for (int v = 0; v < value.Length; v++)
        {
            T gap = LaneMath.IsNaN(value[v]);
            if (T.Any(gap))
            {
                foreach (BatchArray factor in factors)
                {
                    Raise(ref fault[v], gap & T.Equal(fault[v], 0) & (factor.As<T>()[v] < 0), Fault.HeldLoadsBuckle);
                }

                Raise(ref fault[v], gap & T.Equal(fault[v], 0), Fault.UndefinedOutput);
            }
        }
    }

    [MethodImpl(Jit.Kernel)]
    private void CopyWithFaults(int points, int vectors)
    {
        Faults.Values[points..(vectors * T.Count)].Clear();
        Span<T> fault = Faults.As<T>()[..vectors];
        T any = 0;
        foreach (T each in fault)
        {
            any |= each;
        }

        AllOk = !T.Any(any > 0);
        for (int i = 0; i < values.Length; i++)
        {
            Span<T> value = values[i].As<T>(), output = Outputs[i].As<T>();
            for (int v = 0; v < fault.Length; v++)
            {
                // Normalise NaN and -0, whose bits differ between processors.
                output[v] = T.Select((fault[v] < FirstFatal) & T.Equal(value[v], value[v]), value[v] + 0, double.NaN);
            }
        }
    }
}

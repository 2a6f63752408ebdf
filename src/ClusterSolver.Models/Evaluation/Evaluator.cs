using ClusterSolver.Mechanics;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Models.Evaluation;

/// <summary>
/// Computes a calculation's outputs for batch after batch, on one thread. Fill the inputs, call <see cref="Evaluate"/> and
/// read the outputs and faults. A point's bits depend on that point alone.
/// </summary>
internal abstract class Evaluator(Calculation calculation)
{
    /// <summary>An array for each of the calculation's inputs. Evaluation leaves the points in them as they were.</summary>
    public BatchArray[] Inputs { get; } = BatchArray.Many(calculation.Inputs.Count);

    /// <summary>An array for each of its outputs, with NaN for no value.</summary>
    public BatchArray[] Outputs { get; } = BatchArray.Many(calculation.Outputs.Count);

    /// <summary>Each point's <see cref="Fault"/>.</summary>
    public BatchArray Faults { get; } = new();

    /// <summary>Whether no point of the last batch has a fault.</summary>
    public bool AllOk { get; protected set; }

    /// <summary>Computes this many points, from 1 to <see cref="BatchArray.Length"/>.</summary>
    public abstract void Evaluate(int points, CancellationToken cancellation);

    /// <summary>Fills the last vector with the last point, so that stale lanes cost no time.</summary>
    protected void Pad(int points, int lanes)
    {
        for (int i = 0; points < lanes && i < Inputs.Length; i++)
        {
            Inputs[i].Values[points..lanes].Fill(Inputs[i][points - 1]);
        }
    }
}

using ClusterSolver.Numerics;
using ClusterSolver.Numerics.Simd;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Sweeps.Planning;

/// <summary>
/// Repeats a study with more samples until its intervals are narrow enough. The last run is an ordinary study of its size.
/// </summary>
internal static class AdaptiveSampling
{
    private const long MostSamples = 1L << 28;

    public static StudyPlan Replan(StudyPlan plan, Sensitivity study) =>
        (StudyPlan)Planner.Plan(plan.Request with { Reduction = study });

    /// <summary>The last plan and its rows, and why it fell short of the precision if it did.</summary>
    public static async Task<(StudyPlan Plan, List<RowBlock> Rows, string? Shortfall)> RunAsync(
        ISweepExecutor executor, StudyPlan plan, double precision, Action<string> report, CancellationToken cancellation)
    {
        while (true)
        {
            List<RowBlock> blocks = await executor.RunAsync(plan, null, cancellation).ToListAsync(cancellation);
            double widest = blocks.SelectMany(block => StudyRow.In(plan, block)).Max(Width);
            long samples = ((SampledPlan)plan).Samples;
            string reached = $"With {samples:N0} samples the widest interval is ± {StudyRow.Width(widest)}";
            report($"{reached}.");
            if (widest <= precision)
            {
                return (plan, blocks, null);
            }

            // Scrambled nets never converge faster than the power 3/2.
            if (2 * samples > MostSamples
                || (double.IsFinite(widest) && widest * Portable.Pow((double)samples / MostSamples, 1.5) > precision))
            {
                return (plan, blocks,
                    $"{reached}, and option \"precision: {Numbers.Text(precision)}\" would take more than {MostSamples:N0}. "
                    + "The results so far are written. Ask for less, or give option \"samples\".");
            }

            int doublings = (int)Math.Clamp(Math.Ceiling(Portable.Log(widest / precision) / Elementary.Ln2), 1, 4);
            plan = Replan(plan, plan.Study with { Samples = Math.Min(samples << doublings, MostSamples) });
        }
    }

    /// <summary>
    /// Indices and probabilities are shares already. A mean is judged against itself, or its spread if that is more.
    /// </summary>
    private static double Width(StudyRow row) =>
        row.Has("first_ci") ? double.MaxNumber(row["first_ci"], row["total_ci"])
        : row.Has("probability_ci") ? row["probability_ci"]
        : row.IsConstant ? 0 : row["mean_ci"] / Math.Max(Math.Abs(row["mean"]), row["sd"]);
}

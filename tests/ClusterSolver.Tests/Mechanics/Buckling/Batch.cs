using ClusterSolver.Mechanics;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Numerics.Simd;

namespace ClusterSolver.Tests.Mechanics.Buckling;

/// <summary>Runs many points of a model through the vector kernels, as a sweep does.</summary>
internal static class Batch
{
    /// <summary>Each point holds a value for every parameter named. Each result holds every output, then the status.</summary>
    public static double[][] Solve(
        Model model, IReadOnlyList<string> names, IReadOnlyList<double[]> points, LaneWidth? width = null)
    {
        var calculation = new Calculation(
            model, [.. names.Select(name => model.FindParameter(name))], new Dictionary<Parameter, double>(), model.Outputs);
        Evaluator evaluator = calculation.CreateEvaluator(width);
        List<double[]> results = [];
        foreach (double[][] batch in points.Chunk(BatchArray.Length))
        {
            for (int cell = 0; cell < batch.Length * names.Count; cell++)
            {
                evaluator.Inputs[cell % names.Count][cell / names.Count] = batch[cell / names.Count][cell % names.Count];
            }

            evaluator.Evaluate(batch.Length, CancellationToken.None);
            results.AddRange(batch.Select((_, point) =>
                (double[])[.. evaluator.Outputs.Select(output => output[point]),
                    (double)((Fault)evaluator.Faults[point]).Status()]));
        }

        return [.. results];
    }

    public static double[][] Solve(Model model, IReadOnlyList<double[]> points, LaneWidth? width = null) =>
        Solve(model, [.. model.Parameters.Select(parameter => parameter.Name)], points, width);

    /// <summary>Shuffled batches of every vector width must give these results. It returns the last order tried.</summary>
    public static int[] AssertSameBits(Model model, double[][] points, double[][] results, Random random)
    {
        int[] order = [.. Enumerable.Range(0, points.Length)];
        foreach (LaneWidth width in Enum.GetValues<LaneWidth>())
        {
            random.Shuffle(order);
            Assert.Equal(order.Select(i => results[i]), Solve(model, [.. order.Select(i => points[i])], width));
        }

        return order;
    }
}

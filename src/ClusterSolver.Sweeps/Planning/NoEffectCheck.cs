using ClusterSolver.Models;
using ClusterSolver.Models.Effects;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Inverse;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Sampling;
using ClusterSolver.Sweeps.Sensitivities;

namespace ClusterSolver.Sweeps.Planning;

/// <summary>Adds to a request's notes the parts and parameters that have no effect at any of its points.</summary>
internal static class NoEffectCheck
{
    /// <summary>An axis that begins with so many equal values is taken to vary, and is read no further.</summary>
    private const int MostRead = 4096;

    /// <exception cref="InputException">The request's condition is wrong.</exception>
    public static ResolvedRequest Checked(this ResolvedRequest resolved)
    {
        SweepValues values = ValuesOf(resolved);
        if (resolved.Request.Find is not { } find)
        {
            return Note(resolved, values, null);
        }

        values.Given[resolved.Model.FindParameter(find.Range.Name, resolved.Request.Method)] = [];
        return Note(resolved, values, Condition.Parse(resolved, find.Where, "where"));
    }

    public static SampledPlan Checked(this SampledPlan plan)
    {
        Note(plan.Resolved, ValuesOf(plan.Resolved), plan.Condition);
        return plan;
    }

    /// <summary>A derivative moves its parameter off the value that it was given.</summary>
    public static LocalPlan Checked(this LocalPlan plan)
    {
        SweepValues values = ValuesOf(plan.Resolved);
        values.Free.UnionWith(plan.Parameters);
        Note(plan.Resolved, values, null);
        return plan;
    }

    private static ResolvedRequest Note(ResolvedRequest resolved, SweepValues values, Condition? condition)
    {
        Model model = resolved.Model;
        Output[] asked = condition is null ? [.. resolved.Outputs] : [.. resolved.Outputs, condition.Greater, condition.Lesser];

        // Replace the model's own warnings, since an added column or a condition may use what its outputs do not.
        resolved.Notes.RemoveAll(model.IdleWarnings.Select(WarningNotes.Of).ToHashSet().Contains);
        resolved.Notes.AddRange(EffectCheck.Warnings(model, values, asked).Select(WarningNotes.Of));
        return resolved;
    }

    private static SweepValues ValuesOf(ResolvedRequest resolved)
    {
        var values = new SweepValues();
        foreach (Dimension dimension in resolved.Dimensions)
        {
            for (int place = 0; place < dimension.Parameters.Count; place++)
            {
                values.Given[dimension.Parameters[place]] = Taken(dimension, place);
            }
        }

        foreach (Assignment drawn in resolved.Request.Axes.Where(SampledPoints.IsDrawn))
        {
            values.Given[resolved.Model.FindParameter(drawn.Name, resolved.Request.Method)] = [];
        }

        return values;
    }

    /// <summary>A number's one value, or the choices that are taken. It is empty for a number that varies.</summary>
    private static double[] Taken(Dimension dimension, int place)
    {
        // In a sample, whatever is not drawn has one value.
        long count = dimension is SampledPoints ? 1 : dimension.Count;
        int most = Math.Max(dimension.Parameters[place].Choices.Count - 1, 1);
        HashSet<double> taken = [];
        for (long index = 0; index < count; index++)
        {
            taken.Add(dimension.Value(place, index));
            if (taken.Count > most || (index == MostRead && dimension is not ListedPoints))
            {
                return [];
            }
        }

        return [.. taken];
    }
}

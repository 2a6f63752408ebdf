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

/// <summary>Adds to a design's notes the parts and parameters that have no effect at any of its points.</summary>
internal static class NoEffectCheck
{
    /// <summary>An axis that begins with so many equal values is taken to vary, and is read no further.</summary>
    private const int MostRead = 4096;

    /// <exception cref="InputException">The request's condition is wrong.</exception>
    public static ResolvedRequest Checked(this ResolvedRequest design)
    {
        SweepValues values = ValuesOf(design);
        if (design.Request.Find is not { } find)
        {
            return Note(design, values, null);
        }

        values.Given[design.Model.FindParameter(find.Range.Name, design.Request.Method)] = [];
        return Note(design, values, Condition.Parse(design, find.Where, "where"));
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

    private static ResolvedRequest Note(ResolvedRequest design, SweepValues values, Condition? condition)
    {
        Model model = design.Model;
        Output[] asked = condition is null ? [.. design.Outputs] : [.. design.Outputs, condition.Greater, condition.Lesser];

        // The model's own findings give way, since an added column or a condition may use what its outputs do not.
        design.Notes.RemoveAll(model.IdleWarnings.Select(WarningNotes.Of).ToHashSet().Contains);
        design.Notes.AddRange(EffectCheck.Warnings(model, values, asked).Select(WarningNotes.Of));
        return design;
    }

    private static SweepValues ValuesOf(ResolvedRequest design)
    {
        var values = new SweepValues();
        foreach (Dimension dimension in design.Dimensions)
        {
            for (int place = 0; place < dimension.Parameters.Count; place++)
            {
                values.Given[dimension.Parameters[place]] = Taken(dimension, place);
            }
        }

        foreach (Assignment drawn in design.Request.Axes.Where(SampledPoints.IsDrawn))
        {
            values.Given[design.Model.FindParameter(drawn.Name, design.Request.Method)] = [];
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

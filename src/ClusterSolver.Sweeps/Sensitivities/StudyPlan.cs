using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// One sensitivity study at each point of a grid. A row holds the axes that vary, the results, and any details.
/// </summary>
internal abstract class StudyPlan : Plan
{
    private readonly int[] axes;

    /// <exception cref="InputException">The request is wrong.</exception>
    protected StudyPlan(ResolvedRequest resolved, Sensitivity study)
        : base(resolved.Request)
    {
        (Resolved, Study, Grid) = (resolved, study, new(resolved.Dimensions));
        Require(study.SecondOrder, "second-order", SensitivityMethod.Sobol, "sobol");
        Require(study.WithRespectTo.Count > 0, "wrt", SensitivityMethod.Local, "local");
        Require(study.Probability is not null, "probability", SensitivityMethod.MonteCarlo, "monte-carlo");
        IEnumerable<bool> shown = Grid.Dimensions.SelectMany(d => d.Columns.Select(_ => d.Count > 1 || d is Axes.ListedPoints));
        axes = [.. shown.Index().Where(column => column.Item).Select(column => column.Index)];

        void Require(bool given, string option, SensitivityMethod method, string name)
        {
            if (given && study.Method != method)
            {
                throw new InputException($"Option \"{option}\" needs option \"method: {name}\".") { Field = option };
            }
        }
    }

    public ResolvedRequest Resolved { get; }

    public Sensitivity Study { get; }

    /// <summary>One point for each study.</summary>
    public Grid Grid { get; }

    /// <summary>The columns, at the start of a row, that say which study it belongs to.</summary>
    public int AxisColumns => axes.Length;

    public abstract int RowsPerStudy { get; }

    public override string ModelName => Resolved.Model.Name;

    public override long Rows => Grid.Count * RowsPerStudy;

    public override IReadOnlyList<ResultColumn> Columns => field ??=
    [
        // A parameter may be called mean or sigma, and two columns of one name would hide each other.
        .. axes.Select(place => Grid.Columns[place])
            .Select(axis => Results.Concat(Details).Any(other => other.Name == axis.Name)
                ? axis with { Name = $"{axis.Name}_axis" } : axis),
        .. Results,
        .. Study.Details ? Details : [],
    ];

    public NoiseLevel Rounding => NoiseLevel.Of(Resolved.Model);

    protected abstract IEnumerable<ResultColumn> Results { get; }

    protected abstract IEnumerable<ResultColumn> Details { get; }

    public static ResultColumn[] NumberColumns(params string[] names) =>
        [.. names.Select(name => new ResultColumn(name, ColumnRole.Other))];

    public static ResultColumn TextColumn(string name) => new(name, ColumnRole.Other, ColumnKind.Text);

    /// <summary>The rows of consecutive studies, from the cells of their results and details.</summary>
    protected IEnumerable<RowBlock> Blocks(long firstStudy, List<object[]> rows, Tally tally)
    {
        Array[] points = [.. Grid.Cells(firstStudy, rows.Count / RowsPerStudy)];
        for (int done = 0; done < rows.Count; done += RowBlock.MostRows)
        {
            int count = Math.Min(RowBlock.MostRows, rows.Count - done);
            IEnumerable<Array> columns = Columns.Select((heading, column) =>
            {
                IEnumerable<object> cells = Enumerable.Range(done, count)
                    .Select(row => column < axes.Length ? points[axes[column]].GetValue(row / RowsPerStudy)!
                        : rows[row][column - axes.Length]);
                return heading.Kind == ColumnKind.Text ? cells.Cast<string>().ToArray()
                    : (Array)cells.Select(cell => (double)cell + 0).ToArray();
            });
            yield return new((firstStudy * RowsPerStudy) + done, count, [.. columns], done == 0 ? tally : Tally.Clean);
        }
    }
}

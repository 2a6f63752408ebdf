using ClusterSolver.Data;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Running;

namespace ClusterSolver.DesignTables.Pivots;

/// <summary>A plan whose rows are every combination of some axes, which is what can be pivoted.</summary>
internal sealed class TableGrid
{
    /// <summary>A table is pivoted in memory. Rows of any number can be streamed.</summary>
    public const long MostCells = 20_000_000;

    private const int MostValues = 5_000_000;

    /// <summary>About how many points a search for a least value solves.</summary>
    private const int SearchEffort = 30;

    private TableGrid(SweepRequest request, Model model)
    {
        (Plan, Model) = (Planner.Plan(request), model);
        string[] reduced =
        [
            .. ((request.Reduction as Envelope)?.Over ?? []).Select(name => model.FindParameter(name, request.Method).Name),
        ];
        long stride = Plan.Rows;
        Axes =
        [
            .. request.Axes.Select(
                (given, place) => (Parameter: model.FindParameter(given.Name, request.Method), given.Text, Place: place))
                .Where(given => !reduced.Contains(given.Parameter.Name))
                .Select(given => Read(given.Parameter, given.Text, given.Place))
                .Select(axis => axis with { Stride = (int)Math.Min(stride /= axis.Count, int.MaxValue) }),
        ];
        Results = [.. Plan.Columns.Where(column => column.Role != ColumnRole.Status).Except(Axes.Select(axis => axis.Column))];
    }

    public Plan Plan { get; }

    public Model Model { get; }

    public TableAxis[] Axes { get; }

    /// <summary>The columns that are neither axes nor the status.</summary>
    public ResultColumn[] Results { get; }

    public IReadOnlyList<string> Statuses => Status.Labels;

    /// <summary>About how many points are solved for each entry.</summary>
    public double EffortPerRow => (double)Plan.Points / Plan.Rows * (Plan.Request.Find is null ? 1 : SearchEffort);

    private ResultColumn Status => Plan.Columns.First(column => column.Role == ColumnRole.Status);

    public static TableGrid Of(SweepRequest request) => request is { Points: null, Sample: null, Reduction: null or Envelope }
        ? new(request,
            Model.Parse(ClusterSolver.Sweeps.Requests.Format1Text.Of(request.ModelText, request.Format), request.ModelName))
        : throw new InputException(
            "A table needs a grid of axes, not listed points, a sample or a summary. Use 'clustersolver sweep' for those.");

    /// <summary>The same grid with each step of its real axes divided.</summary>
    public TableGrid Refined(int parts) =>
        parts == 1 ? this : With(
            Axes.Where(axis => axis.IsContinuous).Select(axis => (axis, Subdivision.Text(axis.Values, parts, axis.IsLog))));

    /// <summary>The same sweep with other texts for some axes.</summary>
    public TableGrid With(IEnumerable<(TableAxis Axis, string Text)> axes) => new(Replace(axes), Model);

    public Plan PlanWith(IEnumerable<(TableAxis Axis, string Text)> axes) => Planner.Plan(Replace(axes));

    public int ColumnOf(ResultColumn column) => Plan.Columns.Index().First(known => known.Item.Name == column.Name).Index;

    /// <summary>The axis that an option names.</summary>
    public TableAxis Axis(string typed, string option) =>
        Axes[Match(typed, option, "an axis of this table", [.. Axes.Select(axis => axis.Name)])];

    /// <summary>The axis or result that an option names.</summary>
    public ResultColumn Find(string typed, string option) =>
        Plan.Columns[Match(typed, option, "an axis or an output of this table", [.. Plan.Columns.Select(column => column.Name)])];

    public async Task<DesignTable> SolveAsync(
        TableRequest request, ISweepExecutor executor, CancellationToken cancellation, IProgress<SweepProgress>? progress = null)
    {
        if ((double)Plan.Rows * Results.Length > TableGrid.MostCells)
        {
            throw new InputException(
                $"A table holds at most {TableGrid.MostCells:N0} values in memory. Give fewer, or write rows to .parquet.");
        }

        double[][] values = [.. Results.Select(_ => new double[Plan.Rows])];
        byte[] statuses = new byte[Plan.Rows];
        (int[] columns, int status, Tally tally) = ([.. Results.Select(ColumnOf)], ColumnOf(Status), Tally.Clean);
        await foreach (RowBlock block in executor.RunAsync(Plan, progress, cancellation))
        {
            for (int result = 0; result < columns.Length; result++)
            {
                block.NumbersIn(columns[result]).CopyTo(values[result], block.FirstRow);
            }

            Array.ConvertAll(block.NumbersIn(status), place => (byte)place).CopyTo(statuses, block.FirstRow);
            tally = tally.Then(block.Tally);
        }

        TableOutput[] quantities = [.. Results.Zip(values, (column, cells) => new TableOutput(column, cells, request))];
        return new(request, this, quantities, statuses) { Tally = tally, Engine = await executor.GetEngineAsync(cancellation) };
    }

    private static int Match(string typed, string option, string what, string[] names) =>
        Names.Match(typed, names) is { } name ? Array.IndexOf(names, name)
        : throw OptionError.Of(option, $"Option \"{option}\": '{typed}' is not {what}. {Names.Offer(typed, names)}");

    private SweepRequest Replace(IEnumerable<(TableAxis Axis, string Text)> axes)
    {
        Assignment[] all = [.. Plan.Request.Axes];
        foreach ((TableAxis axis, string text) in axes)
        {
            all[axis.Place] = all[axis.Place] with { Text = text };
        }

        return Plan.Request with { Axes = all };
    }

    private TableAxis Read(Parameter parameter, string text, int place)
    {
        Axis axis = ClusterSolver.Sweeps.Axes.Axis.Parse(Model, parameter, text, Plan.Request.Format);
        double[] values = axis.Count <= MostValues ? new double[axis.Count]
            : throw new InputException(
                $"An axis of a table has at most {MostValues:N0} values, and {parameter.Name} has {axis.Count:N0}. " +
                "Use 'clustersolver sweep'.");
        axis.Read(0, 0, values);
        bool log = !parameter.IsInteger && text.Contains("log", StringComparison.OrdinalIgnoreCase);
        return new(Plan.Columns.First(column => column.Name == parameter.Name), place, values, !parameter.IsInteger, log);
    }
}

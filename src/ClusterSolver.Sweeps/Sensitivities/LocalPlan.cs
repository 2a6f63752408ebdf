using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterSolver.Models;
using ClusterSolver.Models.Evaluation;
using ClusterSolver.Models.Expressions;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Sensitivities;

/// <summary>
/// Derivatives at each point of a grid. A point's piece is a <see cref="Derivative"/> for each output and parameter.
/// </summary>
internal sealed class LocalPlan : StudyPlan
{
    private const int TrialsPerParameter = 100;

    private readonly Groups groups;

    /// <exception cref="InputException">The request is wrong.</exception>
    public LocalPlan(SweepRequest request, Model model, Sensitivity study)
        : base(new(request, model, request.Axes.Select(NotDrawn)), study)
    {
        Parameters = study.WithRespectTo.Count == 0 ? [.. model.Parameters.Where(parameter => !parameter.IsInteger)]
            : [.. study.WithRespectTo.Select(name => model.FindParameter(name)).Distinct()];
        string? problem = Parameters.Count == 0 ? $"{model.Name} has no continuous parameter to differentiate by."
            : Parameters.FirstOrDefault(parameter => parameter.IsInteger) is { Name: var whole }
                ? $"{whole} is not continuous, so it has no derivative. Leave it out of option \"wrt\", and give it as an axis."
            : PieceSize > Groups.Room
                ? "There are too many derivatives for one study. Choose some with option \"wrt\" or option \"outputs\"."
            : null;
        if (problem is not null)
        {
            throw new InputException(problem) { Field = "wrt" };
        }

        Output[] values =
            [.. Parameters.Select(parameter => new Output(parameter.Name, new Name(NameKind.Parameter, parameter.Name)))];
        Centre = new(model, Grid.Inputs, Grid.Fixed, [.. values, .. Resolved.Outputs], request.Method);
        Centre.CreateEvaluator();
        groups = new(1, Grid.Count);
        JobSize = groups.JobSize(
            Centre.CostAt(Grid.GreatestInputs) * TrialsPerParameter * Parameters.Count, PieceSize, request.JobPoints);
    }

    public IReadOnlyList<Parameter> Parameters { get; }

    /// <summary>
    /// Gives the value of each of <see cref="Parameters"/> at a point, which may follow the others, and then the outputs.
    /// </summary>
    public Calculation Centre { get; }

    public override int RowsPerStudy => Resolved.Outputs.Count * Parameters.Count;

    public override long Points => Grid.Count;

    public override IReadOnlyList<string> Notes => Grid.Count > 1 ? [.. Resolved.Notes, Grid.Shape] : Resolved.Notes;

    protected override IEnumerable<ResultColumn> Results =>
        [TextColumn("output"), TextColumn("parameter"), .. NumberColumns("derivative", "elasticity", "below", "above")];

    protected override IEnumerable<ResultColumn> Details =>
    [
        .. NumberColumns("error", "at", "value"),
        new("shape", ColumnRole.Other, ColumnKind.Label) { Labels = ["smooth", "kink", "edge", "rough", "undefined"] },
    ];

    private int PieceSize => RowsPerStudy * Unsafe.SizeOf<Derivative>();

    /// <summary>The calculation that moves one parameter alone, so that those which follow it move with it.</summary>
    public Calculation Moving(Parameter parameter) => new(
        Resolved.Model, [.. Grid.Inputs.Union([parameter])], Grid.Fixed.Where(given => given.Key != parameter).ToDictionary(),
        Resolved.Outputs, Request.Method);

    public override int PayloadSize(JobRange range) => groups.PayloadSize(range, PieceSize);

    public override IJobRunner CreateRunner() => new LocalRunner(this);

    protected internal override Assembler Assemble(long firstRow) =>
        new Reader(this, firstRow >= Rows ? JobCount : firstRow / RowsPerStudy / JobSize);

    private static Assignment NotDrawn(Assignment axis) => !SampledPoints.IsDrawn(axis) ? axis
        : throw new InputException($"{axis.Name}={axis.Text} is a distribution, and option \"method: local\" works at points. "
            + $"Give {axis.Name} one value, or an axis such as LOW..HIGH@11.")
        { Field = axis.Name };

    private sealed class Reader(LocalPlan plan, long firstJob) : Assembler(plan, firstJob)
    {
        protected override void Read(JobRange range, ReadOnlySpan<byte> payload, List<RowBlock> rows)
        {
            var troubles = new TroubleCounter();
            troubles.Merge(payload);
            List<object[]> cells = [];
            foreach (Derivative d in MemoryMarshal.Cast<byte, Derivative>(payload[TroubleCounter.PayloadSize..]))
            {
                (int output, int parameter) = Math.DivRem(cells.Count % plan.RowsPerStudy, plan.Parameters.Count);
                cells.Add(
                [
                    plan.Resolved.Outputs[output].Name, plan.Parameters[parameter].Name, d.Slope, d.Elasticity, d.Below, d.Above,
                    d.Error, d.At, d.Value, (double)d.Shape,
                ]);
            }

            rows.AddRange(plan.Blocks(range.First, cells, troubles.ToTally(plan.Grid.Describe)));
        }
    }
}

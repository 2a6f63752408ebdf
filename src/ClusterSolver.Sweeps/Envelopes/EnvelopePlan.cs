using System.Runtime.CompilerServices;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Axes;
using ClusterSolver.Sweeps.Grids;
using ClusterSolver.Sweeps.Jobs;
using ClusterSolver.Sweeps.Requests;
using ClusterSolver.Sweeps.Results;
using ClusterSolver.Sweeps.Sampling;

namespace ClusterSolver.Sweeps.Envelopes;

/// <summary>
/// The governing value of each output over some dimensions, at each point of the others. Those dimensions are moved to the end,
/// so that each row is a group of consecutive points. Over no dimension, each point governs its own row.
/// </summary>
internal sealed class EnvelopePlan : Plan
{
    /// <exception cref="InputException">The request is wrong.</exception>
    public EnvelopePlan(
        SweepRequest request, ResolvedRequest resolved, Envelope? envelope, Func<ResolvedRequest, Grid, PointSource> source)
        : base(request)
    {
        Dimension[] over = envelope is null ? [] : Reduced(resolved, envelope);
        Outer = new([.. resolved.Dimensions.Except(over)]);
        Grid = new([.. Outer.Dimensions, .. over]);
        Places = [.. over.SelectMany(dimension => dimension.Parameters.Select((_, place) => (dimension, place)))];
        (ModelName, Source, Sign) = (resolved.Model.Name, source(resolved, Grid), envelope is { Greatest: true } ? 1 : -1);
        Groups = new(Grid.Count / Outer.Count, Outer.Count);
        JobSize = Groups.JobSize(Source.Cost, PieceSize, Request.JobPoints);
        Notes = Grid.Count > 1 ? [.. resolved.Notes, Grid.Shape] : resolved.Notes;
        Columns = [.. Outer.Columns, .. Source.Columns.SelectMany(output => Where(output).Prepend(output)), ResultColumn.Status];
    }

    /// <summary>Every point.</summary>
    public Grid Grid { get; }

    /// <summary>One point for each row.</summary>
    public Grid Outer { get; }

    /// <summary>The parameters that say where a value governs.</summary>
    public IReadOnlyList<(Dimension Dimension, int Parameter)> Places { get; }

    public PointSource Source { get; }

    public Groups Groups { get; }

    /// <summary>1 for the greatest, and -1 for the least.</summary>
    public double Sign { get; }

    public override string ModelName { get; }

    public override IReadOnlyList<ResultColumn> Columns { get; }

    public override long Points => Grid.Count;

    public override long Rows => Outer.Count;

    public override IReadOnlyList<string> Notes { get; }

    internal override Grid RowGrid => Outer;

    private int PieceSize => Source.Columns.Count * Unsafe.SizeOf<Extreme>();

    public override int PayloadSize(JobRange range) => Groups.PayloadSize(range, PieceSize);

    public override IJobRunner CreateRunner() => new EnvelopeRunner(this);

    protected internal override Assembler Assemble(long firstRow) =>
        new EnvelopeAssembler(this, firstRow >= Rows ? JobCount : firstRow * Groups.Size / JobSize);

    private static Dimension[] Reduced(ResolvedRequest resolved, Envelope envelope)
    {
        string option = envelope.Greatest ? "max-over" : "min-over";
        Parameter[] named = [.. envelope.Over.Select(name => resolved.Model.FindParameter(name, resolved.Request.Method))];
        Dimension[] over = [.. resolved.Dimensions.Where(dimension => dimension.Parameters.Any(named.Contains))];
        string? problem = named.Length == 0 ? "needs the name of an axis."
            : named.Except(over.SelectMany(dimension => dimension.Parameters)).FirstOrDefault() is { Name: var missing }
                ? $"{missing} needs {missing} to be an axis. Give it values, as in {missing}=LOW..HIGH@101."
            : over.FirstOrDefault(d => d is not SampledPoints && !d.Parameters.All(named.Contains)) is { } listed
                ? "cannot part the columns of listed points. Name them all, "
                    + $"{string.Join(',', listed.Parameters.Select(p => p.Name))}, or give the one as an axis."
            : null;
        return problem is null ? over : throw new InputException($"Option \"{option}\" {problem}") { Field = option };
    }

    private IEnumerable<ResultColumn> Where(ResultColumn output) =>
        Places.Select(place => ResultColumn.Of(place.Dimension.Parameters[place.Parameter])).Select(axis => axis with
        {
            Name = $"{output.Name}_at_{axis.Name}",
            Role = ColumnRole.Other,
            About = $"{axis.Name} where {output.Name} is {(Sign > 0 ? "greatest" : "least")}",
        });
}

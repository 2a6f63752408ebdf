using System.Text.Json.Serialization;
using ClusterSolver.Models;

namespace ClusterSolver.Sweeps.Requests;

/// <summary>NAME=TEXT, as typed.</summary>
public sealed record Assignment(string Name, string Text);

/// <summary>The first byte of a stored request. It rises whenever a request that was accepted gets another meaning.</summary>
public enum RequestFormat
{
    /// <summary>Written by version 0.1.0.</summary>
    Format1 = 1,

    Current = 2,
}

/// <summary>Everything that fixes a sweep's results. It holds the model's text, so no server ever opens a path.</summary>
public sealed record SweepRequest(string ModelText)
{
    /// <summary>
    /// The format that it was stored in. Its axes, distributions and listed points are read by that format's rules, so that
    /// stored results keep the inputs that they were computed for.
    /// </summary>
    [JsonIgnore]
    public RequestFormat Format { get; init; } = RequestFormat.Current;

    /// <summary>What to call a model whose text has no name. It is only ever shown.</summary>
    public string ModelName { get; init; } = "model";

    /// <summary>Axes, slowest first. With a sample or a sensitivity study, some are distributions.</summary>
    public IReadOnlyList<Assignment> Axes { get; init; } = [];

    public PointList? Points { get; init; }

    /// <summary>The outputs wanted, or none for all.</summary>
    public IReadOnlyList<string> Outputs { get; init; } = [];

    /// <summary>More columns, each an expression of parameters and outputs.</summary>
    public IReadOnlyList<Assignment> Added { get; init; } = [];

    public Method Method { get; init; }

    public Sample? Sample { get; init; }

    public Find? Find { get; init; }

    public Reduction? Reduction { get; init; }

    /// <summary>The most points in a job of rows or of a summary, for measuring what a job costs.</summary>
    public long? JobPoints { get; init; }
}

/// <summary>Listed points, by column. A column that names no parameter is carried through.</summary>
public sealed record PointList(IReadOnlyList<PointColumn> Columns)
{
    /// <summary>Notes and warnings from reading the points out of a file. They join the plan's, and are not stored.</summary>
    [JsonIgnore]
    public IReadOnlyList<string> Notes { get; init; } = [];

    public int Count => Columns.Count == 0 ? 0 : Columns[0].Count;
}

/// <summary>Numbers, or else texts: the names of choices, or cells to carry.</summary>
public sealed record PointColumn(string Name, double[]? Numbers, string[]? Texts)
{
    public int Count => Numbers?.Length ?? Texts?.Length ?? 0;
}

public enum SampleKind
{
    Sobol,
    LatinHypercube,
    Random,
}

/// <summary>Draws so many points from the axes that are distributions, at each point of the others.</summary>
public sealed record Sample(SampleKind Kind, long Count, ulong Seed);

/// <summary>The least value of a parameter in a range, such as k=0..1e4, that meets a condition, such as p_cr&gt;=39.</summary>
public sealed record Find(Assignment Range, string Where);

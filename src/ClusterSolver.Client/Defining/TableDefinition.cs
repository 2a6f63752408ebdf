namespace ClusterSolver.Client;

/// <summary>What to make a design table of. Each method changes this definition and returns it.</summary>
/// <example><c>TableDefinition.Of(sweep).Option("rows", "k").Option("digits", "4")</c></example>
public sealed class TableDefinition
{
    private TableDefinition(Wire.FetchTableRequest request) => Request = request;

    internal Wire.FetchTableRequest Request { get; }

    /// <summary>One of the papers' tables or figures, such as <c>dalal-1</c>.</summary>
    public static TableDefinition Published(string name) => new(new() { Published = name });

    /// <summary>A table of a sweep over a grid.</summary>
    public static TableDefinition Of(SweepDefinition sweep) => new(new() { Spec = sweep.Spec });

    /// <summary>A table of a sweep over a grid that has been submitted.</summary>
    public static TableDefinition Of(RemoteSweep sweep) => new(new() { Id = sweep.Id });

    /// <summary>Sets an option of <c>clustersolver table</c>, named without its dashes. A flag needs no value.</summary>
    public TableDefinition Option(string name, string value = "true")
    {
        Request.Options.Add($"{name}={value}");
        return this;
    }
}

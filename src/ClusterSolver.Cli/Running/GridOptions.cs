using System.CommandLine;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Running;

/// <summary>The options that sweeps and tables share: a hand method, an envelope, or an inverse search.</summary>
internal sealed class GridOptions
{
    private readonly Option<string> method =
        new("--method") { Description = "exact (the default), newmark or relaxation.", HelpName = "METHOD" };
    private readonly Option<string[]> least =
        new("--min-over") { Description = "The least value over this axis, and where it occurs.", HelpName = "AXIS" };
    private readonly Option<string[]> greatest =
        new("--max-over") { Description = "The greatest value over this axis, and where it occurs.", HelpName = "AXIS" };
    private readonly Option<string> find =
        new("--find") { Description = "The least value in this range that meets --where.", HelpName = "NAME=LOW..HIGH" };
    private readonly Option<string> where =
        new("--where") { Description = "The condition for --find, such as 'p_cr>=39'.", HelpName = "CONDITION" };

    public GridOptions(Command command)
    {
        foreach (Option option in (Option[])[method, least, greatest, find, where])
        {
            command.Add(option);
        }
    }

    public static Method MethodNamed(string? typed)
    {
        string[] names = ["exact", "newmark", "relaxation"];
        return Names.Match(typed ?? "exact", names) is { } name ? (Method)Array.IndexOf(names, name)
            : throw new InputException($"'{typed}' is not a method. {Names.Offer(typed!, names)}");
    }

    public SweepRequest Apply(ParseResult parsed, SweepRequest request) => request with
    {
        Method = MethodNamed(parsed.GetValue(method)),
        Reduction = (RequestOptions.List(parsed.GetValue(least)), RequestOptions.List(parsed.GetValue(greatest))) switch
        {
            ([], []) => request.Reduction,
            (var over, []) => new Envelope(Greatest: false, over),
            ([], var over) => new Envelope(Greatest: true, over),
            _ => throw new InputException("Give either --min-over or --max-over, not both."),
        },
        Find = (parsed.GetValue(find), parsed.GetValue(where)) switch
        {
            (null, null) => null,
            ({ } range, { } condition) => new(RequestOptions.Assign(range, "NAME=LOW..HIGH, such as k=0..1e4"), condition),
            _ => throw new InputException("--find and --where go together, as in --find k=0..1e4 --where 'p_cr>=39'."),
        },
    };
}

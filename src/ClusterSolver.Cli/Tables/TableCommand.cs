using System.CommandLine;
using ClusterSolver.Cli.Running;
using ClusterSolver.Cli.Terminal;
using ClusterSolver.DesignTables;
using ClusterSolver.DesignTables.Pivots;
using ClusterSolver.DesignTables.Published;
using ClusterSolver.Documents.Text;
using ClusterSolver.Models;
using ClusterSolver.Sweeps.Requests;

namespace ClusterSolver.Cli.Tables;

internal sealed class TableCommand : Command
{
    private readonly Argument<string?> name = new("NAME")
    {
        Description = "A published table, a model, or a model file. Leave it out for a list.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Argument<string[]> axes =
        new("NAME=AXIS") { Description = "Such as beta=1,2,5 or alpha=0..1:0.1. They replace a published table's own." };
    private readonly Option<bool> all =
        new("--all") { Description = "Write every published table and figure, with an index, into the folder of -o." };
    private readonly Option[] options = [.. TableOptions.All.Select(Declare)];
    private readonly RequestOptions requests;
    private readonly GridOptions grids;
    private readonly SessionOptions sessions;

    public TableCommand()
        : base("table", "Make a design table or chart: one of the papers', or your own.")
    {
        Add(name);
        Add(axes);
        Array.ForEach(options, Add);
        Add(all);
        requests = new(this);
        Options.First(option => option.Name == "--points").Hidden = true;
        grids = new(this);
        sessions = new(this, "text, csv, csv-bom, markdown, latex, xlsx, html, svg, parquet, jsonl");
        SetAction(RunAsync);
    }

    private static Option Declare(TableOption option)
    {
        Option declared = option.Value is null ? new Option<bool>($"--{option.Name}")
            : option.Repeats ? new Option<string[]>($"--{option.Name}") : new Option<string>($"--{option.Name}");
        (declared.Description, declared.HelpName) = (option.About, option.Value);
        return declared;
    }

    private static string Listing() =>
        new AlignedColumns([false, false]).Lines([.. PublishedTable.All.Select(table => new[] { table.Name, table.Title })]);

    private static void RefuseUnknown(string typed)
    {
        if (Catalogue.Find(typed) is null && !File.Exists(typed) && !Path.HasExtension(typed))
        {
            string? nearest = Names.Nearest(typed, [.. PublishedTable.All.Select(table => table.Name), .. Catalogue.Names]);
            throw new InputException($"'{typed}' is not a published table, a model or a file. " +
                $"{(nearest is null ? "" : $"Did you mean '{nearest}'? ")}" +
                "'clustersolver table' and 'clustersolver models' list them.");
        }
    }

    private async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string? typed = parsed.GetValue(name);
        if (parsed.GetValue(all) && typed is not null)
        {
            throw new InputException($"--all writes every published table. Leave out either it or '{typed}'.");
        }

        await using Session session = sessions.Open(parsed);
        if (parsed.GetValue(all))
        {
            return await TableWriter.WriteHandbookAsync(session, table => Published(parsed, table), cancellation);
        }

        if (typed is null)
        {
            await OutputFile.WriteTextAsync(session.Output, Listing());
            return ExitCode.Finished;
        }

        return await TableWriter.WriteAsync(
            session, PublishedTable.Find(typed) is { } found ? Published(parsed, found) : [Custom(parsed, typed)], cancellation);
    }

    private TablePlan Custom(ParseResult parsed, string model)
    {
        RefuseUnknown(model);
        return new(
            Apply(parsed, new(requests.Read(parsed, model, parsed.GetValue(axes) ?? [], given => grids.Apply(parsed, given)))));
    }

    /// <summary>The user's changes are to the first part. The others take the rounding alone.</summary>
    private TablePlan[] Published(ParseResult parsed, PublishedTable published)
    {
        IReadOnlyList<TableRequest> parts = published.Parts();

        // The options read the same whatever the model, and only they are taken from this request.
        SweepRequest changes = requests.Read(parsed, "column", parsed.GetValue(axes) ?? [], given => grids.Apply(parsed, given));
        TableRequest first = Apply(parsed, PublishedTable.Amend(parts[0], changes));
        return [new(first), .. parts.Skip(1).Select(part => new TablePlan(Follow(part)))];

        TableRequest Follow(TableRequest part) =>
            part with { Precision = first.Precision, RoundsData = first.RoundsData, Compare = first.Compare };
    }

    private TableRequest Apply(ParseResult parsed, TableRequest table)
    {
        List<(string Name, string Text)> given =
        [
            .. options.SelectMany(option => parsed.GetResult(option) is not { Implicit: false } result ? []
                : option is Option<bool> flag ? [$"{parsed.GetValue(flag)}"] : result.Tokens.Select(token => token.Value),
                (option, text) => (option.Name[2..], text)),
        ];
        if (given.Count(option => option.Name is "digits" or "decimals") > 1)
        {
            throw new InputException("Give either --digits or --decimals, not both.");
        }

        // Either option replaces the whole published layout, so that --columns alone does not clash with its rows.
        table = given.Exists(option => option.Name is "rows" or "columns") ? table with { Rows = [], Columns = null } : table;
        return given.Aggregate(table, (changed, option) => changed.With(option.Name, option.Text));
    }
}

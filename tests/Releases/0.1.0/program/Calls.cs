using ClusterSolver.Client;
using ClusterSolver.Models;

namespace ClusterSolver.Releases;

/// <summary>A user's program, written against version 0.1.0. It is never changed to suit a later one.</summary>
internal static class Calls
{
    private const string Cantilever = """
        units: {force: kN, length: m}
        parameters: {L: 4 m, EI: 5000, P: 100 kN, H: 2 kN}
        member:
          segments: [{length: L, EI: EI}]
          supports: [{at: 0, type: fixed}]
          axial: [{at: L, force: P}]
          loads: [{at: L, force: H}]
        outputs: {P_cr: {value: load_factor * P, safe: low}, sway: deflection(L)}
        """;

    public static async Task OfTheLibraryAsync(TextWriter output)
    {
        Model column = Model.Load("column"), own = Model.Parse(Cantilever, "cantilever");
        await output.WriteLineAsync($"{Catalogue.Names.Contains("braced")} {Catalogue.Find("none") is null} {own.Name}");
        foreach (Parameter p in column.Parameters.Take(5).Concat(own.Parameters))
        {
            await output.WriteLineAsync(
                $"{p.Name} [{p.Unit}] {p.Default} {p.Min} {p.ExcludesMin} {p.Max} {p.IsInteger} {p.Allows(0)} {p.Choices.Count}");
        }

        await output.WriteLineAsync(string.Join(' ', own.Outputs.Select(o => $"{o.Name} [{o.Unit}] {o.Safe}")));
        Result[] results =
        [
            column.Solve(),
            column.Solve(
                new Dictionary<string, double> { ["beta"] = 3, ["k"] = 40 }, new Dictionary<string,
                string> { ["ends"] = "fixed-free" }),
            own.Solve(),
            own.Solve(new Dictionary<string, double> { ["P"] = 900 }),
        ];
        foreach (Result result in results)
        {
            await output.WriteLineAsync(
                $"{result.Status} {string.Join(' ', result.Outputs.Select(o => $"{o.Key} {o.Value:R}"))}");
        }

        try
        {
            column.Solve(new Dictionary<string, double> { ["alpha"] = 2 });
        }
        catch (InputException refused)
        {
            await output.WriteLineAsync($"{refused.Field} {refused.Problems.Count}");
        }
    }

    public static async Task OfTheClientAsync(string address, TextWriter output)
    {
        using ClusterClient cluster = new(address);
        SweepDefinition column = SweepDefinition.Of("column").Outputs("p_cr");
        SweepDefinition[] sweeps =
        [
            column.Axis("beta", "1..3:1").Axis("k", [0, 100]),
            SweepDefinition.OfModelText(Cantilever).Points("L", [3.0, 12]).Points("mark", ["A", "B"]),
            SweepDefinition.Of("braced").Axis("k", "1..90@5000").Outputs("p_cr").Summary(),
        ];
        foreach (SweepDefinition definition in sweeps)
        {
            RemoteSweep sweep = await cluster.SubmitAsync(definition);
            await foreach (ResultRow row in cluster.Attach(sweep.Id).ReadRowsAsync())
            {
                await output.WriteLineAsync(string.Join(' ', row.Columns.Select(cell => $"{cell.Name} {row.Text(cell.Name)}")));
            }

            SweepStatus status = await sweep.WatchAsync().LastAsync();
            await output.WriteLineAsync($"{status.State} {status.Model} {status.PointsDone} {status.Rows}");
            await output.WriteLineAsync($"{await cluster.ListSweepsAsync().AnyAsync(listed => listed.Id == sweep.Id)}");
            await sweep.DeleteAsync();
        }

        TableFile table = await cluster.FetchTableAsync(TableDefinition.Published("dalal-4"));
        await output.WriteAsync(table.Text);
        await output.WriteLineAsync($"{(await cluster.ListModelsAsync()).Any(model => model.Name == "tapered")}");
        try
        {
            await cluster.Attach("none").GetStatusAsync();
        }
        catch (ClusterException refused)
        {
            await output.WriteLineAsync($"{refused.Code}");
        }
    }
}

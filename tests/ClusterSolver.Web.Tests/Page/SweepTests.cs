using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ClusterSolver.Web.Tests.Page;

[Collection(nameof(Site))]
public sealed class SweepTests(Site site)
{
    private static readonly Dictionary<string, double> Dalal = Csv.Reference("published.csv")
        .Where(cell => cell["table"] == "dalal-2" && cell["output"] == "p_ratio")
        .ToDictionary(cell => cell["inputs"], cell => Csv.Number(cell["exact"]));

    [Fact]
    public async Task ASweepGivesTheReferenceValuesInItsTableItsFilesAndItsPoints()
    {
        using var scratch = new Scratch();
        await using Visit visit = await site.OpenAsync("");
        await visit.Field("Model").SelectOptionAsync("stepped-unsymmetric");
        await visit.Field("beta").FillAsync("2,3,5");
        await visit.Field("alpha").FillAsync("0.1..0.9:0.1");
        await Expect(visit.Count).ToHaveTextAsync("27 points");
        await Expect(visit.Page.Locator("figure")).ToContainTextAsync("Drawn for beta = 3, alpha = 0.5.");
        await visit.StartAsync();

        await visit.Field("Output").SelectOptionAsync("p_ratio");
        await Expect(visit.Page.Locator("h3")).ToHaveTextAsync("p_ratio");
        string[][] table = await visit.TableAsync();
        Assert.Equal(["alpha", "2", "3", "5"], table[0]);
        Assert.Equal(10, table.Length);
        foreach ((string[] row, int column) in table[1..].SelectMany(_ => Enumerable.Range(1, 3), (row, column) => (row, column)))
        {
            // A capacity is rounded down.
            double exact = Dalal[$"beta={table[0][column]} alpha={row[0]}"];
            Assert.InRange(Csv.Number(row[column]), exact - 1e-6, exact);
        }

        var rows = Csv.Parse(File.ReadAllText(await visit.DownloadAsync("Download all rows", "CSV", scratch)));
        Assert.Equal(27, rows.Count);
        rows.ForEach(row => Near.Equal(Dalal[$"beta={row["beta"]} alpha={row["alpha"]}"], Csv.Number(row["p_ratio"]), 1e-10));
        string latex = File.ReadAllText(await visit.DownloadAsync("This table as", "LaTeX", scratch));
        Assert.Contains(table[3][2], latex, StringComparison.Ordinal);

        await visit.Link(table[7][1]).ClickAsync();
        await Expect(visit.Page.Locator("figure", new() { HasText = "Mode 1" }).Locator("> svg")).ToHaveCountAsync(3);
        string shown = await visit.Page.Locator("tr", new() { HasText = "p_ratio" }).Locator("td").InnerTextAsync();
        Near.Equal(Dalal["beta=2 alpha=0.7"], Csv.Number(shown), 1e-8);
    }

    [Fact]
    public async Task OutsideReadersOpenTheWorkbookAndTheParquetFile()
    {
        (string python, string hyparquet) = (Needs.Python("openpyxl"), Needs.NodePackage("hyparquet"));
        using var scratch = new Scratch();
        await using Visit visit = await site.OpenAsync("new/stepped-unsymmetric?beta=2&alpha=0.7,0.8&--outputs=p_ratio");
        await visit.StartAsync();
        string workbook = await visit.DownloadAsync("Download all rows", "xlsx", scratch);
        string parquet = await visit.DownloadAsync("Download all rows", "Parquet", scratch);

        const string Sheet = "import openpyxl, sys; print(openpyxl.load_workbook(sys.argv[1]).worksheets[0]['C3'].value)";
        const string Columns = """
            const { asyncBufferFromFile, parquetReadObjects } = await import("hyparquet");
            console.log((await parquetReadObjects({ file: await asyncBufferFromFile(process.argv[1]) }))[1].p_ratio);
            """;
        Finished[] readers =
        [
            Child.Run(python, ["-c", Sheet, workbook]),
            Child.Run(Needs.Program("node"), ["--input-type=module", "-e", Columns, parquet], hyparquet),
        ];
        Assert.All(readers, reader => Near.Equal(Dalal["beta=2 alpha=0.8"], Csv.Number(reader.Succeeded()), 1e-10));
    }

    [Fact]
    public async Task AHugeSweepWaitsThenFillsInASampleAndIsCancelledAcrossARestart()
    {
        using var cluster = new LiveCluster();
        await using Visit visit = await site.OpenAsync("new/column?beta=1..1000001:1&alpha=0..1@100001&--outputs=p_cr", cluster);
        await Expect(visit.Count).ToHaveTextAsync("100,001,100,001 points");
        await Expect(visit.Page.Locator("form")).ToContainTextAsync("quota");
        await visit.StartAsync("Waiting");
        string[][] table = await visit.TableAsync();
        Assert.Equal((202, 42), (table.Length, table[0].Length));
        await Expect(visit.Page.Locator(".values a")).ToHaveCountAsync(0);
        await Expect(visit.Page.Locator("main"))
            .ToContainTextAsync("201 of the 1,000,001 values of beta and 41 of the 100,001 values of alpha");
        await visit.Link("xlsx").ClickAsync(new() { Force = true });
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync(".parquet");
        string empty = await visit.Page.Locator("figure").InnerHTMLAsync();

        cluster.Coordinator.Kill();
        await Expect(visit.Page.Locator("#offline")).ToBeVisibleAsync();
        cluster.RestartCoordinator();
        await Expect(visit.Page.Locator("#offline")).ToBeHiddenAsync();

        // The first row is a uniform column, and the second is half a billion points further on.
        cluster.AddWorker("--name", "bench-7");
        await Expect(visit.Page.Locator(".values a")).ToHaveTextAsync(Enumerable.Repeat("9.86960", 41));
        await Expect(visit.State).ToHaveTextAsync("Running");
        Assert.NotEqual(empty, await visit.Page.Locator("figure").InnerHTMLAsync());
        await visit.Link("Workers").ClickAsync();
        await Expect(visit.Page.Locator(".list tbody tr")).ToContainTextAsync("bench-7Working");
        await visit.Link("Sweeps").ClickAsync();
        await Expect(visit.Page.Locator("[data-label=Rate]")).ToHaveTextAsync(new Regex("^[1-9].*/s$"));
        await Expect(visit.Page.Locator("[data-label='Time left']")).ToHaveTextAsync(new Regex(@"^\d.* (min|h|days)$"));

        await visit.Button("Cancel").ClickAsync();
        await Expect(visit.State).ToHaveTextAsync("Cancelled");
        Assert.Contains("cancelled", cluster.Run("list").Succeeded(), StringComparison.Ordinal);
        await visit.Link("column").ClickAsync();
        visit.Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await visit.Button("Delete").ClickAsync();
        await Expect(visit.Page.GetByText("No sweeps yet.")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task AnAddressRestoresItsViewInAnotherBrowser()
    {
        await using Visit visit = await site.OpenAsync("new/column?k=0,inf&beta=1,2&alpha=0.3,0.5,0.7");
        await visit.Field("fixed-free").CheckAsync();
        await Expect(visit.Count).ToHaveTextAsync("24 points");
        await using Visit other = await site.OpenAsync(visit.Page.Url.Split("#/")[1]);
        await Expect(other.Count).ToHaveTextAsync("24 points");

        await visit.StartAsync();
        await visit.Field("Columns and curves").SelectOptionAsync("ends");
        await visit.Field("At k").SelectOptionAsync("inf");
        await visit.Field("Rows and x axis").SelectOptionAsync("ends");
        await other.GoAsync(visit.Page.Url.Split("#/")[1]);
        string[][] table = await other.TableAsync();
        Assert.Equal(["ends", "0.3", "0.5", "0.7"], table[0]);

        // A rigid brace at mid-height: 4 pi^2.
        Assert.Equal(("pinned-pinned", "39.4784"), (table[1][0], table[1][2]));
        await other.Link("Edit a copy").ClickAsync();
        await Expect(other.Page.Locator("form pre")).ToHaveTextAsync(
            "clustersolver sweep column k=0,inf beta=1,2 alpha=0.3,0.5,0.7 ends=pinned-pinned,fixed-free");
    }

    [Fact]
    public async Task RowsArePagedAndOtherClientsSweepsAreShown()
    {
        string id = site.Cluster.Run("sweep", "braced", "k=0..119:1", "--detach").Succeeded().Trim();
        await using Visit visit = await site.OpenAsync($"sweeps/{id}?row=1");
        await visit.Button("Last").ClickAsync();
        ILocator rows = visit.Page.GetByRole(AriaRole.Group, new() { Name = "Result rows" }).Locator("tbody td:first-child");
        await Expect(rows).ToHaveTextAsync(Enumerable.Range(100, 20).Select(k => $"{k}"));

        id = site.Cluster.Run("sweep", "braced", "k=0,inf", "--summary", "--outputs", "p_ratio", "--detach").Succeeded().Trim();
        await visit.GoAsync($"sweeps/{id}");
        await Expect(rows).ToHaveTextAsync(["p_ratio"]);
        Near.Equal(2.5, Csv.Number((await visit.TableAsync())[1][5]), 1e-12);
    }

    [Fact]
    public async Task APublishedTableStandsBesideItsPrintedValues()
    {
        await using Visit visit = await site.OpenAsync("tables");
        await visit.Page.GetByText("dalal-2", new() { Exact = true }).ClickAsync();
        await visit.Field("Values").SelectOptionAsync("true");
        await Expect(visit.Page.Locator("main")).ToContainTextAsync("printed values stand beside");
        Assert.Equal(["0.854577", "0.854577"], (await visit.TableAsync()).Single(row => row is ["2", "0.7", ..])[^2..]);
        await Expect(visit.Page.Locator("figure > svg")).ToHaveCountAsync(2);
    }
}

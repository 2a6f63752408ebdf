using System.Net;
using System.Text.Json.Nodes;
using static ClusterSolver.Web.Tests.Page.Requests;

namespace ClusterSolver.Web.Tests.Page;

[Collection(nameof(Site))]
public sealed class RouteTests(Site site)
{
    [Theory]
    [InlineData("column k=0,50,inf R=0.01..100@5log beta=2,3", "output=length_factor&at.beta=3&chart=contour")]
    [InlineData("column ends=fixed-free,fixed-fixed", "output=p_ratio")]
    [InlineData("column beta=1,1,2 alpha=0.4,0.2 --add half=p_cr/2", "output=half&columns=beta")]
    [InlineData("column beta=1..2@1000 alpha=0.3,0.6", "rows=alpha")]
    [InlineData("clamped-span u=-3,0,7 x=0.2,0.5", "output=uniform_deflection")]
    [InlineData("braced k=0,100 method.panels=4,12 --method newmark", "output=p_cr")]
    public async Task EachEntryOfATableIsTheStoredRowThatItLinksTo(string sweep, string choices)
    {
        string id = site.Cluster.Run(["sweep", .. sweep.Split(' '), "--detach"]).Succeeded().Trim();
        var stored = Csv.Parse((await SendAsync(site.Cluster, $"GET api/sweeps/{id}/rows/csv")).Answer);
        JsonNode slice = await GetAsync($"sweeps/{id}/slice?{choices}");
        (JsonNode down, JsonNode? across) = (slice["rows"]!, slice["columns"]);
        JsonArray lines = slice["table"]!["sections"]![0]!["rows"]!.AsArray();
        Assert.InRange(lines.Count, 2, 201);
        foreach ((int row, JsonNode? line) in lines.Index())
        {
            for (int column = 0; column < (across?["values"]!.AsArray().Count ?? 1); column++)
            {
                Dictionary<string, string> point = stored.First(cells =>
                    Has(cells, down, down["values"]![row]) && (across is null || Has(cells, across, across["values"]![column]))
                    && slice["held"]!.AsArray().All(axis => Has(cells, axis!, axis!["value"])));
                (string value, string shown) = (point[(string)slice["output"]!], (string)line![column + 1]!);
                if (value.Length == 0)
                {
                    Assert.Equal(point["status"], shown);
                }
                else
                {
                    Near.Equal(Csv.Number(value), Csv.Number(shown), 1e-5);
                }
            }
        }

        static bool Has(Dictionary<string, string> cells, JsonNode axis, JsonNode? value) =>
            cells[(string)axis["name"]!] == (string)value!;
    }

    [Fact]
    public async Task ATableByAHandMethodSaysWhenItRanOutOfCycles()
    {
        string[] sweep = ["sweep", "column", "beta=2,3", "method.max_cycles=1", "method.tolerance=1e-9", "--method", "newmark"];
        string id = site.Cluster.Run([.. sweep, "--detach"]).Succeeded().Trim();
        await SendAsync(site.Cluster, $"GET api/sweeps/{id}/rows/csv");
        JsonNode table = (await GetAsync($"sweeps/{id}/slice"))["table"]!;
        Assert.Contains("At 2 of these entries the hand method ran out", table["warnings"]!.ToString(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("POST api/model", """{"model": "tests/Reference/members/pile.yaml"}""", "The catalogue has no model")]
    [InlineData("POST api/sweeps", """{"model": "column", "axes": null}""", "at $.axes")]
    [InlineData("POST api/sweeps", """{"model": "column", "axes": [null]}""", "needs a name")]
    [InlineData("POST api/sweeps", """{"model": "column", "method": 7}""", "at $.method")]
    [InlineData("POST api/sweeps", "{", "not the JSON")]
    [InlineData("POST api/point", """{"model": "column", "axes": ["k=1,2"]}""", "one value for each parameter")]
    [InlineData("GET api/tables/dalal-2?refine=100", null, "too fine for a page")]
    [InlineData("GET api/tables/dalal-2/exe", null, "cannot be written as 'exe'")]
    public async Task ABadRequestIsToldWhy(string route, string? body, string words)
    {
        (HttpStatusCode status, string answer) = await SendAsync(site.Cluster, route, body);
        Assert.Equal(HttpStatusCode.BadRequest, status);
        Assert.Contains(words, (string?)JsonNode.Parse(answer)!["message"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task ADownloadBreaksOffIfItsSweepIsCancelled()
    {
        CancellationToken patience = TestContext.Current.CancellationToken;
        (_, string answer) =
            await SendAsync(site.Cluster, "POST api/sweeps", """{"model": "braced", "axes": ["k=0..1@1000000000"]}""");
        string sweep = $"api/sweeps/{JsonNode.Parse(answer)!["id"]}";
        await using Stream file = await Http.GetStreamAsync($"{site.Cluster.WebUrl}/{sweep}/rows/csv", patience);
        await SendAsync(site.Cluster, $"POST {sweep}/cancel");
        await Assert.ThrowsAnyAsync<IOException>(() => file.CopyToAsync(Stream.Null, patience));
    }

    [Fact]
    public async Task EveryModelOfTheCatalogueIsDrawn()
    {
        JsonArray models = (await GetAsync("models")).AsArray();
        Assert.NotEmpty(models);
        foreach (string name in models.Select(model => (string)model!["name"]!))
        {
            (HttpStatusCode status, string answer) =
                await SendAsync(site.Cluster, "POST api/preview", $$"""{"model": "{{name}}"}""");
            Assert.Equal((name, HttpStatusCode.OK), (name, status));
            Assert.Equal((name, "<svg"), (name, ((string?)JsonNode.Parse(answer)!["drawing"])?[..4]));
        }
    }

    private async Task<JsonNode> GetAsync(string route)
    {
        (HttpStatusCode status, string answer) = await SendAsync(site.Cluster, $"GET api/{route}");
        Assert.True(status == HttpStatusCode.OK, answer);
        return JsonNode.Parse(answer)!;
    }
}

using System.Net;
using ClusterSolver.Coordinator.Configuration;
using ClusterSolver.Sweeps.Planning;
using ClusterSolver.Web.Security;
using Microsoft.Playwright;
using static ClusterSolver.Web.Tests.Page.Requests;
using static Microsoft.Playwright.Assertions;

namespace ClusterSolver.Web.Tests.Page;

[Collection(nameof(Site))]
public sealed class GuardTests(Site site)
{
    [Fact]
    public async Task TheClientTokenGuardsEveryRouteAndThePageSignsInWithIt()
    {
        using var scratch = new Scratch();
        string[] options = ["--with-worker", "--threads", "1", "--web-host", "solver.test"];
        using var cluster = new LiveCluster(options, new Dictionary<string, string>
        {
            ["CLUSTERSOLVER_CLIENT_TOKEN"] = "for-the-clients-only",
            ["CLUSTERSOLVER_WORKER_TOKEN"] = "for-the-workers-only",
        });
        await using Visit visit = await site.OpenAsync("new/braced?k=0,10", cluster);
        await visit.Field("Client token").FillAsync("for-the-workers-only");
        await visit.Button("Sign in").ClickAsync();
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not this coordinator's client token");
        await visit.Field("Client token").FillAsync("for-the-clients-only");
        await visit.Button("Sign in").ClickAsync();
        await visit.StartAsync();
        string link = "", sweep = $"api/sweeps/{visit.Page.Url.Split('/', '?')[5]}";
        visit.Page.Download += (_, download) => link = download.Url;
        Assert.Equal(2, Csv.Parse(File.ReadAllText(await visit.DownloadAsync("Download all rows", "CSV", scratch))).Count);
        Assert.DoesNotContain("for-the", link + cluster.Coordinator.Log, StringComparison.Ordinal);
        await visit.Button("Sign out").ClickAsync();
        await Expect(visit.Title).ToHaveTextAsync("Sign in");

        // A pass opens its own file and nothing else.
        string pass = new Uri(link).Query;
        string[] routes =
        [
            "GET api/models", "GET API/Workers", "GET api/sweeps", "GET api/tables", "GET api/tables/dalal-1/csv", $"GET {sweep}",
            $"GET {sweep}/details", $"GET {sweep}/slice", $"GET {sweep}/rows/xlsx", $"GET {sweep}/table/csv", "POST api/passes",
            "POST api/preview", "POST api/point", "POST api/sweeps", $"POST {sweep}/cancel", $"DELETE {sweep}",
        ];
        foreach (string route in routes)
        {
            Assert.Equal((route, HttpStatusCode.Unauthorized), (route, (await SendAsync(cluster, route + pass)).Status));
        }

        Assert.Equal(HttpStatusCode.OK, (await SendAsync(cluster, $"GET {sweep}/rows/csv{pass}")).Status);
        Assert.Equal(HttpStatusCode.Unauthorized, (await SendAsync(cluster, $"GET {sweep}/rows/csv{pass}0")).Status);
        Assert.Equal(HttpStatusCode.OK, (await SendAsync(cluster, "GET ", header: "Host: solver.test")).Status);
    }

    [Fact]
    public void APassRunsOut()
    {
        var clock = new Clock();
        var passes = new DownloadTokens(new CoordinatorOptions { Planner = Planner.Plan, ClientToken = "one", Time = clock });
        string pass = passes.Issue("/file");
        Assert.True(passes.IsValid(pass, "/file"));
        Assert.False(new DownloadTokens(new CoordinatorOptions { Planner = Planner.Plan, ClientToken = "two", Time = clock })
            .IsValid(pass, "/file"));
        clock.Now += DownloadTokens.Lifetime + TimeSpan.FromSeconds(1);
        Assert.False(passes.IsValid(pass, "/file"));
    }

    [Theory]
    [InlineData("GET ", "Host: localhost:8080", HttpStatusCode.OK)]
    [InlineData("GET api/sweeps", "Host: [::1]:8080", HttpStatusCode.OK)]
    [InlineData("GET ", "Host: other.test", HttpStatusCode.BadRequest)]
    [InlineData("GET api/sweeps", "Host: localhost.other.test", HttpStatusCode.BadRequest)]
    [InlineData("POST api/preview", "Origin: OWN", HttpStatusCode.OK)]
    [InlineData("POST api/sweeps", "Origin: http://other.test", HttpStatusCode.Forbidden)]
    [InlineData("POST api/sweeps", "Origin: http://127.0.0.1:1", HttpStatusCode.Forbidden)]
    [InlineData("POST api/sweeps/0/cancel", "Origin: null", HttpStatusCode.Forbidden)]
    [InlineData("GET api/tables/dalal-1", "Sec-Fetch-Site: cross-site", HttpStatusCode.Forbidden)]
    [InlineData("GET ", "Sec-Fetch-Site: cross-site", HttpStatusCode.OK)]
    public async Task OtherNamesAndOtherSitesAreRefused(string route, string header, HttpStatusCode expected)
    {
        header = header.Replace("OWN", site.Cluster.WebUrl, StringComparison.Ordinal);
        Assert.Equal(expected, (await SendAsync(site.Cluster, route, """{"model": "column"}""", header)).Status);
    }

    [Fact]
    public async Task TheContentPolicyStopsAnInlineScript()
    {
        await using Visit visit = await site.OpenAsync("workers");

        // In a tab of its own, because the visit fails on any breach.
        IPage tab = await visit.Page.Context.NewPageAsync();
        await tab.GotoAsync(site.Cluster.WebUrl);
        Assert.False(await tab.EvaluateAsync<bool>(
            "document.body.append(Object.assign(document.createElement('script'), { text: 'ran = 1' })), 'ran' in window"));
    }

    private sealed class Clock : TimeProvider
    {
        public DateTimeOffset Now { get; set; } = DateTimeOffset.UnixEpoch;

        public override DateTimeOffset GetUtcNow() => Now;
    }
}

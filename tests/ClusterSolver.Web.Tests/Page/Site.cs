using Microsoft.Playwright;

namespace ClusterSolver.Web.Tests.Page;

/// <summary>
/// One Chromium and one coordinator with a worker, which the page's tests share and start only when they need them.
/// </summary>
public sealed class Site : IAsyncDisposable
{
    private readonly Lazy<LiveCluster> cluster = new(() => new(["--with-worker", "--threads", "1"]));
    private IPlaywright? driver;
    private IBrowser? browser;

    public LiveCluster Cluster => cluster.Value;

    /// <summary>Opens a view in a browser profile of its own.</summary>
    public async Task<Visit> OpenAsync(string view, LiveCluster? other = null, BrowserNewContextOptions? options = null)
    {
        string chromium = Needs.Program("chromium"), url = (other ?? Cluster).WebUrl;
        driver ??= await Playwright.CreateAsync();
        browser ??= await driver.Chromium.LaunchAsync(new() { ExecutablePath = chromium });
        Assertions.SetDefaultExpectTimeout(Visit.Patience);
        var visit = new Visit(await (await browser.NewContextAsync(options)).NewPageAsync(), url);
        await visit.GoAsync(view);
        return visit;
    }

    public async ValueTask DisposeAsync()
    {
        await (browser?.DisposeAsync() ?? ValueTask.CompletedTask);
        driver?.Dispose();
        if (cluster.IsValueCreated)
        {
            Cluster.Dispose();
        }
    }
}

[CollectionDefinition(nameof(Site))]
public sealed class SharedSite : ICollectionFixture<Site>;

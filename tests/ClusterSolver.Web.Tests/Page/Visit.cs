using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace ClusterSolver.Web.Tests.Page;

/// <summary>
/// One tab. Closing it fails the test if a script failed, the content policy was broken or another site was asked.
/// </summary>
public sealed class Visit : IAsyncDisposable
{
    public const int Patience = 90_000;

    private readonly ConcurrentQueue<string> faults = [];
    private readonly string site;

    public Visit(IPage page, string site)
    {
        (Page, this.site) = (page, site);
        page.SetDefaultTimeout(Patience);
        page.PageError += (_, error) => faults.Enqueue(error);

        // The browser logs each refusal of bad input as a failure to load.
        page.Console += (_, line) =>
            Note(line.Type == "error" && !line.Text.StartsWith("Failed to load", StringComparison.Ordinal), line.Text);
        page.Request += (_, request) => Note(!request.Url.StartsWith(site, StringComparison.Ordinal), request.Url);
    }

    public IPage Page { get; }

    public ILocator Title => Page.Locator("h1");

    public ILocator State => Page.Locator(".state");

    public ILocator Count => Page.Locator(".count");

    /// <summary>The cells of each row of the first table of values.</summary>
    public async Task<string[][]> TableAsync()
    {
        ILocator table = Page.Locator(".values").First;
        await table.WaitForAsync();
        return await table.EvaluateAsync<string[][]>(
            "t => [...t.querySelectorAll('tr:not(.spanner)')].map(r => [...r.cells].map(c => c.textContent))");
    }

    public Task GoAsync(string view) => Page.GotoAsync($"{site}/#/{view}");

    public ILocator Field(string label) => Page.GetByLabel(label, new() { Exact = true });

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    /// <summary>Starts the sweep that the form holds, and waits for this state.</summary>
    public async Task StartAsync(string state = "Finished")
    {
        await Button("Start sweep").ClickAsync();
        await Assertions.Expect(State).ToHaveTextAsync(state);
    }

    /// <summary>Saves a file under its own name, and gives its path.</summary>
    public async Task<string> DownloadAsync(string group, string format, Scratch scratch)
    {
        ILocator link = Page.GetByRole(AriaRole.Group, new() { Name = group }).GetByText(format, new() { Exact = true });
        IDownload download = await Page.RunAndWaitForDownloadAsync(() => link.ClickAsync());
        await download.SaveAsAsync(scratch.PathOf(download.SuggestedFilename));
        return scratch.PathOf(download.SuggestedFilename);
    }

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.True(faults.IsEmpty, string.Join('\n', faults));
    }

    private void Note(bool isFault, string text)
    {
        if (isFault)
        {
            faults.Enqueue(text);
        }
    }
}

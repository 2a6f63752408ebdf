using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using static Microsoft.Playwright.Assertions;

namespace ClusterSolver.Web.Tests.Page;

[Collection(nameof(Site))]
public sealed class InputTests(Site site)
{
    [Fact]
    public async Task EachErrorStandsBesideItsFieldUntilItIsMended()
    {
        await using Visit visit = await site.OpenAsync("new/column?--outputs=p_crit");
        await ExpectError(visit.Field("Outputs"), "no output 'p_crit'");
        await visit.Field("Outputs").FillAsync("");
        await visit.Field("beta").FillAsync("-1");
        await visit.Field("alpha").FillAsync("0:0.1:1");
        await visit.Button("Start sweep").ClickAsync();
        await ExpectError(visit.Field("beta"), "above 0");
        await ExpectError(visit.Field("alpha"), "0..1:0.1");
        await Expect(visit.Field("beta")).ToBeFocusedAsync();

        await visit.Field("beta").FillAsync("2");
        await visit.Field("alpha").FillAsync("0..1:0.1");
        await Expect(visit.Count).ToHaveTextAsync("11 points");
        await Expect(visit.Page.Locator("[aria-invalid=true], .error:not(:empty)")).ToHaveCountAsync(0);

        await visit.Field("Model").SelectOptionAsync("file");
        await visit.Field("Model file").FillAsync("parameters: {a: 1}\noutputs: {b: a + c}");
        await ExpectError(visit.Field("Model file"), "'c'");
        await visit.GoAsync("sweeps/0123");
        await Expect(visit.Page.GetByRole(AriaRole.Alert)).ToContainTextAsync("There is no sweep '0123'");
    }

    [Fact]
    public async Task MarkupInAModelStaysText()
    {
        const string Markup = "<i id=planted>a&amp;b</i>";
        string text = JsonSerializer.Serialize(new
        {
            name = Markup,
            title = Markup,
            source = Markup,
            assumptions = new[] { Markup },
            parameters = new { a = new { @default = 1, about = Markup } },
            outputs = new { b = new { value = "2 * a", about = Markup } },
        });
        await using Visit visit = await site.OpenAsync("new");
        await visit.Field("Model").SelectOptionAsync("file");
        await visit.Field("Model file").FillAsync(text);
        await ExpectText(visit.Page.Locator("h2"));
        await visit.Field("a").FillAsync("1,21");
        await visit.StartAsync();
        await ExpectText(visit.Title);
        await ExpectText(visit.Page.Locator("svg text").Last);
        await visit.Link("42").ClickAsync();
        await ExpectText(visit.Page.Locator(".named").First);
        await visit.Link("Sweeps").ClickAsync();
        await ExpectText(visit.Page.Locator(".list tbody th").First);
        await visit.GoAsync($"new/column?beta={Uri.EscapeDataString(Markup)}");
        await Expect(visit.Field("beta")).ToHaveValueAsync(Markup);
        await ExpectText(visit.Page.GetByRole(AriaRole.Alert));

        async Task ExpectText(ILocator place)
        {
            await Expect(place).ToContainTextAsync(Markup);
            await Expect(visit.Page.Locator("#planted, i")).ToHaveCountAsync(0);
        }
    }

    [Fact]
    public async Task TheKeyboardAloneLeadsFromAxesToAModeShape()
    {
        await using Visit visit = await site.OpenAsync("");
        IKeyboard keys = visit.Page.Keyboard;
        await TabTo(visit.Field("beta"));
        await keys.TypeAsync("1,4");
        await keys.PressAsync("Tab");
        await keys.TypeAsync("0,0.5,1\n");
        await Expect(visit.Page.Locator(".values a")).ToHaveCountAsync(6);
        await Expect(visit.Page.GetByText("This table as")).ToBeVisibleAsync();
        await TabTo(visit.Page.Locator(".values a").First);
        await keys.PressAsync("ArrowRight");
        await keys.PressAsync("Enter");

        // All of it has EI = 1/4, so it buckles at pi^2 / 4.
        await Expect(visit.Page.Locator("main")).ToContainTextAsync("Mode 1: load factor 2.4674");

        async Task TabTo(ILocator target)
        {
            for (int presses = 0; !await target.EvaluateAsync<bool>("it => it === document.activeElement"); presses++)
            {
                Assert.InRange(presses, 0, 20);
                await keys.PressAsync("Tab");
            }
        }
    }

    [Theory]
    [InlineData(320, ColorScheme.Dark)]
    [InlineData(1280, ColorScheme.Light)]
    public async Task EveryViewFitsTheScreenAndPassesAxe(int width, ColorScheme scheme)
    {
        string axe = File.ReadAllText(Path.Combine(Needs.NodePackage("axe-core"), "axe.min.js"));
        await using Visit visit = await site.OpenAsync(
            "new/column?beta=1,2&alpha=0.2,0.4",
            options: new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = scheme });
        await visit.Page.EvaluateAsync(axe);
        await Check("figure svg");
        await visit.StartAsync();
        await Check(".values a");
        await visit.Page.Locator(".values a").First.ClickAsync();
        await Check(".drawings svg");
        (string, string)[] views =
            [("sweeps", "progress"), ("workers", ".facts"), ("tables", ".table-list"), ("tables/dalal-4", ".plot")];
        foreach ((string view, string last) in views)
        {
            await visit.GoAsync(view);
            await Check(last);
        }

        async Task Check(string last)
        {
            await visit.Page.Locator(last).First.WaitForAsync();
            Assert.Equal(width, await visit.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
            Assert.Equal("", await visit.Page.EvaluateAsync<string>(
                "axe.run({ preload: false }).then(all => all.violations.map(v => `${v.id} ${v.nodes[0].target}`).join())"));
        }
    }

    private static async Task ExpectError(ILocator field, string words)
    {
        await Expect(field).ToHaveAttributeAsync("aria-invalid", "true");
        await Expect(field).ToHaveAccessibleDescriptionAsync(new Regex(Regex.Escape(words)));
        await Expect(field.Locator("+ .error")).ToBeVisibleAsync();
    }
}

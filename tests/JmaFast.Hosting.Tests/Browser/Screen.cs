using System.Collections.Concurrent;
using PuppeteerSharp;

namespace JmaFast.Hosting.Tests;

/// <summary>
/// One open page. Disposing of it fails the test if a script threw, the policy refused something, or another origin was asked.
/// </summary>
internal sealed class Screen(IPage page) : IAsyncDisposable
{
    /// <summary>The function behind <see cref="TextsInViewAsync"/>.</summary>
    public const string InView = """
        selector => [...document.querySelectorAll(selector)].filter(node => {
          const box = node.getBoundingClientRect();
          return [box.top + 4, box.bottom - 4].every(y => node.contains(document.elementFromPoint(box.left + 4, y)));
        }).map(node => node.innerText)
        """;

    private readonly ConcurrentQueue<string> _faults = [];

    public IPage Page => page;

    public static async Task<Screen> OpenAsync(
        Chromium browser, Uri address, int width = 1920, int height = 1080, string state = "live", string? prelude = null)
    {
        var screen = new Screen(await browser.NewPageAsync());
        IPage page = screen.Page;
        page.PageError += (_, error) => screen._faults.Enqueue(error.Message);
        page.Console += (_, entry) => screen.NoteIf(
            entry.Message.Text.Contains("Content Security Policy", StringComparison.Ordinal), entry.Message.Text);
        page.Request += (_, asked) => screen.NoteIf(new Uri(asked.Request.Url).Authority != address.Authority, asked.Request.Url);
        await page.SetViewportAsync(new() { Width = width, Height = height });
        await page.EvaluateExpressionOnNewDocumentAsync(prelude ?? "0");
        await page.GoToAsync(address.ToString());
        await screen.WaitForStateAsync(state);
        return screen;
    }

    public Task WaitForStateAsync(string state) => UntilAsync($"document.body.dataset.state === '{state}'");

    public Task WaitForTextAsync(string selector, string text) =>
        UntilAsync(
            $"[...document.querySelectorAll('{selector}')].some(node => node.checkVisibility() && "
            + $"node.innerText.includes('{text}'))");

    /// <summary>The visible text of each element that matches.</summary>
    public Task<string[]> TextsAsync(string selector) =>
        page.EvaluateExpressionAsync<string[]>(
            $"[...document.querySelectorAll('{selector}')].filter(node => node.checkVisibility()).map(node => node.innerText)");

    /// <summary>The text of each element that matches, and that lies wholly on the screen with nothing over it.</summary>
    public Task<string[]> TextsInViewAsync(string selector) =>
        page.EvaluateExpressionAsync<string[]>($"({InView})('{selector}')");

    /// <summary>Clicks in one step, because the board may be redrawn between finding an element and clicking it.</summary>
    public Task ClickAsync(string selector) => page.EvaluateExpressionAsync($"document.querySelector(`{selector}`).click()");

    /// <summary>Waits until a change of the page has made a condition true.</summary>
    public async Task UntilAsync(string condition)
    {
        Task met = page.EvaluateExpressionAsync($$"""
            new Promise(resolve => {
              const check = () => ({{condition}}) && resolve();
              new MutationObserver(check).observe(document, { subtree: true, childList: true, attributes: true });
              check();
            })
            """);
        await met.WaitAsync(Rig.Timeout)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        Assert.True(
            met.IsCompletedSuccessfully,
            $"Never true: {condition}\n{string.Concat(await TextsAsync("body"))}\n{string.Join('\n', _faults)}");
    }

    public async ValueTask DisposeAsync()
    {
        await page.DisposeAsync();
        Assert.Empty(_faults);
    }

    private void NoteIf(bool isFault, string text)
    {
        if (isFault)
        {
            _faults.Enqueue(text);
        }
    }
}
